import type { DERIVATIVE_CLASSES } from '../../../instruments/derivatives/index.js';
import type { PolicyStep } from '../../policy.js';

export const DERIVATIVE_STEPS: Record<(typeof DERIVATIVE_CLASSES)[number], readonly PolicyStep[]> = {
  FUTURE: [],
  LISTED_OPTION: [],
  FLEXIBLE_OPTION: [],
};
