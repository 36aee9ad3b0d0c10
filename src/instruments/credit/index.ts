import type { RulesByFamily } from '../family-rules.js';

export type CreditTerms = never;

export const CREDIT_CLASSES = [] as const;

export const CREDIT_FAMILIES: RulesByFamily<CreditTerms, (typeof CREDIT_CLASSES)[number]> = {};
