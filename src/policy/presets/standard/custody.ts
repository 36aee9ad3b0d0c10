import type { PolicyStep } from '../../policy.js';

export const CUSTODY_CHECK_STEPS: readonly PolicyStep[] = [
  { method: 'custodian-difference', lineBasisPoints: 1, navBasisPoints: 5 },
  { method: 'late-fund-quota', belowPercentOfNav: 20 },
];
