import type { Day } from '../calendar/day.js';
import type { Instrument } from '../instruments/instrument.js';
import type { Observation } from '../market/observation.js';
import type { Curve, CurveShape } from '../market/curves/curve.js';
import type { Decision } from '../market/decision.js';
import type { CalculationStep, CashFlow, DroppedInput } from '../market/trace.js';
import type { FailureCause } from '../market/unavailable.js';
import type { CarriedFigure, Mark } from '../pricing/mark.js';
import type { PolicyReference } from './policy.js';

export interface Attempt {
  method: string;
  used: boolean;
  /** Why it was passed over. */
  reason?: string;
  cause?: FailureCause;
}

export interface Lineage {
  policy: PolicyReference;
  /** The policy's steps in order, ending with the one that gave the price. */
  attempts: readonly Attempt[];
  inputs: readonly Observation[];
  steps: readonly CalculationStep[];
  cashFlows: readonly CashFlow[];
  dropped: readonly DroppedInput[];
  decisions: readonly Decision[];
  curves: readonly ExplainedCurve[];
  parts: readonly PricePart[];
}

/** Another price that one rests on. */
export interface PricePart {
  role: string;
  price: PriceFigures;
  lineage: Lineage;
}

export interface CurveFigures {
  code: string;
  date: Day;
  shape: CurveShape;
  method: string;
  source: string;
  isFallback: boolean;
  warnings: readonly string[];
}

export interface ExplainedCurve extends CurveFigures {
  lineage: Lineage;
}

/** A curve as a policy built it. */
export interface PolicyCurve {
  curve: Curve;
  figures: CurveFigures;
  oldestFigure?: CarriedFigure | undefined;
  /** The same object each time. */
  explained(): ExplainedCurve;
}

export interface MissingCurve {
  code: string;
  reason: string;
  attempts: readonly Attempt[];
}

/** A price apart from its explanation. */
export interface PriceFigures extends Mark {
  priced: true;
  instrument: Instrument;
  date: Day;
  method: string;
  isFallback: boolean;
  warnings: readonly string[];
}

export interface Price extends PriceFigures {
  /** Runs the method again, this time keeping its explanation. */
  explain: () => Lineage;
}

export function figuresOf({ explain, ...figures }: Price): PriceFigures {
  return figures;
}

/** A missing price is this value, never a zero. */
export interface Unpriced {
  priced: false;
  code: string;
  date: Day;
  reason: string;
  attempts: readonly Attempt[];
}

export type PriceResult = Price | Unpriced;
