import { createUnionType, Int } from 'type-graphql';
import type { Day } from '../src/calendar/day.js';
import type { Instrument } from '../src/instruments/instrument.js';
import type { Observation } from '../src/market/observation.js';
import type { FailureCause } from '../src/market/unavailable.js';
import type { Decimal } from '../src/math/decimal.js';
import type { PolicyReference } from '../src/policy/policy.js';
import type { Lineage, PriceFigures, Unpriced } from '../src/policy/price.js';
import type { FairValueLevel } from '../src/pricing/mark.js';
import { DecisionType } from './decision.js';
import { Always, defineEnum, Maybe, Output } from './decorators.js';
import { InstrumentType } from './instruments/instrument.js';
import { ObservationType } from './market.js';
import { PolicyType } from './policy.js';
import { DateScalar, DecimalScalar } from './scalars.js';

/** A price just computed, or one read back from a publication. */
export type PriceRoot = PriceFigures & { explain(): Lineage | Promise<Lineage> };
export type PriceResultRoot = PriceRoot | Unpriced;

export const FairValueLevelEnum = defineEnum<FairValueLevel>('FairValueLevel', 'The fair-value hierarchy.', {
  LEVEL_1: 'A quote for the instrument itself, in an active market.',
  LEVEL_2: 'Worked out from other observable figures.',
  LEVEL_3: 'Rests on figures that the market does not show.',
});

export const FailureCauseEnum = defineEnum<FailureCause>('FailureCause', 'Why a method gave no price.', {
  MISSING_DATA: 'A figure that it needs is not recorded.',
  STALE_DATA: 'The figure is older than the policy allows.',
  INVALID_DATA: 'The figures cannot be right, or disagree.',
  NOT_APPLICABLE: 'The method is not for this case.',
});

@Output('Attempt', 'One step of the policy that was tried.')
export class AttemptType {
  @Always(() => String, "The method's code.") method!: string;
  @Always(() => Boolean, 'Whether it gave the price.') used!: boolean;
  @Maybe(() => String, 'Why it was passed over.') reason?: string;
  @Maybe(() => FailureCauseEnum, 'The kind of reason.') cause?: FailureCause;
}

@Output('CalculationStep', 'One line of the arithmetic.')
export class CalculationStepType {
  @Always(() => String, 'What it works out.') name!: string;
  @Always(
    () => String,
    'With its numbers. Tn truncates at n decimals, Rn rounds half up, du is business days.',
  )
  formula!: string;
  @Always(() => DecimalScalar, 'Its result.') value!: Decimal;
}

@Output(
  'CashFlow',
  'A payment still to come, for one unit. An indexed federal bond gives it in percent of its VNA.',
)
export class CashFlowType {
  @Always(() => DateScalar, 'When it is due.') date!: Day;
  @Always(() => Int, 'From the pricing date.') businessDays!: number;
  @Always(() => DecimalScalar, 'What is paid.') amount!: Decimal;
  @Always(() => DecimalScalar, 'The amount, discounted.') presentValue!: Decimal;
}

@Output('DroppedInput', 'A trade or quote that was looked at and left out.')
export class DroppedInputType {
  @Always(() => ObservationType, 'The figure.') observation!: Observation;
  @Always(() => String, 'Why it was left out.') reason!: string;
}

@Output('PricePart', 'Another price that one rests on.')
export class PricePartType {
  @Always(() => String, 'What it is to the whole, such as "underlying".') role!: string;
}

@Output('Lineage', 'Where a price came from.')
export class LineageType {
  @Always(() => PolicyType, 'The version that chose the method.') policy!: PolicyReference;
  @Always(
    () => [AttemptType],
    "The policy's steps in order, from the first that applies and ending with the one that gave the price.",
  )
  attempts!: AttemptType[];
  @Always(() => [ObservationType], 'Every figure that was used.') inputs!: Observation[];
  @Always(() => [CalculationStepType], 'Enough to redo the price by hand.') steps!: CalculationStepType[];
  @Always(() => [CashFlowType], 'The flows that were discounted, if any.') cashFlows!: CashFlowType[];
  @Always(() => [DroppedInputType], 'The figures that were weighed and not used.')
  dropped!: DroppedInputType[];
  @Always(() => [DecisionType], "The committee's decisions that it rests on.") decisions!: DecisionType[];
  @Always(() => [PricePartType], 'The other prices that it rests on, each with its own lineage.')
  parts!: PricePartType[];
}

@Output('Price', 'What one unit of an instrument is worth on a day.')
export class PriceType {
  @Always(() => InstrumentType, 'On the terms that were priced.') instrument!: Instrument;
  @Always(() => DateScalar, 'The day it is for.') date!: Day;
  @Always(() => DecimalScalar, 'For one unit. For a future, the settlement price in its own points.')
  value!: Decimal;
  @Maybe(() => DecimalScalar, 'The rate behind it, in percent.') rate?: Decimal;
  @Maybe(() => DecimalScalar, 'PU par, for debt.') par?: Decimal;
  @Maybe(() => DecimalScalar, 'The value before a provision or a haircut. Null when there is neither.')
  grossValue?: Decimal;
  @Maybe(() => DecimalScalar, 'What a provision for default took off one unit.') provision?: Decimal;
  @Maybe(() => DecimalScalar, 'The reais that one unit is exposed to, for a derivative.') notional?: Decimal;
  @Always(() => String, "The code of the policy's method that gave it.") method!: string;
  @Always(() => FairValueLevelEnum, 'How observable its inputs are.') fairValueLevel!: FairValueLevel;
  @Always(() => Boolean, "True when the policy's first step for such an instrument did not give it.")
  isFallback!: boolean;
  @Always(() => [String], 'What to know before relying on it: why it is a fallback, or what was assumed.')
  warnings!: string[];
}

@Output('Unpriced', 'An instrument that has no price on a day. It is never counted as zero.')
export class UnpricedType {
  @Always(() => String, "The instrument's code.") code!: string;
  @Always(() => DateScalar, 'The day that was asked for.') date!: Day;
  @Always(() => String, 'Why there is no price.') reason!: string;
  @Always(() => [AttemptType], 'Every step that was tried.') attempts!: AttemptType[];
}

export const PriceResult = createUnionType({
  name: 'PriceResult',
  description: 'A price, or why there is none.',
  types: () => [PriceType, UnpricedType] as const,
  resolveType: (result: object) => ((result as PriceResultRoot).priced ? 'Price' : 'Unpriced'),
});
