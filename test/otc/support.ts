import { calendarAsOf } from '../../src/calendar/calendar.js';
import { Decimal } from '../../src/math/decimal.js';
import { STANDARD } from '../../src/policy/presets/standard.js';
import { priceOf } from '../../src/policy/waterfall.js';
import { paymentsOn } from '../../src/pricing/otc/payments.js';
import { marketContext, Drawn } from '../../src/policy/market-context.js';
import { figure, listed, marketOf, priceIn } from '../support/market.js';

// An invented market of flat curves, whose figures a test can work out by hand.
export const START = '2026-03-02';
export const TODAY = '2026-06-01';
export const MATURITY = '2027-03-01';
export const CALENDAR = calendarAsOf('NATIONAL', TODAY);
export const du = (from, to) => CALENDAR.businessDays(from, to);
export const dc = (from, to) => (Date.parse(to) - Date.parse(from)) / 86_400_000;
export const grow = (percent, from, to) => (1 + percent / 100) ** (du(from, to) / 252);
/** CDI is 14.40% throughout, which B3 publishes as 0.053400% a day. */
export const cdi = (from, to, percent = 100) => (1 + (0.000534 * percent) / 100) ** du(from, to);

export const flat = (name, date, value, field = 'RATE', source = 'B3') => [
  figure(source, `CURVE-${name}`, field, date, String(value), '2040-01-02'),
];

export const baseFigures = (date = TODAY, pre = 13) => [
  ...CALENDAR.businessDaysIn(START, date).map((day) => figure('B3', 'CDI', 'RATE', day, '14.40')),
  ...flat('PRE', date, pre),
];

/** Turns the numbers of an input into decimals. */
export function decimals(input) {
  if (Array.isArray(input)) return input.map(decimals);
  if (typeof input === 'number') return new Decimal(input);
  if (typeof input !== 'object' || input === null) return input;
  return Object.fromEntries(
    Object.entries(input).map(([key, value]) => [key, key === 'periodMonths' ? value : decimals(value)]),
  );
}

export const instrument = (code, terms) => ({
  code,
  isin: null,
  name: code,
  terms,
  effectiveFrom: '2000-01-01',
});

let decisionId = 0;
export const decision = (kind, subject, value, term = null) => ({
  id: ++decisionId,
  kind,
  subject,
  value: new Decimal(value),
  text: null,
  term,
  from: '2026-01-01',
  to: '2030-01-01',
  reason: 'test',
  author: 'test',
});

export const marketWith = (terms, figures, { decisions = [], instruments = [] } = {}) =>
  marketOf(figures, { decisions, instruments: [instrument('X', terms), listed('ACME3'), ...instruments] });

/** Prices some terms, by the standard steps or by the one given. */
export function priced(terms, figures, { date = TODAY, step = undefined, basis = 'CLOSING', ...facts } = {}) {
  const classes = [
    'SWAP',
    'ASSET_FORWARD',
    'COVERED_SALE',
    'CURRENCY_FORWARD',
    'ELECTRICITY_FORWARD',
    'SECURITIES_LOAN',
    'STRUCTURED_NOTE',
  ];
  const own = Object.fromEntries(classes.map((name) => [name, [step]]));
  const policy = step ? { ...STANDARD, steps: { ...STANDARD.steps, ...own } } : STANDARD;
  return priceIn(marketWith(terms, figures, facts), 'X', date, { policy, basis });
}

export function valueOf(...given: Parameters<typeof priced>) {
  const price = priced(...given);
  if (!price.priced) throw new Error(price.reason);
  return price.value.toNumber();
}

/** What one unit is paid on a day, as [kind, amount] pairs. */
export function paid(terms, figures, date, facts = {}) {
  const inner = marketWith(terms, figures, facts);
  const request = { policy: STANDARD, date, basis: 'CLOSING' };
  const context = {
    ...marketContext(inner, request, new Drawn()),
    decisions: () => [],
    priceOf(other, _role, on = date) {
      const market =
        typeof other === 'string'
          ? inner
          : marketOf(figures, { instruments: [instrument(other.code, other.terms), listed('ACME3')] });
      const price = priceOf(market, other.code ?? other, { ...request, date: on });
      if (!price.priced) throw new Error(price.reason);
      return price;
    },
  };
  const result = paymentsOn(instrument('X', terms), context);
  return {
    ends: result.ends,
    payments: result.payments.map(({ kind, amount }) => [kind, amount.toNumber()]),
  };
}
