import { FIRST_DAY } from '../../calendar/day.js';
import type { Policy } from '../policy.js';
import { ALTERNATIVE_STEPS } from './standard/alternatives.js';
import { CREDIT_STEPS } from './standard/credit.js';
import { DERIVATIVE_STEPS } from './standard/derivatives.js';
import { LISTED_STEPS } from './standard/listed.js';
import { OTC_STEPS } from './standard/otc.js';
import { STANDARD_CHECKS } from './standard/checks.js';
import { STANDARD_CURVES } from './standard/curves.js';
import { SPREAD_CURVES, STANDARD_ADJUSTMENTS } from './standard/spreads.js';

export const STANDARD: Policy = {
  code: 'standard',
  version: 1,
  name: 'Standard',
  effectiveFrom: FIRST_DAY,
  steps: {
    FEDERAL_BOND: [
      { method: 'federal-held-to-maturity' },
      { method: 'federal-rate', source: 'ANBIMA' },
      { method: 'federal-pu', source: 'ANBIMA' },
      { method: 'federal-interpolation', source: 'ANBIMA' },
      { method: 'federal-last-rate', source: 'ANBIMA', maxAge: '5 business days' },
      { method: 'federal-pool', statistic: 'median' },
    ],
    ...LISTED_STEPS,
    ...CREDIT_STEPS,
    ...DERIVATIVE_STEPS,
    ...OTC_STEPS,
    ...ALTERNATIVE_STEPS,
    UNIDENTIFIED: [{ method: 'unidentified' }],
  },
  adjustments: STANDARD_ADJUSTMENTS,
  curves: { ...STANDARD_CURVES, ...SPREAD_CURVES },
  checks: STANDARD_CHECKS,
  committee: {
    rule: 'one-approver',
    allMustVote: false,
    vetoes: 0,
    castingVote: false,
    meetsEvery: '1 month',
  },
  currency: [{ method: 'ptax' }],
};
