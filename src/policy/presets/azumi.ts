import {
  BANK_CLASSES,
  CLOSE,
  CORPORATE_CLASSES,
  FEDERAL_FROM_ANBIMA,
  forClasses,
  lastClose,
  listedFunds,
  optionModels,
  PRE_FROM_B3,
  preset,
  REFERENCE_PREMIUM,
  REFERENCE_PRICE,
  UNDERLYING,
} from './shared.js';
import { CALL_STEPS, CONTRACT_STEPS } from './standard/credit.js';
import { STANDARD_ADJUSTMENTS } from './standard/spreads.js';

/** The manual gives no figures: these are days of mean volume that the position would take to sell. */
const LIQUIDITY_BANDS = [
  { overDays: 20, percent: 2 },
  { overDays: 60, percent: 5 },
  { overDays: 120, percent: 10 },
];

const CREDIT = [
  ...CONTRACT_STEPS,
  { method: 'credit-pu', source: 'ANBIMA' },
  { method: 'credit-rate', source: 'ANBIMA' },
  ...CALL_STEPS,
  { method: 'credit-committee' },
  { method: 'credit-trades', maxAge: '90 days' },
  { method: 'credit-pool', statistic: 'median' },
  { method: 'credit-proxy', maxAge: '15 business days' },
  { method: 'credit-rating-curve', at: 'duration' },
  { method: 'credit-issuer-curve' },
];
const openingCarry = ['DI1'];

export const AZUMI = preset({
  code: 'azumi',
  name: "Modelled on Azumi's manual",
  steps: {
    FEDERAL_BOND: [...FEDERAL_FROM_ANBIMA, { method: 'federal-pool', statistic: 'median' }],
    ...forClasses(CORPORATE_CLASSES, CREDIT),
    ...forClasses(BANK_CLASSES, [
      ...CREDIT,
      { method: 'credit-issuer-curve', of: 'group' },
      { method: 'credit-issuer-curve', of: 'peers' },
    ]),
    REPO: [...CONTRACT_STEPS, { method: 'term-repo', ignoreCollateral: true }],
    SHARE: [CLOSE, lastClose('unlimited')],
    ...listedFunds('3 months'),
    BDR: [REFERENCE_PRICE, UNDERLYING],
    RIGHT: [CLOSE, { method: 'right-call' }],
    FUTURE: [
      { method: 'future-settlement', openingCarry },
      { method: 'future-theoretical', openingCarry },
    ],
    LISTED_OPTION: [REFERENCE_PREMIUM, { method: 'option-pool', statistic: 'median' }, ...optionModels()],
  },
  adjustments: [...STANDARD_ADJUSTMENTS, { method: 'liquidity-haircut', bands: LIQUIDITY_BANDS }],
  curves: { PRE: [...PRE_FROM_B3, { method: 'published-curve' }] },
  currency: [{ method: 'published-dollar', source: 'B3', key: 'SPOT-USD-CLEAN' }],
  committee: { rule: 'majority', vetoes: 2, meetsEvery: '1 month' },
});
