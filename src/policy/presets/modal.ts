import {
  BANK_CLASSES,
  CLOSE,
  CORPORATE_CLASSES,
  FEDERAL_FROM_ANBIMA,
  forClasses,
  lastClose,
  optionModels,
  preset,
  REFERENCE_PRICE,
} from './shared.js';
import { ANBIMA_STEPS, CALL_STEPS, CONTRACT_STEPS } from './standard/credit.js';
import { STANDARD_CURVES } from './standard/curves.js';

const MID = { method: 'bid-ask-mid', source: 'B3' };
const VENDORS = { method: 'vendor-quote', sources: ['REUTERS', 'BLOOMBERG'] };
const SPECIAL_TERMS = [...CALL_STEPS, { method: 'credit-committee' }];
const RATING_CURVE = { method: 'credit-rating-curve' };

// The manual gives no figure for these two.
const LOCK_UP = '90 days';
const LARGE_BANKS_PERCENT = 50;

export const MODAL = preset({
  code: 'modal',
  name: "Modelled on Modal's manual",
  steps: {
    FEDERAL_BOND: [...FEDERAL_FROM_ANBIMA, { method: 'federal-pool', sources: ['DESK'] }],
    ...forClasses(CORPORATE_CLASSES, [
      ...CONTRACT_STEPS,
      { method: 'credit-issue-spread', maxAge: LOCK_UP, lockUp: true },
      ...ANBIMA_STEPS,
      ...SPECIAL_TERMS,
      { method: 'credit-pool', statistic: 'mean', minQuotes: 2, maxAge: '3 business days' },
      { method: 'credit-proxy', maxAge: '15 business days' },
      { method: 'credit-similar', quotes: false },
      RATING_CURVE,
    ]),
    ...forClasses(BANK_CLASSES, [
      ...CONTRACT_STEPS,
      ...SPECIAL_TERMS,
      { method: 'credit-issuer-curve' },
      { method: 'credit-issuer-curve', of: 'peers', sameRating: true, beyond: 'refuse' },
      { ...RATING_CURVE, peerGroup: 'LARGE-BANKS', grades: ['AAA'], curve: 'LARGE-BANKS' },
      RATING_CURVE,
    ]),
    SHARE: [CLOSE, lastClose('10 trading days'), MID, VENDORS, { method: 'vendor-quote', sources: ['DESK'] }],
    BDR: [CLOSE, REFERENCE_PRICE, MID, VENDORS, { method: 'vendor-quote', sources: ['DESK'] }],
    RIGHT: [
      CLOSE,
      { method: 'right-call', dilution: 'required', onlyOnShares: true },
      { method: 'right-intrinsic', dilution: 'required' },
    ],
    LISTED_OPTION: [{ method: 'option-average', source: 'B3', minTrades: 500 }, ...optionModels()],
  },
  curves: {
    IPCA: STANDARD_CURVES['IPCA-SWAP'],
    'LARGE-BANKS': [{ method: 'curve-share', of: 'CREDIT-AAA', percent: LARGE_BANKS_PERCENT }],
  },
  committee: { meetsEvery: undefined },
});
