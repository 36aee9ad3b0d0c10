import { Decimal } from '../../../src/math/decimal.js';
import { STANDARD } from '../../../src/policy/presets/standard.js';
import { priceIn } from '../../support/market.js';
import { paymentsOn } from '../../../src/pricing/derivatives/payments.js';
import { findInstrument } from '../../../src/market/instruments.js';

let policies = 0;

/** Options for `priceIn`: the standard policy, with other steps for one class. */
export const withSteps = (assetClass, ...steps) => ({
  policy: { ...STANDARD, code: `test-${++policies}`, steps: { ...STANDARD.steps, [assetClass]: steps } },
});

export const decision = (kind, subject, value) => ({
  id: 1,
  kind,
  subject,
  value: new Decimal(value),
  text: null,
  term: null,
  from: '2000-01-01',
  to: '2100-01-01',
  reason: 'test',
  author: 'test',
});

/** What one unit receives on a day, as [kind, amount] pairs, and whether it ends. */
export function paid(market, code, date) {
  const priceOf = (other, _role, on = date) => priceIn(market, other.code ?? other, on);
  const context = { market, date, marketDate: date, priceOf, exchangeRate: () => new Decimal(1) };
  const { payments, ends } = paymentsOn(findInstrument(market, code), context);
  return [payments.map(({ kind, amount }) => [kind, amount.toFixed()]), ends];
}
