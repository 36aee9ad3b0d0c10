import { z } from 'zod';
import { Decimal, truncate } from '../math/decimal.js';
import { configurable, type Adjustment } from './method.js';

export const committeeHaircut: Adjustment = configurable(
  {
    code: 'committee-haircut',
    description: "The haircut that the committee decided. It comes after the policy's own adjustments.",
    parameters: z.strictObject({}),
  },
  () =>
    (mark, { code }, { decisions, trace }) => {
      const decision = decisions('HAIRCUT', code).at(-1);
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
