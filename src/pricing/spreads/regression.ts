import { z } from 'zod';
import { FIRST_DAY, type Day } from '../../calendar/day.js';
import { isTrade } from '../../market/issuers/trades.js';
import type { Observation } from '../../market/observation.js';
import { OBSERVATIONS } from '../../market/observations.js';
import { isQuotingInstitution } from '../../market/sources.js';
import { invalidData, missing, notApplicable, stale } from '../../market/unavailable.js';
import { present } from '../../math/collections.js';
import { round, sum } from '../../math/decimal.js';
import { leastSquares } from '../../math/statistics.js';
import type { MarketContext } from '../context.js';
import { priceAtRate } from '../credit/engine.js';
import { defineMethod } from '../method.js';
import { maxAgeParameter, oldestAllowed } from '../staleness.js';
import { warned } from './premium.js';
import { standIns } from './proxy.js';

const MOST_ASSETS = 10;

/** One rate for each day, in order: a publisher's before an institution's, and never a single trade's. */
function ratesByDay(key: string, from: Day, { market, marketDate }: MarketContext): Map<Day, Observation> {
  const rates = new Map<Day, Observation>();
  for (const found of market.read(OBSERVATIONS, { key, from, to: marketDate })) {
    if (found.field !== 'RATE' || isTrade(found)) continue;
    const earlier = rates.get(found.date);
    if (!earlier || isQuotingInstitution(earlier.source) || !isQuotingInstitution(found.source))
      rates.set(found.date, found);
  }
  return rates;
}

export const regression = defineMethod({
  code: 'credit-regression',
  description:
    "The rate that a least-squares fit of the paper's past rates on those of correlated assets gives for today.",
  families: ['CREDIT_SECURITY'],
  parameters: z.strictObject({
    /** For a paper to which the committee gave none in a PROXY decision. Anything with a daily rate serves. */
    assets: z.array(z.string().trim().toUpperCase()).min(1).optional(),
    /** How far back the fit looks. */
    window: maxAgeParameter.default('12 months'),
    /** Of the assets' rates that the fit is applied to. */
    maxAge: maxAgeParameter.default('0 business days'),
    minDays: z.int().min(3).default(20),
    minRSquared: z.number().min(0).max(1).default(0.5),
  }),
  price(paper, context, { assets, window, maxAge, minDays, minRSquared }) {
    const { market, marketDate, trace } = context;
    const chosen = standIns(paper, context);
    const codes = chosen?.codes ?? assets;
    if (!codes) throw notApplicable('the committee has named no assets to regress it on');
    if (codes.length > MOST_ASSETS) throw invalidData(`a regression takes up to ${MOST_ASSETS} assets`);
    const from = oldestAllowed(context, window) ?? FIRST_DAY;
    const series = market.map([paper.code, ...codes], (key) => ratesByDay(key, from, context));
    const days = [...present(series[0], 'its own rates').keys()].filter((day) =>
      series.every((rates) => rates.has(day)),
    );
    const needed = Math.max(minDays, codes.length + 2);
    if (days.length < needed)
      throw missing(
        `only ${days.length} of the ${needed} days needed have rates for it and for ${codes.join(', ')}`,
      );

    const samples = series.map((rates) => days.map((day) => present(rates.get(day), 'a rate')));
    const [y = [], ...xs] = samples.map((sample) => sample.map(({ value }) => value));
    const fit = leastSquares(y, xs);
    if (!fit) throw invalidData('no line can be fitted: a rate never moves, or one asset repeats the others');
    if (fit.rSquared.lt(minRSquared))
      throw invalidData(`the fit is too weak: R² is ${fit.rSquared.toFixed(4)}, below ${minRSquared}`);
    const terms = fit.slopes.map((slope, index) => {
      const last = present([...(series[index + 1]?.values() ?? [])].at(-1), 'a rate');
      if (last.date < (oldestAllowed(context, maxAge) ?? last.date))
        throw stale(`the last rate of ${last.key} is of ${last.date}, more than ${maxAge} old`);
      return { slope, last };
    });
    const rate = round(fit.intercept.plus(sum(terms.map(({ slope, last }) => slope.times(last.value)))), 4);

    if (chosen) trace?.decision(chosen.decision);
    for (const used of [...terms.map(({ last }) => last), ...samples.flat()]) trace?.input(used);
    trace?.step('R²', `of the fit over ${days.length} days`, round(fit.rSquared, 6));
    trace?.step(
      'Rate',
      `R4(${[fit.intercept.toFixed(8), ...terms.map(({ slope, last }) => `${slope.toFixed(8)} × ${last.value.toFixed()}`)].join(' + ')})`,
      rate,
    );
    const ages = terms.map(
      ({ last }) => last.date < marketDate && `The rate of ${last.key} is of ${last.date}.`,
    );
    return {
      ...warned(priceAtRate(paper, rate, context), ...ages),
      source: 'MODEL',
      fairValueLevel: 'LEVEL_3',
    };
  },
});
