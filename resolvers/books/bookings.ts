import { Ctx, Resolver, Root } from 'type-graphql';
import {
  BookingConnection,
  BookingInput,
  BookingResult,
  BookingsResult,
  BookingType,
  ReverseBookingInput,
  type RecordedBookingsType,
} from '../../schema/books/booking.js';
import { RegisterInput } from '../../schema/books/register.js';
import { FundTermsInput, FundTermsType } from '../../schema/books/terms.js';
import type { Connection } from '../../schema/connection.js';
import { FundType } from '../../schema/fund.js';
import { DateScalar, DateTimeScalar } from '../../schema/scalars.js';
import { FIRST_DAY, LAST_DAY, type Day } from '../../src/calendar/day.js';
import { termsOn } from '../../src/funds/books/ledger.js';
import { NO_TERMS, type Terms } from '../../src/funds/books/terms.js';
import type { Fund } from '../../src/funds/fund.js';
import {
  bookingsInRange,
  countBookings,
  fundSetup,
  type StoredBooking,
} from '../../src/store/books/bookings.js';
import { recordBookings } from '../../src/workflows/books/record-bookings.js';
import { reverseBooking } from '../../src/workflows/books/reverse-booking.js';
import { recordRegister, setFundTerms } from '../../src/workflows/books/set-up-books.js';
import { isWholeNumber } from '../../src/math/parse-decimal.js';
import type { Context } from '../context.js';
import { FromDay, Needs, Resolve, Takes, ToDay, Write } from '../decorators.js';
import { After, checkListSize, Cursors, First, page } from '../paging.js';
import { revisionOf } from '../lookups.js';

const CURSORS = new Cursors('booking', isWholeNumber);

function shown({ entry, fundId, revision, requestKey, reverses, reversedBy }: StoredBooking): BookingType {
  const stored = { fundId, revision, requestKey, reverses, reversedBy };
  if (entry.kind === 'TRADE')
    return {
      ...entry,
      ...stored,
      kind: entry.quantity.lt(0) ? 'SELL' : 'BUY',
      quantity: entry.quantity.abs(),
    };
  return { ...entry, ...stored, all: entry.kind === 'REDEMPTION' ? !entry.amount && !entry.quotas : null };
}

@Resolver(() => BookingType)
export class BookingResolver {
  @Write(
    'price',
    () => BookingsResult,
    "Books trades, income, expenses and orders, all or nothing. A fund's first booking opens its books from its latest statement.",
  )
  async recordBookings(
    @Ctx() { database, caller }: Context,
    @Needs('inputs', () => [BookingInput], 'Those of one day apply in this order.') inputs: BookingInput[],
  ): Promise<RecordedBookingsType> {
    checkListSize(inputs, 'inputs');
    const { bookings, recorded } = await recordBookings(database, caller.name, inputs);
    return { bookings: bookings.map(shown), recorded };
  }

  @Write(
    'price',
    () => BookingResult,
    'Makes a booking count as never made, and gives the reversal. Published quotas stand until restated.',
  )
  async reverseBooking(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => ReverseBookingInput, 'The booking.') input: ReverseBookingInput,
  ): Promise<BookingType> {
    return shown(await reverseBooking(database, caller.name, input));
  }

  @Write(
    'admin',
    () => BookingResult,
    "Sets a fund's fees, dealing and subclasses. Like any booking, it opens the fund's books.",
  )
  async setFundTerms(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => FundTermsInput, 'The terms.') input: FundTermsInput,
  ): Promise<BookingType> {
    return shown(await setFundTerms(database, caller.name, input));
  }

  @Write(
    'price',
    () => BookingResult,
    "Says who holds the quotas of a fund's latest statement. A second register replaces the first.",
  )
  async recordRegister(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => RegisterInput, 'The register.') input: RegisterInput,
  ): Promise<BookingType> {
    checkListSize(input.holders, 'holders');
    return shown(await recordRegister(database, caller.name, input));
  }

  @Resolve(() => DateTimeScalar, 'When it was booked.')
  async recordedAt(@Root() booking: BookingType, @Ctx() context: Context): Promise<Date> {
    return (await revisionOf(context, booking)).recordedAt;
  }

  @Resolve(() => String, 'The name of the token that booked it.')
  async recordedBy(@Root() booking: BookingType, @Ctx() context: Context): Promise<string> {
    return (await revisionOf(context, booking)).author;
  }
}

@Resolver(() => FundType)
export class FundBooksResolver {
  @Resolve(() => BookingConnection, 'In order of booking, with reversals and what they reversed.')
  async bookings(
    @Root() { id }: Fund,
    @Ctx() context: Context,
    @FromDay() from: Day | null | undefined,
    @ToDay() to: Day | null | undefined,
    @First() first: number,
    @After() after?: string | null,
  ): Promise<Connection<BookingType>> {
    const view = await context.view();
    const range = { fundId: id, from: from ?? FIRST_DAY, to: to ?? LAST_DAY };
    return page(
      first,
      async (limit) =>
        (
          await view.load(bookingsInRange, { ...range, after: Number(CURSORS.decode(after) ?? 0), limit })
        ).map(shown),
      (booking) => CURSORS.encode(booking.id),
      () => view.load(countBookings, range),
    );
  }

  @Resolve(() => FundTermsType, 'Its fees, dealing and subclasses. Null until they are set.', {
    nullable: true,
  })
  async terms(
    @Root() { id }: Fund,
    @Ctx() context: Context,
    @Takes('date', () => DateScalar, 'Default: the latest.') date?: Day | null,
  ): Promise<Terms | undefined> {
    const terms = termsOn(await (await context.view()).load(fundSetup, id), date ?? LAST_DAY);
    return terms === NO_TERMS ? undefined : terms;
  }
}
