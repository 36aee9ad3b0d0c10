import { z } from 'zod';
import { FIRST_DAY, type Day } from '../calendar/day.js';
import type { Decision } from '../market/decision.js';
import { isTrade } from '../market/issuers/trades.js';
import type { Observation, ObservationField } from '../market/observation.js';
import { OBSERVATIONS } from '../market/observations.js';
import { isQuotingInstitution } from '../market/sources.js';
import { invalidData, missing, notApplicable, stale } from '../market/unavailable.js';
import { present } from '../math/collections.js';
import { round, sum, type Decimal } from '../math/decimal.js';
import { leastSquares } from '../math/statistics.js';
import type { MarketContext } from './context.js';
import { ifOlder, type Warning } from './mark.js';
import { maxAgeParameter, oldestAllowed } from './staleness.js';

const MOST_ASSETS = 10;

export const regressionParameters = z.strictObject({
  /** For an instrument to which the committee gave none in a PROXY decision. Anything with a daily figure serves. */
  assets: z.array(z.string().trim().toUpperCase()).min(1).optional(),
  /** How far back the fit looks. */
  window: maxAgeParameter.default('12 months'),
  /** Of the assets' figures that the fit is applied to. */
  maxAge: maxAgeParameter.default('0 business days'),
  minDays: z.int().min(3).default(20),
  minRSquared: z.number().min(0).max(1).default(0.5),
});

const MEASURES = {
  rate: { name: 'Rate', fields: ['RATE'], decimals: 4 },
  price: { name: 'Quote', fields: ['CLOSE', 'SETTLEMENT', 'PRICE', 'QUOTA', 'LEVEL'], decimals: 8 },
} satisfies Record<string, { name: string; fields: ObservationField[]; decimals: number }>;

/** Of the first field that the key has, one figure a day: a publisher's before an institution's, and never a single trade's. */
function figuresByDay(
  key: string,
  fields: readonly ObservationField[],
  from: Day,
  { market, marketDate }: MarketContext,
): Map<Day, Observation> {
  const all = market.read(OBSERVATIONS, { key, from, to: marketDate }).filter((found) => !isTrade(found));
  const wanted = fields.find((name) => all.some(({ field }) => field === name));
  const figures = new Map<Day, Observation>();
  for (const found of all.filter(({ field }) => field === wanted)) {
    const earlier = figures.get(found.date);
    if (!earlier || isQuotingInstitution(earlier.source) || !isQuotingInstitution(found.source))
      figures.set(found.date, found);
  }
  return figures;
}

/** Today's rate or price, from a least-squares fit of the instrument's past ones on those of other assets. */
export function fitted(
  code: string,
  measure: keyof typeof MEASURES,
  chosen: { decision: Decision; codes: string[] } | undefined,
  context: MarketContext,
  { assets, window, maxAge, minDays, minRSquared }: z.infer<typeof regressionParameters>,
): { value: Decimal; warnings: Warning[] } {
  const { name, fields, decimals } = MEASURES[measure];
  const { market, marketDate, trace } = context;
  const codes = chosen?.codes ?? assets;
  if (!codes) throw notApplicable('the committee has named no assets to regress it on');
  if (codes.length > MOST_ASSETS) throw invalidData(`a regression takes up to ${MOST_ASSETS} assets`);
  const from = oldestAllowed(context, window) ?? FIRST_DAY;
  const series = market.map([code, ...codes], (key) => figuresByDay(key, fields, from, context));
  const days = [...present(series[0], 'its own figures').keys()].filter((day) =>
    series.every((figures) => figures.has(day)),
  );
  const needed = Math.max(minDays, codes.length + 2);
  if (days.length < needed)
    throw missing(
      `only ${days.length} of the ${needed} days needed have ${measure}s for it and for ${codes.join(', ')}`,
    );

  const samples = series.map((figures) => days.map((day) => present(figures.get(day), 'a figure')));
  const [y = [], ...xs] = samples.map((sample) => sample.map(({ value }) => value));
  const fit = leastSquares(y, xs);
  if (!fit)
    throw invalidData(`no line can be fitted: a ${measure} never moves, or one asset repeats the others`);
  if (fit.rSquared.lt(minRSquared))
    throw invalidData(`the fit is too weak: R² is ${fit.rSquared.toFixed(4)}, below ${minRSquared}`);
  const terms = fit.slopes.map((slope, index) => {
    const last = present([...(series[index + 1]?.values() ?? [])].at(-1), 'a figure');
    if (last.date < (oldestAllowed(context, maxAge) ?? last.date))
      throw stale(`the last ${measure} of ${last.key} is of ${last.date}, more than ${maxAge} old`);
    return { slope, last };
  });
  const value = round(
    fit.intercept.plus(sum(terms.map(({ slope, last }) => slope.times(last.value)))),
    decimals,
  );

  if (chosen) trace?.decision(chosen.decision);
  for (const used of [...terms.map(({ last }) => last), ...samples.flat()]) trace?.input(used);
  trace?.step('R²', `of the fit over ${days.length} days`, round(fit.rSquared, 6));
  trace?.step(
    name,
    `R${decimals}(${[fit.intercept.toFixed(8), ...terms.map(({ slope, last }) => `${slope.toFixed(8)} × ${last.value.toFixed()}`)].join(' + ')})`,
    value,
  );
  const warnings = terms.flatMap(({ last }) =>
    ifOlder(last.date, marketDate, `The ${measure} of ${last.key} is of ${last.date}.`),
  );
  return { value, warnings };
}
