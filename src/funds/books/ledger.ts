import type { Day } from '../../calendar/day.js';
import { dataset } from '../../market/snapshot.js';
import type { Decimal } from '../../math/decimal.js';
import type { Booking } from './booking.js';
import type { BookDay } from './day.js';
import type { BookState } from './state.js';
import { NO_TERMS, type Terms } from './terms.js';

/** What a publication keeps of a fund's own books. */
export interface PublishedBooks {
  day: BookDay;
  /** As they stood when the quota was struck, so that orders can still be booked for the day. */
  struck: BookState;
}

export interface PublishedQuotas {
  date: Day;
  quota: Decimal;
  subclasses: readonly { code: string; quota: Decimal }[];
}

/** All that is stored of a fund's books and that a roll needs. */
export interface Ledger {
  /** The state of the last publication that nothing has overtaken. Without one, the roll starts from the statement. */
  checkpoint: BookState | undefined;
  /** Those that stand, from the start's day on, and every change of terms. By day, then in order of booking. */
  bookings: readonly Booking[];
  /** The current version of each day from the start's on. */
  published: readonly PublishedQuotas[];
}

export interface LedgerKey {
  fundId: number;
  /** The day of the statement that the books open from. */
  opened: Day;
  /** The checkpoint is of an earlier day than this. */
  from: Day;
  to: Day;
}

export const LEDGER = dataset<LedgerKey, Ledger>(
  'ledger',
  ({ fundId, opened, from, to }) => `${fundId} ${opened} ${from} ${to}`,
  () => ({ checkpoint: undefined, bookings: [], published: [] }),
);

/** @param bookings by day, then in order of booking */
export function termsOn(bookings: readonly Booking[], date: Day): Terms {
  const change = bookings.findLast((booking) => booking.kind === 'TERMS' && booking.date <= date);
  return change?.kind === 'TERMS' ? change.terms : NO_TERMS;
}
