import {
  BANK_CLASSES,
  CLOSE,
  FEDERAL_FROM_ANBIMA,
  forClasses,
  lastClose,
  listedFunds,
  optionModels,
  preset,
} from './shared.js';
import { STANDARD } from './standard.js';
import { ANBIMA_STEPS, CONTRACT_STEPS } from './standard/credit.js';
import { STANDARD_CURVES } from './standard/curves.js';
import { SPREAD_STEPS } from './standard/spreads.js';

// The manual gives no figure for these.
const LAST_PU_AGE = '90 days';
const APPRAISAL = { maxAge: '12 months' };

/** The last resort, once the committee has named the assets. */
const REGRESSION = { method: 'regression' };
const CREDIT_REGRESSION = { method: 'credit-regression' };

/** Never at par: without a discount from the committee there is no price. */
const DISCOUNTED = [
  { method: 'credit-default' },
  { method: 'held-to-maturity' },
  { method: 'discounted-accrual', discount: 'SPREAD' },
  { method: 'credit-committee' },
  { method: 'discounted-accrual', discount: 'HAIRCUT' },
];

const MODELS = optionModels({
  rate: 'CDI',
  // Options on rates have no history of closes, and take the surface.
  volatility: [{ from: 'committee' }, { from: 'historical', months: 24 }, { from: 'surface' }],
});
const FUNDS = listedFunds('3 months');

export const FL = preset({
  code: 'fl',
  name: "Modelled on an administrator's manual",
  steps: {
    FEDERAL_BOND: [...FEDERAL_FROM_ANBIMA, { method: 'federal-pool', statistic: 'mean' }, REGRESSION],
    CORPORATE_CREDIT: [
      ...CONTRACT_STEPS,
      ...ANBIMA_STEPS,
      { method: 'credit-pu', source: 'ANBIMA', maxAge: LAST_PU_AGE },
      { method: 'credit-committee' },
      CREDIT_REGRESSION,
    ],
    RECEIVABLES_CERTIFICATE: [
      ...CONTRACT_STEPS,
      { method: 'credit-traded-price', maxAge: '0 business days' },
      ...ANBIMA_STEPS,
      ...SPREAD_STEPS,
      CREDIT_REGRESSION,
    ],
    ...forClasses(['PRIVATE_DEBENTURE', 'LOAN_NOTE'], DISCOUNTED),
    ...forClasses(BANK_CLASSES, [
      ...CONTRACT_STEPS,
      { method: 'discounted-accrual', accrual: 'CALENDAR_DAYS', discount: 'HAIRCUT', required: false },
    ]),
    SHARE: [
      CLOSE,
      lastClose('90 days'),
      { method: 'cost-less-impairment' },
      { method: 'book-value', ...APPRAISAL },
      { method: 'fair-value', ...APPRAISAL },
      REGRESSION,
    ],
    LISTED_FUND: [...FUNDS.LISTED_FUND, REGRESSION],
    ETF: [...FUNDS.ETF, REGRESSION],
    BDR: [...STANDARD.steps.BDR, REGRESSION],
    RIGHT: [CLOSE, { method: 'right-intrinsic' }],
    FUTURE: [...STANDARD.steps.FUTURE, REGRESSION],
    LISTED_OPTION: [...MODELS, REGRESSION],
    FLEXIBLE_OPTION: [...MODELS, REGRESSION],
    STRUCTURED_NOTE: [...STANDARD.steps.STRUCTURED_NOTE, REGRESSION],
    CONVERTIBLE: [...STANDARD.steps.CONVERTIBLE, REGRESSION],
    OFFSHORE_OPTION: [...STANDARD.steps.OFFSHORE_OPTION, REGRESSION],
    SWAP: STANDARD.steps.SWAP.map((step) =>
      step.method === 'swap-curves' ? { ...step, inflationCoupon: 'CONTRACT' } : step,
    ),
    COVERED_SALE: [{ method: 'forward-covered-sale', discount: 'CONTRACT' }, ...STANDARD.steps.COVERED_SALE],
    ASSET_FORWARD: [{ method: 'forward-asset', discount: 'CONTRACT' }, ...STANDARD.steps.ASSET_FORWARD],
    OFFSHORE_BOND: [{ method: 'vendor-quote', quotes: ['MID'] }, ...STANDARD.steps.OFFSHORE_BOND, REGRESSION],
    OFFSHORE_SHARE: [...STANDARD.steps.OFFSHORE_SHARE, REGRESSION],
    OFFSHORE_FUND: [...STANDARD.steps.OFFSHORE_FUND, REGRESSION],
    OPEN_FUND: [...STANDARD.steps.OPEN_FUND, REGRESSION],
    CLOSED_FUND: [...STANDARD.steps.CLOSED_FUND, REGRESSION],
  },
  curves: { IPCA: STANDARD_CURVES['ANBIMA-IPCA'] },
  checks: STANDARD.checks.map((check) =>
    check.method === 'late-fund-quota'
      ? {
          ...check,
          belowPercentOfNav: 5,
          passesWithFlows: false,
          classes: ['OPEN_FUND', 'LISTED_FUND', 'ETF'],
        }
      : check,
  ),
  committee: { rule: 'majority', allMustVote: true, castingVote: true, meetsEvery: '1 month' },
});
