import type { PolicyStep } from '../../policy.js';

/** Before any other step for credit. */
export const DEFAULT_STEPS: readonly PolicyStep[] = [];

/** Where the market rate of credit comes from, in order. */
export const SPREAD_STEPS: readonly PolicyStep[] = [];

export const STANDARD_ADJUSTMENTS: readonly PolicyStep[] = [];

export const SPREAD_CURVES: Record<string, readonly PolicyStep[]> = {};
