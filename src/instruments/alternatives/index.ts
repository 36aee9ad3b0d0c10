import type { RulesByFamily } from '../family-rules.js';

export type AlternativeTerms = never;

export const ALTERNATIVE_CLASSES = [] as const;

export const ALTERNATIVE_FAMILIES: RulesByFamily<AlternativeTerms, (typeof ALTERNATIVE_CLASSES)[number]> = {};
