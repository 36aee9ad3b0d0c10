import type { Day } from '../../src/calendar/day.js';
import type { Decimal } from '../../src/math/decimal.js';
import type { PolicyReference } from '../../src/policy/policy.js';
import type { Unpriced } from '../../src/policy/price.js';
import type { FairValueLevel } from '../../src/pricing/mark.js';
import { connectionType } from '../connection.js';
import { Always, Input, Maybe, Output } from '../decorators.js';
import { ObservationInput } from '../market.js';
import { PolicyType } from '../policy.js';
import { FairValueLevelEnum, UnpricedType } from '../price.js';
import { DateScalar, DecimalScalar } from '../scalars.js';

@Input('CurveShiftInput', "A parallel move of one of the policy's curves, on the day compared.")
export class CurveShiftInput {
  @Always(() => String, "The curve's code, such as PRE.") curve!: string;
  @Always(() => DecimalScalar, 'Added to every rate. A curve of prices is scaled: 100 raises it by 1%.')
  basisPoints!: Decimal;
}

@Input('ScenarioInput', 'One side of a comparison. Empty, it is things as they stand.')
export class ScenarioInput {
  @Maybe(() => String, "A policy's code. Default: the administrator's.") policy?: string | null;
  @Maybe(() => [ObservationInput], 'Figures to suppose, over those recorded.') quotes?:
    ObservationInput[] | null;
  @Maybe(() => [CurveShiftInput], 'Curves to move.') curveShifts?: CurveShiftInput[] | null;
}

@Output('ComparedPrice', 'One instrument on one side of a comparison.')
export class ComparedPriceType {
  @Maybe(() => DecimalScalar, 'For one unit. Null when unpriced.') value?: Decimal;
  @Maybe(() => DecimalScalar, 'The rate behind it, in percent.') rate?: Decimal;
  @Maybe(() => String, 'The method that gave it.') method?: string;
  @Maybe(() => String, 'The code of the source that it rests on.') source?: string;
  @Maybe(() => FairValueLevelEnum, 'How observable its inputs are.') fairValueLevel?: FairValueLevel;
  @Maybe(() => Boolean, "True when the policy's first step did not give it.") isFallback?: boolean;
  @Maybe(() => [String], 'What to know before relying on it.') warnings?: readonly string[];
  @Maybe(() => String, 'Why there is no price.') reason?: string;
  @Maybe(() => DecimalScalar, 'What the fund holds.') quantity?: Decimal;
  @Maybe(() => DecimalScalar, "What it adds to the fund's NAV.") positionValue?: Decimal | undefined;
}

@Output('ComparisonLine', 'One instrument on both sides. A change is the alternative less the base.')
export class ComparisonLineType {
  @Always(() => String, "The instrument's code, with its purchase for a lot held to maturity.") code!: string;
  @Maybe(() => ComparedPriceType, 'Null when that side does not hold it.') base!:
    ComparedPriceType | undefined;
  @Maybe(() => ComparedPriceType, 'Null when that side does not hold it.') alternative!:
    ComparedPriceType | undefined;
  @Maybe(() => DecimalScalar, 'For one unit.') priceChange!: Decimal | undefined;
  @Maybe(() => DecimalScalar, "For the fund's position.") valueChange!: Decimal | undefined;
}

export const ComparisonLineConnection = connectionType(
  'ComparisonLineConnection',
  'lines',
  () => ComparisonLineType,
);

@Output('ComparisonSide', 'The totals of one scenario.')
export class ComparisonSideType {
  @Always(() => PolicyType, 'The policy that priced it.') policy!: PolicyReference;
  @Maybe(() => DecimalScalar, 'Null without a fund, or while a position is unpriced.') nav?: Decimal;
  @Maybe(() => DecimalScalar, 'Null without a NAV.') quota?: Decimal;
  @Always(() => [UnpricedType], 'What has no price.') unpriced!: readonly Unpriced[];
}

@Output('Comparison', 'A fund or some instruments under two scenarios. Nothing of it is stored.')
export class ComparisonType {
  @Always(() => DateScalar, 'The day it is for.') date!: Day;
  @Always(() => ComparisonSideType, 'What changes are measured from.') base!: ComparisonSideType;
  @Always(() => ComparisonSideType, 'The other side.') alternative!: ComparisonSideType;
  @Maybe(() => DecimalScalar, 'In reais.') navChange?: Decimal;
  @Maybe(() => DecimalScalar, 'In percent, to 8 decimals.') quotaChangePercent?: Decimal;
  @Always(() => [String], 'The supposed quotes and shifts that no price rests on.') warnings!: () => Promise<
    string[]
  >;
}
