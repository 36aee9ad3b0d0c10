import { z } from 'zod';
import { isOfFamily, type Instrument } from '../instruments/instrument.js';
import type { Decision } from '../market/decision.js';
import { Decimal, truncate } from '../math/decimal.js';
import type { PricingContext } from './context.js';
import { configurable, type Adjustment } from './method.js';
import { decisionsFor } from './spreads/decided.js';
import { isSpared } from './spreads/default.js';

/** Its own; for credit, failing that, its issuer's, its group's or its peers'. */
export function haircutOf(instrument: Instrument, context: PricingContext): Decision | undefined {
  const own = context.decisions('HAIRCUT', instrument.code).at(-1);
  if (own || !isOfFamily(instrument, 'CREDIT_SECURITY')) return own;
  const wider = decisionsFor(instrument, 'HAIRCUT', ['issuer', 'group', 'peers'], context).at(-1);
  return wider && !isSpared(instrument, context) ? wider : undefined;
}

export const committeeHaircut: Adjustment = configurable(
  {
    code: 'committee-haircut',
    description: "The haircut that the committee decided. It comes after the policy's own adjustments.",
    parameters: z.strictObject({}),
  },
  () => (mark, instrument, context) => {
    const { trace } = context;
    const decision = haircutOf(instrument, context);
    if (!decision?.value) return undefined;
    const value = truncate(mark.value.times(new Decimal(100).minus(decision.value)).div(100), 8);
    trace?.decision(decision);
    trace?.step(
      'After the haircut',
      `T8(${mark.value.toFixed()} × (1 − ${decision.value.toFixed()}%))`,
      value,
    );
    const warnings = [...(mark.warnings ?? []), `The committee took ${decision.value.toFixed()}% off.`];
    return { ...mark, value, warnings, fairValueLevel: 'LEVEL_3' };
  },
);
