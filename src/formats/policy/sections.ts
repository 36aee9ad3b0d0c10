import { CHECK_REGISTRY } from '../../funds/checks/index.js';
import type { Described } from '../../pricing/method.js';
import { ADJUSTMENT_REGISTRY, CURRENCY_REGISTRY, CURVE_REGISTRY, METHODS } from '../../pricing/registry.js';

/** The parts of a policy that list steps, each with what its steps may name. */
export const STEP_SECTIONS = {
  steps: METHODS,
  adjustments: ADJUSTMENT_REGISTRY,
  curves: CURVE_REGISTRY,
  currency: CURRENCY_REGISTRY,
  checks: CHECK_REGISTRY,
} satisfies Record<string, ReadonlyMap<string, Described>>;

export type StepSection = keyof typeof STEP_SECTIONS;
