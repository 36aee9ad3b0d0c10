import type { OTC_CLASSES } from '../../../instruments/otc/index.js';
import type { PolicyStep } from '../../policy.js';

export const OTC_STEPS: Record<(typeof OTC_CLASSES)[number], readonly PolicyStep[]> = {};
