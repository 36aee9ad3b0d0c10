import type { ALTERNATIVE_CLASSES } from '../../../instruments/alternatives/index.js';
import type { PolicyStep } from '../../policy.js';

const RECENT = '5 business days';

/** The day's quote, then any other steps, then the last quote. */
function quoted(quotes: string[], between: PolicyStep[] = [], maxAge = RECENT): PolicyStep[] {
  return [{ method: 'vendor-quote', quotes }, ...between, { method: 'vendor-quote', quotes, maxAge }];
}

const BY_RATE = [{ method: 'offshore-yield' }, { method: 'offshore-spread' }];

const FAIR_VALUE = { method: 'fair-value', monthsBeforeYearEnd: 3 };
const COST = { method: 'cost-less-impairment' };
// The investee's statements are as of the year's end itself, and take months to be audited.
const EQUITY_METHOD = { method: 'equity-method', monthsBeforeYearEnd: 0, graceDays: 120 };

export const ALTERNATIVE_STEPS: Record<(typeof ALTERNATIVE_CLASSES)[number], readonly PolicyStep[]> = {
  OPEN_FUND: [{ method: 'fund-quota' }, { method: 'last-fund-quota', maxAge: RECENT }],
  CLOSED_FUND: [{ method: 'fund-quota' }, { method: 'last-fund-quota', maxAge: '3 months' }],
  OFFSHORE_BOND: [
    ...quoted(['CLOSE', 'PRICE', 'MID'], BY_RATE),
    { method: 'offshore-as-credit' },
    ...BY_RATE.map((step) => ({ ...step, maxAge: RECENT })),
  ],
  OFFSHORE_SHARE: quoted(['CLOSE', 'PRICE', 'MID'], [{ method: 'underlying-price' }]),
  OFFSHORE_FUND: quoted(['QUOTA', 'CLOSE', 'PRICE']),
  OFFSHORE_FUTURE: quoted(['SETTLEMENT', 'CLOSE', 'PRICE']),
  OFFSHORE_OPTION: quoted(
    ['CLOSE', 'PREMIUM', 'PRICE', 'MID'],
    [{ method: 'offshore-option-model' }],
    '2 business days',
  ),
  OFFSHORE_SWAP: quoted(['LEVEL', 'PRICE', 'MID'], [], '2 business days'),
  PRIVATE_EQUITY: [FAIR_VALUE, EQUITY_METHOD, COST],
  PRIVATE_WARRANT: [COST],
  // A property stands at its cost only until its first appraisal falls due.
  REAL_ESTATE: [FAIR_VALUE, EQUITY_METHOD, { ...COST, maxAge: '12 months' }],
};
