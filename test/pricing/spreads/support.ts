import { calendarAsOf } from '../../../src/calendar/calendar.js';
import { Decimal } from '../../../src/math/decimal.js';
import { STANDARD } from '../../../src/policy/presets/standard.js';
import { figure, marketOf, priceIn } from '../../support/market.js';

export const TODAY = '2025-02-11';
export const calendar = calendarAsOf('NATIONAL', TODAY);
export const du = (from, to) => calendar.businessDays(from, to);
export const daysAgo = (count) => calendar.addBusinessDays(TODAY, -count);

/** A fixed-rate bullet, whose price can be written in one line. */
export const paper = (code, terms = {}) => ({
  code,
  isin: null,
  name: code,
  effectiveFrom: '2000-01-01',
  terms: {
    family: 'CREDIT_SECURITY',
    kind: 'DEBENTURE',
    issuer: 'Açúcar União S/A',
    startDate: '2024-06-03',
    maturity: '2027-06-01',
    faceValue: '1000',
    index: 'FIXED',
    indexPercent: '100',
    rate: '12',
    ...terms,
  },
});

/** A flat PRE curve: 13% until the day before today, then 14%. */
export const preOn = (day) => (day < TODAY ? 13 : 14);
const DAYS = calendar.businessDaysIn('2024-12-02', '2025-02-12');
const BASE = DAYS.flatMap((day) => [
  figure('B3', 'CURVE-PRE', 'RATE', day, String(preOn(day)), '2035-01-02'),
  figure('B3', 'CDI', 'RATE', day, '12.15'),
]);

export const yieldAt = (spread, day = TODAY) => 100 * ((1 + preOn(day) / 100) * (1 + spread / 100) - 1);

/** The PU of `paper` at a yield, worked out apart from the engine. */
export function puAtYield(rate, day = TODAY, { startDate = '2024-06-03', maturity = '2027-06-01' } = {}) {
  return (1000 * 1.12 ** (du(startDate, maturity) / 252)) / (1 + rate / 100) ** (du(day, maturity) / 252);
}
export const puAt = (spread, day = TODAY, terms = {}) => puAtYield(yieldAt(spread, day), day, terms);

export const rateAt = (source, code, day, spread, qualifier = '') => ({
  source,
  key: code,
  date: day,
  period: null,
  qualifier,
  line: 1,
  figures: { RATE: yieldAt(spread, day).toFixed(10) },
});

let lastId = 0;
export const decision = (kind, subject, value, more = {}) => ({
  id: ++lastId,
  kind,
  subject,
  value: value === null ? null : new Decimal(value),
  text: null,
  term: null,
  from: '2025-02-03',
  to: '2025-12-31',
  reason: 'test',
  author: 'test',
  ...more,
});

export const marketWith = (figures = [], facts = {}) =>
  marketOf([...BASE, ...figures], { instruments: [paper('DEB')], ...facts });

let versions = 0;
export const policyWith = (steps, more = {}) => ({
  ...STANDARD,
  code: `variant-${++versions}`,
  steps: { ...STANDARD.steps, CORPORATE_CREDIT: steps },
  ...more,
});

export const priced = (market, steps = undefined, code = 'DEB') =>
  priceIn(market, code, TODAY, steps && { policy: policyWith(steps) });
export const valueOf = (price) => (price.priced ? price.value.toNumber() : price.reason);
