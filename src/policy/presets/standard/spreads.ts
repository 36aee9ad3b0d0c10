import type { PolicyStep } from '../../policy.js';

/** Before any other step for credit. */
export const DEFAULT_STEPS: readonly PolicyStep[] = [
  { method: 'credit-default' },
  { method: 'credit-committee', ordinaryOnly: true },
];

const POOL = { statistic: 'median', maxAge: '0 business days' };

/** Where the market rate of credit comes from, in order. */
export const SPREAD_STEPS: readonly PolicyStep[] = [
  // Again, for special paper that its own steps passed on.
  { method: 'credit-committee' },
  { method: 'credit-last-spread', source: 'ANBIMA', maxAge: '15 business days' },
  { method: 'credit-trades', maxAge: '90 days', widerQuotes: POOL },
  { method: 'credit-pool', ...POOL },
  { method: 'credit-proxy', maxAge: '15 business days' },
  { method: 'credit-issuer-curve' },
  { method: 'credit-rating-curve' },
  { method: 'credit-issue-spread', maxAge: '120 days' },
];

const CUSTOMARY_BANDS = [
  { fromDays: 0, percent: 0.5 },
  { fromDays: 15, percent: 1 },
  { fromDays: 31, percent: 3 },
  { fromDays: 61, percent: 10 },
  { fromDays: 91, percent: 30 },
  { fromDays: 121, percent: 50 },
  { fromDays: 151, percent: 70 },
  { fromDays: 181, percent: 100 },
];

export const STANDARD_ADJUSTMENTS: readonly PolicyStep[] = [
  { method: 'credit-provision', bands: CUSTOMARY_BANDS, drag: 'issuer' },
];

const FROM_RATES: readonly PolicyStep[] = [{ method: 'issuer-curve', maxAge: '5 business days' }];

export const SPREAD_CURVES: Record<string, readonly PolicyStep[]> = {
  'ISSUER-*': FROM_RATES,
  'GROUP-*': FROM_RATES,
  'PEERS-*': FROM_RATES,
  'CREDIT-*': [{ method: 'published-curve', interpolation: 'LINEAR', maxAge: '5 business days' }],
};
