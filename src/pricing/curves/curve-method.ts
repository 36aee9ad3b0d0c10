import type { CurveShape } from '../../market/curves/curve.js';
import type { MarketContext } from '../context.js';
import type { Warning } from '../mark.js';
import { configurable, type Configurable, type Described } from '../method.js';

export interface FoundCurve extends CurveShape {
  source: string;
  warnings?: readonly Warning[];
}

export type CurveMethod = Configurable<(code: string, context: MarketContext) => FoundCurve>;

/** `build` throws `Unavailable` to pass the curve on to the policy's next step. */
export function defineCurveMethod<P>(
  definition: Described<P> & { build(code: string, context: MarketContext, parameters: P): FoundCurve },
): CurveMethod {
  return configurable(
    definition,
    (parameters) => (code, context) => definition.build(code, context, parameters),
  );
}
