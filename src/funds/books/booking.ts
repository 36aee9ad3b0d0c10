import type { Day } from '../../calendar/day.js';
import type { Decimal } from '../../math/decimal.js';
import type { QuotaBasis } from '../../policy/policy.js';
import type { Terms } from './terms.js';

export interface Trade {
  kind: 'TRADE';
  instrument: string;
  /** Negative for a sale. */
  quantity: Decimal;
  /** Of one unit, in reais. For a future, in its own points. */
  price: Decimal;
  costs: Decimal;
  settlementDate: Day;
  heldToMaturity: boolean;
}

/** Counts in the NAV from its day, and in cash from its settlement. */
export interface IncomeOrExpense {
  kind: 'INCOME' | 'EXPENSE';
  /** The holding that it comes from, if any. */
  instrument: string | null;
  amount: Decimal;
  description: string;
  settlementDate: Day;
}

/** Settles a receivable or a payable that the opening statement gave without a date. */
export interface Settlement {
  kind: 'COLLECTION' | 'PAYMENT';
  amount: Decimal;
  description: string;
}

/** Its day is the one that the request counts from, after the cut-off. */
export interface Order {
  kind: 'SUBSCRIPTION' | 'REDEMPTION';
  /** Null stands for whoever holds the quotas that the opening register does not name. */
  investor: string | null;
  subclass: string | null;
  /** A redemption with neither an amount nor quotas takes all that the investor has. */
  amount: Decimal | null;
  quotas: Decimal | null;
  conversionDate: Day;
  settlementDate: Day;
}

/** In force from its day until the next. */
export interface TermsChange {
  kind: 'TERMS';
  terms: Terms;
}

/** The quota at which the performance fee was last charged, or the subscription made, and its day. */
export interface StatedMark {
  quota: Decimal;
  date: Day;
}

/** Who holds the quotas of the statement of the same day. */
export interface OpeningRegister {
  kind: 'REGISTER';
  holders: readonly {
    investor: string;
    subclass: string | null;
    quotas: Decimal;
    highWaterMark: StatedMark | null;
  }[];
  /** `quota` is null only for a class without subclasses. */
  subclasses: readonly { code: string | null; quota: Decimal | null; highWaterMark: StatedMark | null }[];
}

/** Makes another booking count as never made. It bears that booking's day. */
export interface Reversal {
  kind: 'REVERSAL';
  reason: string;
}

export type Entry = Trade | IncomeOrExpense | Settlement | Order | TermsChange | OpeningRegister | Reversal;
export type BookingKind = Entry['kind'];

export type Booking<E extends Entry = Entry> = E & { id: number; date: Day };

export const isOrder = (booking: Booking): booking is Booking<Order> =>
  booking.kind === 'SUBSCRIPTION' || booking.kind === 'REDEMPTION';

/** The kinds that describe a statement instead of following it, and so may bear its day. */
export const OPENING_KINDS: readonly BookingKind[] = ['TERMS', 'REGISTER'];

/** Whether a booking comes after its own day's quota: an order always, and under an opening quota the day's business too. */
export function followsTheQuota(kind: BookingKind, basis: QuotaBasis): boolean {
  return (
    kind === 'SUBSCRIPTION' || kind === 'REDEMPTION' || (basis === 'OPENING' && !OPENING_KINDS.includes(kind))
  );
}
