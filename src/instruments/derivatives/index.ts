import type { RulesByFamily } from '../family-rules.js';
import { FUTURE_RULES, type FutureTerms } from './future.js';
import { optionFromTicker } from './option-ticker.js';
import { OPTION_CLASSES, OPTION_RULES, type OptionTerms } from './option.js';

export type DerivativeTerms = FutureTerms | OptionTerms;

export const DERIVATIVE_CLASSES = ['FUTURE', ...OPTION_CLASSES] as const;

export const DERIVATIVE_FAMILIES: RulesByFamily<DerivativeTerms, (typeof DERIVATIVE_CLASSES)[number]> = {
  FUTURE: FUTURE_RULES,
  OPTION: { ...OPTION_RULES, fromCode: optionFromTicker },
};
