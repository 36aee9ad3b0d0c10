import { calendarAsOf } from '../../../src/calendar/calendar.js';
import { addMonths } from '../../../src/calendar/day.js';
import { defineCreditSecurity } from '../../../src/instruments/credit/define.js';
import { Decimal } from '../../../src/math/decimal.js';
import { DEFAULT_ADMINISTRATOR } from '../../../src/policy/administrator.js';
import { figure } from '../../support/market.js';

/** Invented. From 2025-01-02 to 2026-01-02 there are 252 business days. */
export const PAPER = {
  code: 'PAPER',
  kind: 'CDB',
  issuer: 'Banco Exemplo',
  startDate: '2025-01-02',
  maturity: '2027-01-04',
  faceValue: '1000',
  index: 'FIXED',
  rate: '10',
};

export function registered(terms = {}) {
  const definition = defineCreditSecurity({ ...PAPER, ...terms });
  return { ...definition, effectiveFrom: definition.effectiveFrom ?? '2000-01-01' };
}

const CALENDAR = calendarAsOf('NATIONAL', '2025-01-02');
export const du = (from, to) => CALENDAR.businessDays(from, to);
export const years = (from, to) => du(from, to) / 252;

/** A flat curve from a vendor, as seen on a day. */
export const flatCurve = (code, date, rate) =>
  ['2029-01-02', '2040-01-02'].map((vertex) => figure('VENDOR', `CURVE-${code}`, 'RATE', date, rate, vertex));

export const cdi = (rate, from = '2024-12-30', to = '2027-01-05') =>
  CALENDAR.businessDaysIn(from, to).map((date) => figure('B3', 'CDI', 'RATE', date, rate));

/** Half a percent every month. */
export const inflation = (key) =>
  Array.from({ length: 30 }, (_, index) => addMonths('2024-10-01', index)).map((month, index) =>
    figure('IBGE', key, 'INDEX', month, (1000 * 1.005 ** index).toFixed(10), month),
  );

export const decided = (kind, subject, value, term = null) => ({
  id: Number(`${value}`.replace(/\D/g, '')),
  administrator: DEFAULT_ADMINISTRATOR,
  kind,
  subject,
  value: new Decimal(value),
  text: null,
  term,
  from: '2025-01-01',
  to: '2030-01-01',
  reason: 'invented',
  author: 'test',
});
