import { ID, Int } from 'type-graphql';
import type { Day } from '../../src/calendar/day.js';
import type { BookingKind } from '../../src/funds/books/booking.js';
import type { RequestKind } from '../../src/funds/books/request.js';
import type { Decimal } from '../../src/math/decimal.js';
import { connectionType } from '../connection.js';
import { Always, defineEnum, Input, Maybe, Output } from '../decorators.js';
import { resultUnion } from '../refusal.js';
import { DateScalar, DecimalScalar } from '../scalars.js';
import { FundTermsType } from './terms.js';

const REQUEST_KINDS: Record<RequestKind, string> = {
  BUY: 'A purchase. A rate future counts in PU: who buys the rate sells.',
  SELL: 'A sale.',
  INCOME: 'Money earned that does not post by itself.',
  EXPENSE: 'Money spent that is not a recurring fee.',
  COLLECTION: "Receives part of the opening statement's receivables.",
  PAYMENT: "Pays part of the opening statement's payables.",
  SUBSCRIPTION: 'An investor buys quotas.',
  REDEMPTION: 'An investor gives quotas back.',
};

type ShownKind = RequestKind | Exclude<BookingKind, 'TRADE'>;

const RequestKindEnum = defineEnum<RequestKind>('BookingInputKind', 'What is to be booked.', REQUEST_KINDS);
const BookingKindEnum = defineEnum<ShownKind>('BookingKind', 'What was booked.', {
  ...REQUEST_KINDS,
  TERMS: "The fund's terms.",
  REGISTER: 'Who holds the quotas of the opening statement.',
  REVERSAL: 'Makes another booking count as never made.',
});

@Output('BookingDetails', 'What a booking says. Each kind uses only some fields.')
@Input('BookingDetailsInput', 'What a booking says. Each kind uses only some fields.')
class BookingDetails {
  @Maybe(() => String, 'What is traded, or what an income or expense comes from: a code or ISIN.')
  instrument?: string | null;
  @Maybe(() => DecimalScalar, 'Of a trade, without a sign.') quantity?: Decimal | null;
  @Maybe(() => DecimalScalar, 'Of one unit, in reais. For a future, in its own points.')
  price?: Decimal | null;
  @Maybe(() => DecimalScalar, 'Of the whole trade, in reais. They are an expense, and never enter the price.')
  costs?: Decimal | null;
  @Maybe(() => Boolean, 'Whether the lot accrues on its own curve.') heldToMaturity?: boolean | null;
  @Maybe(() => DecimalScalar, 'In reais, without a sign.') amount?: Decimal | null;
  @Maybe(() => DecimalScalar, 'How many to redeem.') quotas?: Decimal | null;
  @Maybe(() => Boolean, 'Redeems all that the investor has.') all?: boolean | null;
  @Maybe(
    () => String,
    'A code; letter case does not count. A redemption without one takes from the unnamed holder.',
  )
  investor?: string | null;
  @Maybe(() => String, "The subclass's code, if the class has any.") subclass?: string | null;
  @Maybe(
    () => DateScalar,
    "When cash moves. Default: two sessions later for a listed security, one for an option or a future, else the same day. An order's follows the fund's terms.",
  )
  settlementDate?: Day | null;
  @Maybe(() => String, 'Of an income, expense, collection or payment.') description?: string | null;
  @Maybe(() => String, 'Unique within the fund. A request repeated with its key books nothing twice.')
  requestKey?: string | null;
}

@Input('BookingInput', "One entry in a fund's own books.")
export class BookingInput extends BookingDetails {
  @Always(() => String, "The fund's code or CNPJ.") fund!: string;
  @Always(() => DateScalar, "After the fund's latest statement.") date!: Day;
  @Always(() => RequestKindEnum, 'What it is.') kind!: RequestKind;
  @Maybe(() => String, 'When an order was placed, as HH:MM in Brasília. Default: before the cut-off.') time?:
    string | null;
}

@Output('Booking', "One entry in a fund's own books. It is never edited.")
export class BookingType extends BookingDetails {
  @Always(() => ID, 'To reverse it by.') id!: number;
  @Always(() => DateScalar, 'The day that it counts from.') date!: Day;
  @Always(() => BookingKindEnum, 'What it is.') kind!: ShownKind;
  @Maybe(() => DateScalar, 'The day whose quota an order converts at.') conversionDate?: Day;
  @Maybe(() => FundTermsType, 'What a change of terms sets.') terms?: FundTermsType;
  @Maybe(() => String, 'Why a reversal was made.') reason?: string;
  @Maybe(() => ID, 'The booking that it reverses.') reverses!: number | null;
  @Maybe(() => ID, 'Its reversal.') reversedBy!: number | null;

  /** These two are not fields. */
  fundId!: number;
  revision!: number;
}

@Output('RecordedBookings', 'What a list of requests booked.')
export class RecordedBookingsType {
  @Always(
    () => [BookingType],
    'One for each request. A repeat gives the booking that it made the first time.',
  )
  bookings!: BookingType[];
  @Always(() => Int, 'How many were new.') recorded!: number;
}

export const BookingConnection = connectionType('BookingConnection', 'bookings', () => BookingType);
export const BookingResult = resultUnion('BookingResult', BookingType, 'Booking');
export const BookingsResult = resultUnion('BookingsResult', RecordedBookingsType, 'RecordedBookings');

@Input('ReverseBookingInput', 'A booking to undo.')
export class ReverseBookingInput {
  @Always(() => String, "The fund's code or CNPJ.") fund!: string;
  @Always(() => ID, "The booking's id.") id!: string;
  @Always(() => String, 'Why. It is kept with the reversal.') reason!: string;
}
