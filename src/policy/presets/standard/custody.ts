import type { PolicyStep } from '../../policy.js';

export const CUSTODY_CHECK_STEPS: readonly PolicyStep[] = [];
