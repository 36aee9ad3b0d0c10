import type { PolicyStep } from '../policy.js';
import {
  BANK_CLASSES,
  CLOSE,
  CORPORATE_CLASSES,
  FEDERAL_FROM_ANBIMA,
  forClasses,
  lastClose,
  openingAtLastPrice,
  optionModels,
  PRE_FROM_B3,
  preset,
  REFERENCE_PREMIUM,
  REFERENCE_PRICE,
  UNDERLYING,
} from './shared.js';
import { ANBIMA_STEPS, TERMS_STEPS } from './standard/credit.js';

// The manual gives no figure for these.
const CALM = { maxAge: '3 business days', calmWithin: 15 };
const DELEGATED_LIMIT = 0.5;
const LAST_SETTLEMENT_AGE = '5 trading days';
const LAST_VOLATILITY_AGE = '30 trading days';

const unlessThin = (step: PolicyStep): PolicyStep => ({ ...step, unlessThinlyTraded: true });

const CALLS = { method: 'weighted-calls', required: true };
const BY_COMMITTEE = [
  { method: 'credit-committee', required: true },
  // A new issuer, until the committee's next meeting.
  { method: 'credit-last-purchase', of: 'issuer', maxAge: '10 business days' },
];
const RECENT_CLOSE = [CLOSE, lastClose('7 days')].map(unlessThin);
const QUOTA = { method: 'administrator-quota', maxAge: '3 months' };

const CLOSING = preset({
  code: 'sicredi',
  name: "Modelled on Sicredi's manual",
  steps: {
    FEDERAL_BOND: [
      ...FEDERAL_FROM_ANBIMA,
      { method: 'federal-interpolation', source: 'ANBIMA', extrapolate: true },
      { method: 'federal-last-differential', source: 'ANBIMA', ...CALM },
      { method: 'federal-pool', statistic: 'mean' },
    ],
    ...forClasses(CORPORATE_CLASSES, [
      { method: 'credit-default' },
      ...TERMS_STEPS,
      { method: 'credit-committee', onlyIfWiderThan: 'ANBIMA' },
      ...ANBIMA_STEPS,
      CALLS,
      { method: 'credit-last-spread', source: 'ANBIMA', maxAge: '15 business days' },
      ...BY_COMMITTEE,
    ]),
    ...forClasses(BANK_CLASSES, [
      { method: 'credit-default' },
      { method: 'credit-committee', scopes: ['paper'], ordinaryOnly: true },
      ...TERMS_STEPS,
      { method: 'contract-rate', kinds: ['RDB'] },
      CALLS,
      ...BY_COMMITTEE,
    ]),
    SHARE: [unlessThin(CLOSE), lastClose('unlimited')],
    LISTED_FUND: [...RECENT_CLOSE, QUOTA],
    ETF: [...RECENT_CLOSE, { method: 'index-move', source: 'B3', maxAge: '12 months' }, QUOTA],
    BDR: [unlessThin(REFERENCE_PRICE), UNDERLYING],
    RIGHT: [...[CLOSE, lastClose('unlimited')].map(unlessThin), { method: 'right-call' }],
    FUTURE: [
      { method: 'future-settlement' },
      { method: 'future-last-settlement', maxAge: LAST_SETTLEMENT_AGE },
    ],
    LISTED_OPTION: [
      unlessThin(REFERENCE_PREMIUM),
      ...optionModels({
        volatility: [
          { from: 'committee' },
          { from: 'implied', maxAge: LAST_VOLATILITY_AGE },
          { from: 'surface' },
          { from: 'historical' },
        ],
      }),
    ],
    SECURITIES_LOAN: [
      { method: 'loan-as-deposit' },
      { method: 'loan-as-deposit', counterpartySpread: 'OPTIONAL' },
    ],
  },
  curves: {
    PRE: [
      ...PRE_FROM_B3,
      ...PRE_FROM_B3.map((step) => ({ ...step, ...CALM })),
      { method: 'federal-spread-curve', maxAge: '15 business days' },
    ],
  },
  committee: { rule: 'unanimity', meetsEvery: '10 business days', delegatedLimit: DELEGATED_LIMIT },
});

export const SICREDI = openingAtLastPrice(CLOSING, 'OVERNIGHT');
