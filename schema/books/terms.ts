import { Int } from 'type-graphql';
import type { Day } from '../../src/calendar/day.js';
import type { Fee, FeeKind, PerformanceFee } from '../../src/funds/books/terms.js';
import { Decimal, ONE, ZERO, type Rounding } from '../../src/math/decimal.js';
import { Always, defineEnum, Input, Maybe, Output } from '../decorators.js';
import { RoundingEnum } from '../fund.js';
import { DateScalar, DecimalScalar } from '../scalars.js';

const FeeKindEnum = defineEnum<FeeKind>('FeeKind', 'What a fee pays for.', {
  ADMINISTRATION: 'The administrator.',
  MANAGEMENT: 'The portfolio manager.',
  CUSTODY: 'The custodian.',
  OTHER: 'Any other recurring expense, such as the audit.',
});

const FeeAccrualEnum = defineEnum<Fee['accrual']>('FeeAccrual', "How a year's rate becomes a day's.", {
  LINEAR: 'rate / 252.',
  EXPONENTIAL: '(1 + rate)^(1/252) − 1.',
});

const PerformanceMethodEnum = defineEnum<PerformanceFee['method']>(
  'PerformanceMethod',
  'Whose gain is measured.',
  {
    CLASS: "The quota's. The fee is provided for inside it.",
    SUBSCRIPTION: "Each subscription's. The quota is gross, and the fee is paid by cancelling quotas.",
  },
);

const PAYMENT_DAY = 'The business day of the next month on which it is paid.';

@Output('Fee', 'A fee that accrues each business day on the previous NAV.')
@Input('FeeInput', 'A fee that accrues each business day on the previous NAV.')
export class FeeType {
  @Always(() => FeeKindEnum, 'What it pays for.') kind!: FeeKind;
  @Maybe(() => String, 'Needed only to tell two of one kind apart.') name?: string | null;
  @Always(() => DecimalScalar, 'In percent a year.', ZERO) rate!: Decimal;
  @Always(() => FeeAccrualEnum, "How that becomes a day's.", 'LINEAR') accrual!: Fee['accrual'];
  @Always(() => DecimalScalar, 'In reais. With a rate of zero, it makes a fixed expense.', ZERO)
  monthlyMinimum!: Decimal;
  @Always(() => Int, PAYMENT_DAY, 5) paymentDay!: number;
}

@Output('PerformanceFee', 'A share of the gain over a benchmark, above a high-water mark.')
@Input('PerformanceFeeInput', 'A share of the gain over a benchmark, above a high-water mark.')
export class PerformanceFeeType {
  @Always(() => DecimalScalar, 'In percent of the gain.') rate!: Decimal;
  @Maybe(() => String, 'A series such as CDI, IPCA or IBOV. Null: the high-water mark alone.') benchmark?:
    string | null;
  @Always(() => DecimalScalar, 'Of CDI or SELIC.', new Decimal(100)) benchmarkPercent!: Decimal;
  @Always(() => DecimalScalar, 'Over the benchmark, in percent a year.', ZERO) spread!: Decimal;
  @Always(() => PerformanceMethodEnum, 'Whose gain is measured.', 'CLASS') method!: PerformanceFee['method'];
  @Always(
    () => [Int],
    'It is charged on the last business day of these: one month, or two that are six apart.',
    [6, 12],
  )
  chargeMonths!: readonly number[];
  @Always(() => Int, PAYMENT_DAY, 5) paymentDay!: number;
}

@Output('Dealing', 'When orders convert and are paid.')
@Input('DealingInput', 'When orders convert and are paid.')
export class DealingType {
  @Maybe(() => String, 'HH:MM in Brasília. A later request counts from the next business day.') cutOff?:
    string | null;
  @Always(() => Int, 'Business days from a subscription to its conversion.', 0) subscriptionDays!: number;
  @Always(() => Int, "Days from a redemption's request to its conversion.", 0) redemptionDays!: number;
  @Always(() => Boolean, 'Whether those are calendar days, rolled forward, rather than business days.', false)
  redemptionInCalendarDays!: boolean;
  @Always(() => Int, "Business days from a redemption's conversion to its payment.", 0) paymentDays!: number;
}

@Output('SubclassTerms', 'A subclass: it shares the assets, and has its own fees and quota.')
@Input('SubclassInput', 'A subclass: it shares the assets, and has its own fees and quota.')
export class SubclassTermsType {
  @Always(() => String, 'Its code within the class. Letter case does not count.') code!: string;
  @Always(() => String, 'Its name.') name!: string;
  @Always(() => DecimalScalar, 'What its first subscription converts at.', ONE) initialQuota!: Decimal;
  @Always(() => [FeeType], "On top of the class's.", []) fees!: readonly FeeType[];
  @Maybe(() => PerformanceFeeType, "Null: the class's.") performance?: PerformanceFeeType | null;
  @Maybe(() => DealingType, "Null: the class's.") dealing?: DealingType | null;
}

@Output('FundTerms', "What a fund's rules say of fees, dealing and subclasses.")
@Input('FundTermsFields', "What a fund's rules say of fees, dealing and subclasses.")
export class FundTermsType {
  @Always(() => [FeeType], 'Borne by the whole class.', []) fees!: readonly FeeType[];
  @Maybe(() => PerformanceFeeType, 'Null when there is none.') performance?: PerformanceFeeType | null;
  @Maybe(() => DealingType, 'Default: orders convert and are paid on their own day.')
  dealing?: DealingType | null;
  @Always(
    () => [SubclassTermsType],
    'When a class gets its first ones, its investors so far make up the first listed.',
    [],
  )
  subclasses!: readonly SubclassTermsType[];
  @Always(() => Int, 'How many decimals a number of quotas has.', 8) countDecimals!: number;
  @Always(() => RoundingEnum, 'How it comes to those decimals.', 'TRUNCATE') countRounding!: Rounding;
}

@Input('FundTermsInput', "A fund's whole terms, from a day on.")
export class FundTermsInput extends FundTermsType {
  @Always(() => String, "The fund's code or CNPJ.") fund!: string;
  @Maybe(() => DateScalar, 'Default: the day of its latest statement.') from?: Day | null;
}
