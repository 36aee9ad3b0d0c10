import { z } from 'zod';
import { daysBetween, type Day } from '../../calendar/day.js';
import { FEDERAL_BONDS, federalBondFromCode } from '../../instruments/federal-bond.js';
import type { Observation } from '../../market/observation.js';
import { OBSERVATIONS } from '../../market/observations.js';
import { Decimal } from '../../math/decimal.js';
import type { Price } from '../../policy/price.js';
import {
  areSurelyWithin,
  definePriceCheck,
  figuresBetween,
  marketDayBefore,
  recentFigures,
  selection,
  tolerance,
  type CheckContext,
} from './price-check.js';

const NEIGHBOURS = 4;

/** The day's rates of the nearest maturities of the same kind of federal bond. */
function neighbours(
  { instrument: { terms }, source }: Price,
  { market, marketDate }: CheckContext,
): Observation[] {
  if (terms.family !== 'FEDERAL_BOND') return [];
  const key = `${FEDERAL_BONDS[terms.kind].label}-`;
  return market
    .read(OBSERVATIONS, { key, prefix: true, from: marketDate, to: marketDate })
    .flatMap((rate) => {
      const other =
        rate.field === 'RATE' && rate.source === source ? federalBondFromCode(rate.key) : undefined;
      return other?.kind === terms.kind && other.maturity !== terms.maturity
        ? [{ rate, distance: Math.abs(daysBetween(other.maturity, terms.maturity)) }]
        : [];
    })
    .sort((a, b) => a.distance - b.distance)
    .slice(0, NEIGHBOURS)
    .map(({ rate }) => rate);
}

export const outlier = definePriceCheck({
  code: 'outlier',
  description:
    "A rate is far from all its source's rates of the week before or, for a federal bond, from those of all the nearest maturities.",
  parameters: z.strictObject({
    ...selection,
    points: tolerance('In percentage points. Within a year of maturity, it is divided by the years left.'),
    percent: tolerance('In percent of the other rate, where that is wider.').default(0),
  }),
  examine(price, context, { points, percent }) {
    const { terms } = price.instrument;
    const { marketDate } = context;
    const isOwn = ({ field, source }: Observation): boolean => field === 'RATE' && source === price.source;
    const rateOn = (day: Day): Observation | undefined =>
      figuresBetween(price, context, day, day).find(isOwn);
    const rate = rateOn(marketDate)?.value ?? (terms.family === 'FEDERAL_BOND' ? price.rate : undefined);
    if (!rate) return [];
    // Close to maturity, a centavo of price is a wide swing in rate.
    const maturity = 'maturity' in terms && typeof terms.maturity === 'string' ? terms.maturity : undefined;
    const years = maturity ? Math.min(1, Math.max(1, daysBetween(context.date, maturity)) / 365) : 1;
    const isFar = ({ value }: Observation): boolean =>
      !areSurelyWithin(rate, value, points) &&
      rate
        .minus(value)
        .abs()
        .gt(Decimal.max(points / years, value.abs().times(percent).div(100)));
    // Far from every one, so that a single wrong figure never accuses the good ones around it.
    const against = (others: readonly Observation[], what: string, name: 'key' | 'date'): string[] =>
      others.length >= 2 && others.every(isFar)
        ? [
            `its rate ${rate.toFixed()} is far from ${what}: ${others.map((other) => `${other[name]} ${other.value.toFixed()}`).join(', ')}`,
          ]
        : [];
    const last = rateOn(marketDayBefore(context));
    const past =
      last && !isFar(last)
        ? []
        : recentFigures(price, context).filter((other) => isOwn(other) && other.date < marketDate);
    return [
      ...against(neighbours(price, context), 'its neighbours', 'key'),
      ...against(past, 'its past', 'date'),
    ];
  },
});
