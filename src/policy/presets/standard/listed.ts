import type { LISTED_CLASSES } from '../../../instruments/listed-security.js';
import type { PolicyStep } from '../../policy.js';

const LISTED = [
  { method: 'close', source: 'B3' },
  { method: 'last-close', source: 'B3', maxAge: '30 trading days' },
];
// Listed funds' administrators report monthly, and weeks late.
const LISTED_FUND = [...LISTED, { method: 'administrator-quota', maxAge: '3 months' }];

export const LISTED_STEPS: Record<(typeof LISTED_CLASSES)[number], readonly PolicyStep[]> = {
  SHARE: LISTED,
  ETF: LISTED_FUND,
  LISTED_FUND,
};
