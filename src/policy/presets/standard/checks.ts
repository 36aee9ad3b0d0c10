import type { PolicyStep } from '../../policy.js';
import { CUSTODY_CHECK_STEPS } from './custody.js';

export const STANDARD_CHECKS: readonly PolicyStep[] = [...CUSTODY_CHECK_STEPS];
