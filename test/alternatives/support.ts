import { Decimal } from '../../src/math/decimal.js';
import { Drawn, marketContext } from '../../src/policy/market-context.js';
import { STANDARD } from '../../src/policy/presets/standard.js';
import { paymentsOn } from '../../src/pricing/alternatives/payments.js';
import { figure, priceIn } from '../support/market.js';

export const DAY = '2026-06-10';

/** An input with every text that is a number turned into a decimal, as the API does. */
export const withDecimals = (input) =>
  JSON.parse(JSON.stringify(input), (_, value) =>
    typeof value === 'string' && /^-?[\d.]+$/.test(value) ? new Decimal(value) : value,
  );

export const instrument = (code, terms) => ({
  code,
  isin: null,
  name: code,
  terms,
  effectiveFrom: '2000-01-01',
});

export const dollar = (date, value = '5') => figure('BCB', 'PTAX-USD', 'ASK', date, value);

/** The same rate at every term. */
export const flatCurve = (name, rate, date = DAY, source = 'B3') =>
  ['2026-07-01', '2040-01-02'].map((vertex) => figure(source, `CURVE-${name}`, 'RATE', date, rate, vertex));

export const policyWith = (steps) => ({
  policy: { ...STANDARD, code: JSON.stringify(steps), steps: { ...STANDARD.steps, ...steps } },
});

/** The value and its method, or the reasons why there is none. */
export function brief(market, code, date = DAY, options = {}) {
  const price = priceIn(market, code, date, options);
  return price.priced
    ? `${price.value.toFixed()} ${price.method}`
    : [price.reason, ...price.attempts.map(({ reason }) => reason)].join('; ');
}

export function paid(market, held, date) {
  const context = {
    ...marketContext(market, { policy: STANDARD, date, basis: 'CLOSING' }, new Drawn()),
    priceOf: (code, _, on) => priceIn(market, code, on ?? date),
  };
  const { payments, ends } = paymentsOn(held, context);
  return [...payments.map(({ kind, amount }) => `${kind} ${amount.toFixed()}`), ...(ends ? ['ends'] : [])];
}
