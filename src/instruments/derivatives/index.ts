import type { RulesByFamily } from '../family-rules.js';

export type DerivativeTerms = never;

export const DERIVATIVE_CLASSES = [] as const;

export const DERIVATIVE_FAMILIES: RulesByFamily<DerivativeTerms, (typeof DERIVATIVE_CLASSES)[number]> = {};
