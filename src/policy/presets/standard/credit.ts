import type { CREDIT_CLASSES } from '../../../instruments/credit/index.js';
import type { PolicyStep } from '../../policy.js';
import { SPREAD_STEPS } from './spreads.js';

export const CREDIT_STEPS: Record<(typeof CREDIT_CLASSES)[number], readonly PolicyStep[]> = {};
