import type { OTC_CLASSES } from '../../../instruments/otc/index.js';
import type { PolicyStep } from '../../policy.js';

const QUOTE: PolicyStep = { method: 'otc-quote' };
const RECENT_QUOTE: PolicyStep = { ...QUOTE, maxAge: '5 business days' };

/** The models; the day's quotes; then the same models without the counterparty's spread, which warns. */
function modelled(...models: PolicyStep[]): PolicyStep[] {
  return [...models, QUOTE, ...models.map((model) => ({ ...model, counterpartySpread: 'OPTIONAL' }))];
}

export const OTC_STEPS: Record<(typeof OTC_CLASSES)[number], readonly PolicyStep[]> = {
  SWAP: modelled({ method: 'swap-curves' }),
  ASSET_FORWARD: modelled({ method: 'forward-asset' }),
  COVERED_SALE: [
    { method: 'forward-covered-sale' },
    QUOTE,
    { method: 'forward-covered-sale', spread: 'NONE' },
  ],
  CURRENCY_FORWARD: modelled({ method: 'forward-currency' }, { method: 'forward-currency', from: 'COUPON' }),
  ELECTRICITY_FORWARD: modelled(
    { method: 'forward-electricity' },
    { method: 'forward-electricity', minDays: 10 },
    { method: 'forward-electricity', days: 1 },
  ),
  SECURITIES_LOAN: [{ method: 'loan-accrual' }],
  STRUCTURED_NOTE: [{ method: 'note-parts' }, RECENT_QUOTE, { method: 'note-intrinsic' }],
  CONVERTIBLE: [{ method: 'note-parts' }, RECENT_QUOTE, { method: 'note-intrinsic' }],
};
