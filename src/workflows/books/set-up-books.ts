import { isDeepStrictEqual } from 'node:util';
import type { Day } from '../../calendar/day.js';
import type { Booking, OpeningRegister, TermsChange } from '../../funds/books/booking.js';
import { checkedTerms, type NewTerms } from '../../funds/books/check-terms.js';
import { termsOn } from '../../funds/books/ledger.js';
import { checkedRegister, type NewRegister } from '../../funds/books/register.js';
import type { Fund } from '../../funds/fund.js';
import type { Holdings } from '../../funds/holdings.js';
import { present } from '../../math/collections.js';
import { invalidInput } from '../../math/refusal.js';
import { appendBooking, bookingById, fundSetup, type StoredBooking } from '../../store/books/bookings.js';
import type { Database } from '../../store/database.js';
import { requireFund } from '../../store/queries/funds.js';
import { toTaggedJson } from '../../store/tagged-json.js';
import { marketClock } from '../today.js';
import { checkNotFarAhead, newBooking, openingStatement } from './new-booking.js';

type Make = (
  fund: Fund,
  statement: Holdings,
  setup: readonly Booking[],
) => { date: Day; entry: TermsChange | OpeningRegister };

/** Books what `make` gives, unless the same already stands for its day. */
function setUp(
  database: Database,
  author: string,
  action: string,
  code: string,
  make: Make,
): Promise<StoredBooking> {
  return database.write(author, async (writer) => {
    const { view } = writer;
    const fund = await requireFund(view, code);
    const setup = await view.load(fundSetup, fund.id);
    const booking = await view.evaluate((market) => {
      const { date, entry } = make(fund, openingStatement(market, fund), setup);
      return newBooking(market, fund, date, entry);
    });
    const { date, entry } = booking;
    const standing = setup.findLast((other) => other.kind === entry.kind && other.date === date);
    if (
      standing &&
      isDeepStrictEqual(toTaggedJson(standing), toTaggedJson({ ...entry, id: standing.id, date }))
    )
      return present(await view.load(bookingById, standing.id), 'the booking');
    return appendBooking(writer.sql, booking, writer.record(action, { fund: fund.code, date }));
  });
}

/** Sets a fund's fees, dealing and subclasses from a day on (default: that of its statement). */
export function setFundTerms(
  database: Database,
  author: string,
  input: NewTerms & { fund: string; from?: Day | null | undefined },
): Promise<StoredBooking> {
  return setUp(database, author, 'set fund terms', input.fund, (fund, statement, setup) => {
    const date = input.from ?? statement.date;
    checkNotFarAhead(date, marketClock().day);
    const terms = checkedTerms(input, fund.quotaDecimals);
    const earlier = termsOn(
      setup.filter((booking) => booking.date < date),
      date,
    );
    const dropped = earlier.subclasses.find(
      ({ code }) => !terms.subclasses.some((kept) => kept.code === code),
    );
    if (dropped && date > statement.date)
      throw invalidInput(
        `the subclass ${dropped.code} is left out: terms are given whole, and a subclass stays even when empty`,
      );
    return { date, entry: { kind: 'TERMS', terms } };
  });
}

/** Says who holds the quotas of a fund's latest statement. */
export function recordRegister(
  database: Database,
  author: string,
  input: NewRegister & { fund: string },
): Promise<StoredBooking> {
  return setUp(database, author, 'record register', input.fund, (_, statement, setup) => ({
    date: statement.date,
    entry: checkedRegister(input, statement, termsOn(setup, statement.date)),
  }));
}
