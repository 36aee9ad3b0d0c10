import type { ALTERNATIVE_CLASSES } from '../../../instruments/alternatives/index.js';
import type { PolicyStep } from '../../policy.js';

export const ALTERNATIVE_STEPS: Record<(typeof ALTERNATIVE_CLASSES)[number], readonly PolicyStep[]> = {};
