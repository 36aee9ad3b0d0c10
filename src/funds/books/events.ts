import type { Day } from '../../calendar/day.js';
import { parseCode } from '../../instruments/identifiers.js';
import { FactKind } from '../../market/reference-facts.js';
import { ONE, type Decimal } from '../../math/decimal.js';
import { invalidInput } from '../../math/refusal.js';
import { aboveZero } from './request.js';

export const EVENT_KINDS = ['DIVIDEND', 'INTEREST_ON_CAPITAL', 'SPLIT', 'BONUS', 'RIGHTS'] as const;
export type EventKind = (typeof EVENT_KINDS)[number];

/** Stored as JSON, so its decimals are strings. */
export type CorporateEvent =
  /** `amount` is in reais for one share. */
  | { kind: 'DIVIDEND' | 'INTEREST_ON_CAPITAL'; amount: string; paymentDate: Day }
  /** `per` shares become `shares`, or for a bonus earn that many more. */
  | { kind: 'SPLIT' | 'BONUS'; shares: string; per: string }
  /** `per` shares earn `shares` of the instrument `right`. */
  | { kind: 'RIGHTS'; shares: string; per: string; right: string };

/** By instrument and ex-date: all the events of that day, each on the shares held the day before. */
export const CORPORATE_EVENTS = new FactKind<readonly CorporateEvent[]>('corporate events');

export interface NewCorporateEvent {
  kind: EventKind;
  amount?: Decimal | null | undefined;
  paymentDate?: Day | null | undefined;
  shares?: Decimal | null | undefined;
  per?: Decimal | null | undefined;
  right?: string | null | undefined;
}

export function checkedEvent(event: NewCorporateEvent, exDate: Day): CorporateEvent {
  const { kind, paymentDate, right } = event;
  const paysCash = kind === 'DIVIDEND' || kind === 'INTEREST_ON_CAPITAL';
  const others = paysCash
    ? (['shares', 'per', 'right'] as const)
    : (['amount', 'paymentDate', 'right'] as const);
  const stray = others.filter((name) => event[name] != null && (name !== 'right' || kind !== 'RIGHTS'));
  if (stray.length > 0) throw invalidInput(`${kind} takes no ${stray.join(' or ')}`);
  if (paysCash) {
    if (!paymentDate || paymentDate < exDate)
      throw invalidInput(`${kind} needs a payment date, on or after ${exDate}`);
    return { kind, amount: aboveZero(event.amount, 'amount').toFixed(), paymentDate };
  }
  const ratio = {
    shares: aboveZero(event.shares, 'shares').toFixed(),
    per: aboveZero(event.per ?? ONE, 'per').toFixed(),
  };
  if (kind !== 'RIGHTS') return { kind, ...ratio };
  if (right == null) throw invalidInput('RIGHTS needs the code of the right');
  return { kind, ...ratio, right: parseCode(right, "right's code") };
}
