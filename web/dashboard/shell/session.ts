import { createContext, use } from 'react';
import { AdministratorsDocument, SessionDocument, type SessionQuery } from '../../generated/api';
import { businessDayFrom } from '../api/calendar';
import { request } from '../api/client';
import { todayInBrazil } from '../text/days';

export type Role = 'price' | 'approve' | 'publish';

export interface Session {
  caller: SessionQuery['caller'];
  cursor: string;
  /** The last business day with a quota or with market data. */
  latestDay: string;
  administrators: { code: string; name: string }[];
}

export async function loadSession(signal: AbortSignal): Promise<Session> {
  const { caller, quotaCursor, funds, priceSources } = await request(SessionDocument, {}, { signal });
  const today = todayInBrazil();
  const days = [
    ...funds.nodes.flatMap(({ quota }) => quota?.date ?? []),
    ...priceSources
      .flatMap(({ feeds }) => feeds.map(({ lastDate }) => lastDate))
      .filter((day) => day <= today),
  ];
  const [latestDay, { administrators }] = await Promise.all([
    businessDayFrom(days.sort().at(-1) ?? today, -1),
    request(AdministratorsDocument, {}, { signal }),
  ]);
  // One with funds comes first, since the first is on show until another is chosen.
  const busy = new Set(funds.nodes.map(({ administrator }) => administrator.code));
  administrators.sort((a, b) => Number(busy.has(b.code)) - Number(busy.has(a.code)));
  return { caller, cursor: quotaCursor, latestDay, administrators };
}

export interface Desk extends Session {
  /** The day on show. */
  date: string;
  /** Whose policy, queue and committee are on show. */
  administrator: string | undefined;
  can: (role: Role) => boolean;
  signIn: () => void;
}

export const DeskContext = createContext<Desk | undefined>(undefined);

export function useDesk(): Desk {
  const desk = use(DeskContext);
  if (!desk) throw new Error('there is no session');
  return desk;
}
