import type { RulesByFamily } from '../family-rules.js';

export type OtcTerms = never;

export const OTC_CLASSES = [] as const;

export const OTC_FAMILIES: RulesByFamily<OtcTerms, (typeof OTC_CLASSES)[number]> = {};
