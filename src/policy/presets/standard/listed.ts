import type { LISTED_CLASSES } from '../../../instruments/listed-security.js';
import type { PolicyStep } from '../../policy.js';

const CLOSE = { method: 'close', source: 'B3' };
const LAST_CLOSE = { method: 'last-close', source: 'B3', maxAge: '30 trading days' };
// Listed funds' administrators report monthly, and weeks late.
const LISTED_FUND = [CLOSE, LAST_CLOSE, { method: 'administrator-quota', maxAge: '3 months' }];

export const LISTED_STEPS: Record<(typeof LISTED_CLASSES)[number], readonly PolicyStep[]> = {
  SHARE: [CLOSE, LAST_CLOSE],
  ETF: [...LISTED_FUND, { method: 'index-move', source: 'B3', maxAge: '12 months' }],
  LISTED_FUND,
  BDR: [CLOSE, { method: 'reference-price', source: 'B3' }, { method: 'underlying-price' }, LAST_CLOSE],
  RIGHT: [
    CLOSE,
    { method: 'right-call', dilution: 'when recorded' },
    { method: 'right-intrinsic', dilution: 'when recorded' },
    LAST_CLOSE,
  ],
  RECEIPT: [CLOSE, { method: 'underlying-price' }, LAST_CLOSE],
};
