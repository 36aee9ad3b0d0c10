import { z } from 'zod';
import { contractMonth } from '../../instruments/contract-month.js';
import { calendarOn } from '../../market/calendars.js';
import { spotRate } from '../../market/indexes/currency.js';
import { attempt, Unavailable } from '../../market/unavailable.js';
import { maxAgeParameter } from '../staleness.js';
import { defineCurveMethod } from './curve-method.js';
import { latestDayOf } from './latest-day.js';

export const dollarFuturesCurve = defineCurveMethod({
  code: 'dollar-futures-curve',
  description:
    "The dollar's forward prices from the spot and B3's DOL settlements, which are for a thousand dollars.",
  parameters: z.strictObject({ maxAge: maxAgeParameter.default('0 trading days') }),
  build(_code, context, { maxAge }) {
    const calendar = calendarOn(context.market, 'NATIONAL', context.date);
    const { day, figures, warnings } = latestDayOf(
      context,
      'DOL',
      maxAge,
      'DOL settlements',
      ({ source, key, field }) =>
        source === 'B3' && field === 'SETTLEMENT' && contractMonth(key.slice(3)) !== undefined,
    );
    const vertices = figures.map((settlement) => {
      context.trace?.input(settlement);
      return {
        date: calendar.following(contractMonth(settlement.key.slice(3)) ?? settlement.date),
        rate: settlement.value.div(1000),
      };
    });
    // Last, to take the place of a future that expires today at yesterday's PTAX.
    const spot = attempt(() => spotRate(context.market, 'USD', day, context.trace));
    if (spot instanceof Unavailable)
      warnings.push(`With no spot or PTAX for ${day}, the first future stands for every shorter term.`);
    else vertices.push({ date: context.date, rate: spot });
    return { source: 'B3', convention: 'PRICE', interpolation: 'LINEAR', vertices, warnings };
  },
});
