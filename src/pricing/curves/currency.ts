import { z } from 'zod';
import { daysBetween } from '../../calendar/day.js';
import { calendarOn } from '../../market/calendars.js';
import { ptax, spotRate } from '../../market/indexes/currency.js';
import { invalidData } from '../../market/unavailable.js';
import { percentOf, round } from '../../math/decimal.js';
import { defineCurveMethod } from './curve-method.js';

const currency = z
  .string()
  .toUpperCase()
  .regex(/^[A-Z]{3}$/)
  .default('USD');

export const couponFromForwards = defineCurveMethod({
  code: 'coupon-from-forwards',
  description:
    "A currency's coupon from PRE and its forwards: dirty over the PTAX of the day before, clean over the day's spot.",
  parameters: z.strictObject({ currency, clean: z.boolean().default(false) }),
  build(_code, { market, date, marketDate, trace, curve }, parameters) {
    const [pre, forwards] = [curve('PRE'), curve(`FX-${parameters.currency}`)];
    const calendar = calendarOn(market, 'NATIONAL', date);
    const start = parameters.clean
      ? spotRate(market, parameters.currency, marketDate, trace)
      : ptax(market, parameters.currency, calendar.addBusinessDays(date, -1), trace);
    const ends = forwards.vertices.map((forward) => forward.date).filter((day) => day > date);
    // A dirty rate holds the day's move of the currency, so it does not stand for a shorter term.
    const startsAtSpot = ends.length > 0 && ends.length < forwards.vertices.length;
    const next = startsAtSpot && !parameters.clean ? [calendar.addBusinessDays(date, 1)] : [];
    const vertices = [...new Set([...next, ...ends])].map((day) => {
      const forward = forwards.rate(day);
      if (forward.lte(0)) throw invalidData(`the forward for ${day} is not above zero`);
      const days = daysBetween(date, day);
      const rate = round(percentOf(pre.growth(day).times(start).div(forward)).times(360).div(days), 10);
      trace?.step(
        day,
        `100 × (${pre.growth(day).toFixed()} × ${start.toFixed()} / ${forward.toFixed()} − 1) × 360 / ${days}`,
        rate,
      );
      return { date: day, rate };
    });
    return { source: 'B3', convention: 'LINEAR_360', interpolation: 'LINEAR_FACTOR', vertices };
  },
});
