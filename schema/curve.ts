import { createUnionType, Int } from 'type-graphql';
import type { Day } from '../src/calendar/day.js';
import type { CurveConvention, Interpolation } from '../src/market/curves/curve.js';
import type { Decimal } from '../src/math/decimal.js';
import type { Attempt, CurveFigures, Lineage } from '../src/policy/price.js';
import { Always, defineEnum, Output } from './decorators.js';
import { AttemptType } from './price.js';
import { DateScalar, DecimalScalar } from './scalars.js';

/** A curve just built, or one read back from a price's lineage. */
export type CurveRoot = CurveFigures & { explain(): Lineage };

export const CurveConventionEnum = defineEnum<CurveConvention>(
  'CurveConvention',
  "How a curve's figures are quoted.",
  {
    EXPONENTIAL_252: 'Percent a year, compounded on 252 business days.',
    LINEAR_360: 'Percent a year, simple, on actual days over 360.',
    PRICE: 'Forward prices.',
  },
);

export const InterpolationEnum = defineEnum<Interpolation>(
  'Interpolation',
  'What holds between two vertices.',
  {
    FLAT_FORWARD: 'The forward rate is constant.',
    LINEAR: 'The rate or price itself is linear in term.',
    LINEAR_FACTOR: 'The growth factor is linear in term.',
  },
);

@Output('CurvePoint', 'A curve at one date.')
export class CurvePointType {
  @Always(() => DateScalar, 'The date.') date!: Day;
  @Always(() => Int, "From the curve's day.") businessDays!: number;
  @Always(() => DecimalScalar, 'The zero rate in percent a year; on a curve of prices, the forward price.')
  rate!: Decimal;
  @Always(
    () => DecimalScalar,
    'What 1 due on that date is worth today. A curve of prices has none, and gives an error.',
  )
  discountFactor!: () => Decimal;
}

@Output('Curve', 'A term structure on a day.')
export class CurveType {
  @Always(() => String, 'Such as PRE.') code!: string;
  @Always(() => DateScalar, 'The day it is seen from.') date!: Day;
  @Always(() => String, "The code of the policy's method that built it.") method!: string;
  @Always(() => Boolean, "True when the policy's first step did not give it.") isFallback!: boolean;
  @Always(() => [String], 'Why it is a fallback, or what was assumed.') warnings!: readonly string[];
}

@Output('MissingCurve', 'A curve that cannot be built on a day.')
export class MissingCurveType {
  @Always(() => String, "The curve's code.") code!: string;
  @Always(() => String, 'Why not.') reason!: string;
  @Always(() => [AttemptType], 'Every step that was tried.') attempts!: readonly Attempt[];
}

export const CurveResult = createUnionType({
  name: 'CurveResult',
  description: 'A curve, or why there is none.',
  types: () => [CurveType, MissingCurveType] as const,
  resolveType: (result: object) => ('shape' in result ? 'Curve' : 'MissingCurve'),
});
