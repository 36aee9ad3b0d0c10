import type { Day } from '../../src/calendar/day.js';
import type { AllocationKind } from '../../src/funds/performance/allocation.js';
import type { ReturnInterval } from '../../src/funds/performance/returns.js';
import type { Decimal } from '../../src/math/decimal.js';
import { Int } from 'type-graphql';
import { Always, defineEnum, Maybe, Output } from '../decorators.js';
import { DateScalar, DecimalScalar } from '../scalars.js';

export const ReturnIntervalEnum = defineEnum<ReturnInterval>('ReturnInterval', 'What each return covers.', {
  DAY: 'From one published quota to the next.',
  MONTH: 'A calendar month.',
  YEAR: 'A calendar year.',
});

@Output(
  'PeriodReturn',
  'How the published quota grew over a period, against CDI. Percentages are not annualised.',
)
export class PeriodReturnType {
  @Always(() => String, 'Such as 2026-06-12, 2026-06, 2026 or 2026-05-29/2026-06-12.') period!: string;
  @Always(
    () => DateScalar,
    "The day of the quota it is measured from: the last before the period, else the fund's first.",
  )
  from!: Day;
  @Always(() => DateScalar, "The day of the period's last quota.") to!: Day;
  @Always(() => DecimalScalar, 'The quota of `from`.') startQuota!: Decimal;
  @Always(() => DecimalScalar, 'The quota of `to`.') endQuota!: Decimal;
  @Maybe(() => DecimalScalar, 'The return, in percent. Null when the first quota is not above zero.')
  percent?: Decimal;
  @Maybe(
    () => DecimalScalar,
    'CDI from `from` up to the day before `to`, in percent. Null when a rate is missing.',
  )
  cdiPercent?: Decimal;
  @Maybe(() => DecimalScalar, 'The return as a percentage of CDI: 100 matches it.') percentOfCdi?: Decimal;
  @Maybe(() => DecimalScalar, 'The return from the start of the first period listed, in percent.')
  cumulativePercent?: Decimal;
  @Maybe(() => DecimalScalar, 'CDI over that same time, in percent.') cumulativeCdiPercent?: Decimal;
  @Always(() => [String], 'Why a figure is null.') warnings!: string[];
}

export const AllocationKindEnum = defineEnum<AllocationKind>('AllocationKind', 'How positions are grouped.', {
  CLASS: "By the policy's asset class.",
  ISSUER: 'By who owes or issued them. Derivatives fall under NO_ISSUER.',
  INDEX: 'By what they accrue on (FIXED, CDI, SELIC, IPCA and so on), or their currency, or NONE.',
  LEVEL: 'By fair-value level.',
});

@Output('AllocationSlice', 'A group of positions, or one of the balances CASH, RECEIVABLES and PAYABLES.')
export class AllocationSliceType {
  @Always(() => String, 'Such as FEDERAL_BOND, TESOURO-NACIONAL, IPCA or LEVEL_1.') key!: string;
  @Always(() => String, 'A name for people.') name!: string;
  @Always(() => DecimalScalar, 'What it adds to the NAV.') value!: Decimal;
  @Maybe(() => DecimalScalar, 'Null when the NAV is zero.') percentOfNav?: Decimal;
  @Always(() => Int, 'How many positions it has. Zero for a balance.') positions!: number;
}

@Output(
  'PositionChange',
  "One instrument's part in the day: result = value − previousValue − traded + income.",
)
export class PositionChangeType {
  @Always(() => String, "The instrument's code.") instrument!: string;
  @Always(() => DecimalScalar, 'On the day before.') previousValue!: Decimal;
  @Always(() => DecimalScalar, 'On the day.') value!: Decimal;
  @Always(
    () => DecimalScalar,
    "Purchases less sales. Without a booking, at the day's price or, if none is left, the last.",
  )
  traded!: Decimal;
  @Always(
    () => DecimalScalar,
    'Coupons, redemptions, dividends and settled adjustments, less the costs of trading.',
  )
  income!: Decimal;
  @Always(() => DecimalScalar, 'What it added to the NAV.') result!: Decimal;
  @Maybe(() => DecimalScalar, "The result, in basis points of the day before's NAV.") basisPoints?: Decimal;
}

@Output(
  'NavChange',
  'Why the NAV moved. To the centavo, change = positionsResult + fees + flows + other + unexplained.',
)
export class NavChangeType {
  @Always(() => DateScalar, 'The day.') date!: Day;
  @Always(() => DateScalar, 'The business day before.') previousDate!: Day;
  @Always(() => DecimalScalar, 'On the day before.') previousNav!: Decimal;
  @Always(() => DecimalScalar, 'On the day.') nav!: Decimal;
  @Always(() => DecimalScalar, 'The NAV less the one before.') change!: Decimal;
  @Always(
    () => Boolean,
    "True when the fund's own books gave it, and false when it is inferred from stated holdings.",
  )
  fromBooks!: boolean;
  @Always(() => [PositionChangeType], 'The largest gains and losses first.') positions!: PositionChangeType[];
  @Always(() => DecimalScalar, "The sum of the positions' results.") positionsResult!: Decimal;
  @Always(
    () => DecimalScalar,
    'Negative when charged. Stated holdings do not tell them from the rest of `unexplained`.',
  )
  fees!: Decimal;
  @Always(
    () => DecimalScalar,
    "Subscriptions less redemptions. For stated holdings, the change in quotas at the day's quota.",
  )
  flows!: Decimal;
  @Always(() => DecimalScalar, 'Income less expenses booked for the fund as a whole.') other!: Decimal;
  @Always(
    () => DecimalScalar,
    "With books, what was booked late. For stated holdings, the balances' move that nothing above accounts for.",
  )
  unexplained!: Decimal;
}
