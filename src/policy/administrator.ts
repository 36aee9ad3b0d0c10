import { FIRST_DAY, LAST_DAY, type Day } from '../calendar/day.js';
import { normalizeCode } from '../instruments/identifiers.js';
import { FactKind } from '../market/reference-facts.js';
import type { Snapshot } from '../market/snapshot.js';
import { notFound, quoted } from '../math/refusal.js';

/** Who prices and publishes for a set of funds. All of them share its policy, its committee and so its prices. */
export interface Administrator {
  code: string;
  name: string;
  cnpj: string | null;
  /** The code of its policy. */
  policy: string;
}

export const ADMINISTRATORS = new FactKind<Omit<Administrator, 'code'>>('administrator');

/** Every database has it, for the funds and prices that name no other. */
export const DEFAULT_ADMINISTRATOR = 'DEFAULT';
const BUILT_IN = ADMINISTRATORS.fact(DEFAULT_ADMINISTRATOR, FIRST_DAY, {
  name: 'Default administrator',
  cnpj: null,
  policy: 'standard',
});

/** As it stood on a day (default: the latest). */
export function findAdministrator(
  market: Snapshot,
  code: string,
  date: Day = LAST_DAY,
): Administrator | undefined {
  const key = normalizeCode(code);
  const fact = ADMINISTRATORS.on(market, key, date) ?? (key === BUILT_IN.key ? BUILT_IN : undefined);
  return fact && { code: key, ...fact.body };
}

export function requireAdministrator(market: Snapshot, code: string, date?: Day): Administrator {
  const found = findAdministrator(market, code, date);
  if (!found) throw notFound(`there is no administrator ${quoted(code)}`);
  return found;
}

export function allAdministrators(market: Snapshot): Administrator[] {
  return [
    ...new Map(
      [BUILT_IN, ...ADMINISTRATORS.all(market)].map(({ key, body }) => [key, { code: key, ...body }]),
    ).values(),
  ];
}
