import { addDays, LAST_DAY, type Day } from '../../calendar/day.js';
import { followsTheQuota, OPENING_KINDS, type Entry } from '../../funds/books/booking.js';
import type { Fund } from '../../funds/fund.js';
import { HOLDINGS, type Holdings } from '../../funds/holdings.js';
import type { Snapshot } from '../../market/snapshot.js';
import { invalidInput, notFound } from '../../math/refusal.js';
import type { NewBooking } from '../../store/books/bookings.js';

/** Anything further off is a slip. */
const MOST_DAYS_AHEAD = 366;

/** The latest statement, which a fund's books open from. */
export function openingStatement(market: Snapshot, fund: Fund): Holdings {
  const statement = market.read(HOLDINGS, { fundId: fund.id, date: LAST_DAY });
  if (statement) return statement;
  throw notFound(`${fund.code} has no statement of holdings for its books to open from: record one first`);
}

export function checkNotFarAhead(date: Day, today: Day): void {
  if (date > addDays(today, MOST_DAYS_AHEAD)) throw invalidInput(`${date} is more than a year ahead`);
}

/** An entry as it is stored. One that the fund's statement already covers is refused, since it would count for nothing. */
export function newBooking(market: Snapshot, fund: Fund, date: Day, entry: Entry): NewBooking {
  const { date: opened } = openingStatement(market, fund);
  if (date < opened || (date === opened && !OPENING_KINDS.includes(entry.kind)))
    throw invalidInput(
      `the statement of ${opened} already covers ${date}: book a later day, or correct the statement`,
    );
  const affectsFrom = followsTheQuota(entry.kind, fund.basis) ? addDays(date, 1) : date;
  return { fundId: fund.id, date, affectsFrom, entry, requestKey: null, requestDigest: null, reverses: null };
}
