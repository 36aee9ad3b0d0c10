import { ID, Int } from 'type-graphql';
import type { Day } from '../../src/calendar/day.js';
import type { Flow } from '../../src/funds/books/day.js';
import type { PublishedBooks } from '../../src/funds/books/ledger.js';
import type { Decimal } from '../../src/math/decimal.js';
import { connectionType } from '../connection.js';
import { Always, defineEnum, Maybe, Output } from '../decorators.js';
import { DateScalar, DecimalScalar } from '../scalars.js';

const INVESTOR = 'Null for the holder of the quotas that the opening register does not name.';
const SUBCLASS = 'Null in a class without subclasses.';
const INVESTOR_COUNT = "After the day's flows. Null while some quotas have no named holder.";

@Output('Posting', 'Money that a position, or the fund, earned or spent, or a change in a position.')
export class PostingType {
  @Always(
    () => String,
    "TRADE, TRADE_COSTS, INCOME, EXPENSE, EXPIRY, a corporate event's kind, or a payment's, such as COUPON.",
  )
  kind!: string;
  @Maybe(() => String, "The instrument's code.") instrument!: string | null;
  @Maybe(() => String, 'Of an income or an expense.') description!: string | null;
  @Always(() => DecimalScalar, 'To the fund, in reais: a purchase is negative.') amount!: Decimal;
  @Always(() => DecimalScalar, 'The change in the position.') quantity!: Decimal;
  @Always(() => DateScalar, 'When cash moves.') settlementDate!: Day;
  @Maybe(() => ID, 'Null when it posted by itself.') bookingId!: number | null;
}

@Output('FeeCharge', "One fee's accrual of a day.")
export class FeeChargeType {
  @Always(() => String, 'A `FeeKind`, or PERFORMANCE.') kind!: string;
  @Always(() => String, "The fee's name.") name!: string;
  @Maybe(() => String, 'Null when the whole class bears it.') subclass!: string | null;
  @Always(() => DecimalScalar, 'What it took off the NAV. Negative when a provision is released.')
  amount!: Decimal;
}

const FlowKindEnum = defineEnum<Flow['kind']>('FlowKind', 'Why quotas were issued or cancelled.', {
  SUBSCRIPTION: 'An investor came in.',
  REDEMPTION: 'An investor left.',
  PERFORMANCE_FEE: 'A performance fee by subscription was charged.',
});

@Output('Flow', 'Quotas issued or cancelled.')
export class FlowType {
  @Always(() => FlowKindEnum, 'Why.') kind!: Flow['kind'];
  @Maybe(() => String, INVESTOR) investor!: string | null;
  @Maybe(() => String, SUBCLASS) subclass!: string | null;
  @Always(() => DecimalScalar, 'What it converted at.') quota!: Decimal;
  @Always(() => DecimalScalar, 'Negative when cancelled.') quotas!: Decimal;
  @Always(() => DecimalScalar, 'What it added to the NAV.') amount!: Decimal;
  @Always(() => DecimalScalar, 'The part that goes to the manager instead of the investor.')
  performanceFee!: Decimal;
  @Always(() => DateScalar, 'When cash moves.') settlementDate!: Day;
  @Maybe(() => ID, 'Its order.') bookingId!: number | null;
}

@Output('SubclassQuota', 'A subclass on a day.')
export class SubclassQuotaType {
  @Always(() => String, 'Its code.') code!: string;
  @Always(() => DecimalScalar, "Struck before the day's flows.") quota!: Decimal;
  @Always(() => DecimalScalar, "After them. The subclasses' add up to the class's.") nav!: Decimal;
  @Always(() => DecimalScalar, 'After them.') quotasOutstanding!: Decimal;
  @Maybe(() => Int, INVESTOR_COUNT) investors!: number | undefined;
}

@Output('OpenItem', 'A receivable or a payable.')
export class OpenItemType {
  @Always(() => String, 'What it is for.') description!: string;
  @Always(() => DecimalScalar, 'Negative for a payable.') amount!: Decimal;
  @Maybe(() => DateScalar, 'When it becomes cash, if that is set.') date!: Day | null;
}

@Output('InvestorBalance', "An investor's quotas at the end of a day.")
export class InvestorBalanceType {
  @Maybe(() => String, INVESTOR) investor!: string | null;
  @Maybe(() => String, SUBCLASS) subclass!: string | null;
  @Always(() => DecimalScalar, 'How many.') quotas!: Decimal;
  @Always(() => DecimalScalar, 'Quotas times the quota.') value!: Decimal;
  @Always(() => DecimalScalar, 'What a performance fee by subscription would take from that value.')
  performanceProvision!: Decimal;
}

export const InvestorBalanceConnection = connectionType(
  'InvestorBalanceConnection',
  "investors' balances",
  () => InvestorBalanceType,
);

@Output(
  'BookDay',
  "A day in a fund's own books. NAV − previousNav is the change in the positions, plus postings, less fees, plus flows.",
)
export class BookDayType {
  @Maybe(
    () => DecimalScalar,
    'The NAV that the day was rolled from, late bookings included. Null on the first day.',
  )
  previousNav!: Decimal | undefined;
  @Always(() => [PostingType], 'Trades, payments, events, income and expenses.')
  postings!: readonly PostingType[];
  @Always(() => [FeeChargeType], "The day's accruals.") fees!: readonly FeeChargeType[];
  @Always(() => [FlowType], 'The orders that converted.') flows!: readonly FlowType[];
  @Always(() => [SubclassQuotaType], 'Empty for a class without subclasses.')
  subclasses!: readonly SubclassQuotaType[];
  @Always(() => [OpenItemType], 'What the receivables and payables are made of.')
  openItems!: readonly OpenItemType[];
  @Maybe(() => Int, INVESTOR_COUNT) investors!: number | undefined;

  /** Not a field: `balances` reads it. Undefined when the day has no quota. */
  whole!: () => Promise<PublishedBooks | undefined>;
}
