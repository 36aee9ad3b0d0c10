import { addDays } from '../../../src/calendar/day.js';
import { PRESETS } from '../../../src/policy/presets/index.js';
import { figure, marketOf, priceIn } from '../../support/market.js';
import { marketWith, TODAY } from '../../pricing/spreads/support.js';

export * from '../../pricing/spreads/support.js';

export const presetOf = (code) => PRESETS.find((policy) => policy.code === code);
export const calendarDaysAgo = (count) => addDays(TODAY, -count);
export const b3 = (key, field, value, date = TODAY) => figure('B3', key, field, date, String(value));
export const from = (source, key, field, value, date = TODAY) =>
  figure(source, key, field, date, String(value));
export const flat = (source, name, rate, date = TODAY, field = 'RATE') =>
  figure(source, `CURVE-${name}`, field, date, String(rate), '2035-01-02');

const pricer =
  (build) =>
  (preset, code, figures = [], facts = {}, options = {}) =>
    priceIn(build(figures, facts), code, TODAY, { policy: presetOf(preset), ...options });

/** With PRE at 13% until yesterday and 14% today, and CDI at 12.15%. */
export const under = pricer(marketWith);
/** With nothing but the figures given. */
export const bare = pricer(marketOf);

/** The method and the value to four decimals, or "none". */
export const outcome = (price) => (price.priced ? by(price.method, price.value.toNumber()) : 'none');
export const by = (method, value) => `${method} ${value.toFixed(4)}`;

/** What is found with all the sources, then without the first, and so on until there are none. */
export function asSourcesGo(sources, find) {
  return [...sources, []].map((_, index) => find(sources.slice(index).flat()));
}

/** Simpson's rule, so that no expected premium comes from the code under test. */
function normal(x) {
  const density = (index) => Math.exp(-(((x * index) / 1000) ** 2) / 2);
  let total = density(0) + density(1000);
  for (let index = 1; index < 1000; index++) total += density(index) * (index % 2 ? 4 : 2);
  return 0.5 + (total * x) / 3000 / Math.sqrt(2 * Math.PI);
}

export function call(spot, strike, years, percent, volatility) {
  const [present, deviation] = [strike / (1 + percent / 100) ** years, (volatility / 100) * Math.sqrt(years)];
  const d1 = Math.log(spot / present) / deviation + deviation / 2;
  return spot * normal(d1) - present * normal(d1 - deviation);
}
