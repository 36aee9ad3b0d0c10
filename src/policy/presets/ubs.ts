import { CREDIT_CLASSES } from '../../instruments/credit/kinds.js';
import type { Policy } from '../policy.js';
import {
  CLOSE,
  FEDERAL_FROM_ANBIMA,
  forClasses,
  lastClose,
  listedFunds,
  openingAtLastPrice,
  optionModels,
  PRE_FROM_B3,
  preset,
  REFERENCE_PREMIUM,
  REFERENCE_PRICE,
  type Steps,
} from './shared.js';
import { ANBIMA_STEPS, CONTRACT_STEPS, TERMS_STEPS } from './standard/credit.js';
import { OTC_STEPS } from './standard/otc.js';

const VENDORS = ['BROADCAST', 'BLOOMBERG', 'REUTERS'];
const VENDOR_QUOTE = { method: 'vendor-quote', sources: VENDORS };

/** The manual gives no figure for how long a last close stands. */
const IDLE = '30 trading days';

/** Coffee's comes from New York's. */
const LISTED_VOLATILITY = [
  { from: 'committee' },
  { from: 'foreign-surface', of: 'ICF', surface: 'KC' },
  { from: 'surface' },
  { from: 'implied' },
  { from: 'historical' },
];

const FIRST_CALL = { method: 'first-call', belowPar: 'PERCENT_OF_PAR' };
const QUOTES = { statistic: 'mean', maxAge: '30 days' };

function bankPaper(maxAge: string): Steps {
  return [
    { method: 'credit-default' },
    { method: 'credit-committee', ordinaryOnly: true, scopes: ['paper'], maxAge },
    ...TERMS_STEPS,
    FIRST_CALL,
    { method: 'credit-committee', required: true, maxAge },
    { method: 'credit-pool', statistic: 'mean', minQuotes: 2, maxAge },
  ];
}

const CLOSING = preset({
  code: 'ubs',
  name: "Modelled on UBS's manual",
  steps: {
    FEDERAL_BOND: [...FEDERAL_FROM_ANBIMA, { method: 'federal-pool', statistic: 'mean', minQuotes: 2 }],
    ...forClasses(
      ['CORPORATE_CREDIT', 'PRIVATE_DEBENTURE', 'RECEIVABLES_CERTIFICATE'],
      [
        ...CONTRACT_STEPS,
        ...ANBIMA_STEPS,
        FIRST_CALL,
        { method: 'credit-committee' },
        { method: 'credit-proxy', source: 'ANBIMA', maxAge: '15 business days' },
        { method: 'credit-trades', maxAge: '90 days', widerQuotes: QUOTES },
        { method: 'credit-pool', ...QUOTES, qualifiers: ['FIRM'], carry: 'spread' },
        { method: 'credit-pool', ...QUOTES, carry: 'spread' },
        { method: 'credit-issuer-curve' },
        { method: 'credit-rating-curve' },
        { method: 'credit-issue-spread', maxAge: '120 days' },
      ],
    ),
    BANK_PAPER: bankPaper('21 business days'),
    ...forClasses(['BANK_BILL', 'LOAN_NOTE', 'COMMERCIAL_PAPER'], bankPaper('7 days')),
    REPO: [...CONTRACT_STEPS, { method: 'term-repo', liquidityPremium: 'COMMITTEE' }],
    SHARE: [CLOSE, lastClose(IDLE), VENDOR_QUOTE],
    ...listedFunds(IDLE),
    BDR: [REFERENCE_PRICE, { ...REFERENCE_PRICE, maxAge: IDLE }, VENDOR_QUOTE],
    RIGHT: [CLOSE, { method: 'right-call' }],
    FUTURE: [{ method: 'future-settlement' }, { method: 'future-vendor', sources: VENDORS }],
    LISTED_OPTION: [
      REFERENCE_PREMIUM,
      { method: 'option-vendor', sources: VENDORS },
      ...optionModels({ volatility: LISTED_VOLATILITY }),
    ],
    FLEXIBLE_OPTION: optionModels({
      volatility: ['committee', 'surface', 'pool', 'implied', 'index-surface', 'historical'].map((from) => ({
        from,
      })),
    }),
    SECURITIES_LOAN: [{ method: 'loan-accrual', accrual: 'PRO_RATA' }],
    CONVERTIBLE: [
      { method: 'convertible-from-trades', maxAge: '30 days' },
      { method: 'convertible-implied-volatility', maxAge: '30 days' },
      ...OTC_STEPS.CONVERTIBLE,
    ],
  },
  curves: { PRE: [...PRE_FROM_B3, ...VENDORS.map((source) => ({ method: 'published-curve', source }))] },
  currency: [{ method: 'published-dollar', source: 'B3' }, { method: 'future-less-casado' }],
  committee: { meetsEvery: '1 month' },
});

/** Credit that is held to maturity follows the rate of its issue, and not of its purchase. */
function onIssueCurve(policy: Policy): Policy {
  const steps = { ...policy.steps };
  for (const name of CREDIT_CLASSES)
    steps[name] = steps[name].map((step) =>
      step.method === 'held-to-maturity' ? { ...step, curve: 'ISSUE' } : step,
    );
  return { ...policy, steps };
}

export const UBS = openingAtLastPrice(onIssueCurve(CLOSING), 'NONE');
