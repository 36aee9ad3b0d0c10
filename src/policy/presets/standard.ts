import { FIRST_DAY } from '../../calendar/day.js';
import type { Policy } from '../policy.js';

const LISTED = [
  { method: 'close', source: 'B3' },
  { method: 'last-close', source: 'B3', maxAge: '30 trading days' },
];
// Listed funds' administrators report monthly, and weeks late.
const LISTED_FUND = [...LISTED, { method: 'administrator-quota', maxAge: '3 months' }];

export const STANDARD: Policy = {
  code: 'standard',
  version: 1,
  name: 'Standard',
  effectiveFrom: FIRST_DAY,
  steps: {
    FEDERAL_BOND: [
      { method: 'federal-rate', source: 'ANBIMA' },
      { method: 'federal-pu', source: 'ANBIMA' },
      { method: 'federal-interpolation', source: 'ANBIMA' },
      { method: 'federal-last-rate', source: 'ANBIMA', maxAge: '5 business days' },
      { method: 'federal-pool', statistic: 'median' },
    ],
    SHARE: LISTED,
    ETF: LISTED_FUND,
    LISTED_FUND,
  },
};
