import type { Check } from '../checks/check.js';

export const CUSTODY_CHECKS: readonly Check[] = [];
