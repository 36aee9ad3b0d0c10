import { CREDIT_CLASSES } from '../../../instruments/credit/kinds.js';
import { LISTED_CLASSES } from '../../../instruments/listed-security.js';
import type { PolicyStep } from '../../policy.js';
import { CUSTODY_CHECK_STEPS } from './custody.js';

const FEDERAL = ['FEDERAL_BOND'];
const CREDIT = [...CREDIT_CLASSES];

// Wide enough for a bad day in the market: they are there to catch bad data. Options, rights and swaps have no
// band, since a price near zero can double on any day.
export const STANDARD_CHECKS: readonly PolicyStep[] = [
  { method: 'daily-move', classes: [...FEDERAL, ...CREDIT], band: 5 },
  { method: 'daily-move', classes: ['SHARE', 'BDR', 'RECEIPT', 'OFFSHORE_SHARE'], band: 25 },
  {
    method: 'daily-move',
    classes: [
      'ETF',
      'LISTED_FUND',
      'OPEN_FUND',
      'CLOSED_FUND',
      'OFFSHORE_FUND',
      'OFFSHORE_BOND',
      'FUTURE',
      'OFFSHORE_FUTURE',
    ],
    band: 15,
  },
  {
    method: 'source-against-source',
    classes: [...FEDERAL, ...LISTED_CLASSES, 'FUTURE', 'OPEN_FUND'],
    percent: 2,
    points: 0.5,
  },
  { method: 'source-against-source', classes: CREDIT, percent: 5, points: 3 },
  { method: 'computed-against-published', classes: FEDERAL, source: 'ANBIMA', percent: 0.01 },
  { method: 'computed-against-published', classes: CREDIT, source: 'ANBIMA', percent: 0.1 },
  { method: 'stale-data', classes: [...FEDERAL, 'FUTURE', 'LISTED_OPTION'], maxAge: '2 business days' },
  { method: 'stale-data', classes: [...LISTED_CLASSES], maxAge: '10 trading days' },
  { method: 'stale-data', classes: [...CREDIT, 'CLOSED_FUND'], maxAge: '2 months' },
  { method: 'late-source', source: 'ANBIMA', cutOff: '21:00' },
  { method: 'late-source', source: 'B3', cutOff: '22:00' },
  { method: 'outlier', classes: FEDERAL, points: 2 },
  { method: 'outlier', startingWith: 'LFT-', points: 0.3 },
  { method: 'outlier', classes: [...CREDIT, 'FUTURE'], points: 3, percent: 25 },
  { method: 'fallback', classes: FEDERAL, allow: ['federal-pu'] },
  { method: 'fallback', classes: CREDIT, allow: ['credit-pu'], onlyWhenNew: true },
  { method: 'quota-move', band: 10 },
  ...CUSTODY_CHECK_STEPS,
];
