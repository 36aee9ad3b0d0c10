import { z } from 'zod';
import type { Day } from '../../calendar/day.js';
import { contractMonth } from '../../instruments/contract-month.js';
import { calendarOn } from '../../market/calendars.js';
import type { Vertex } from '../../market/curves/curve.js';
import { OBSERVATIONS, oneDay, preferring } from '../../market/observations.js';
import { missing } from '../../market/unavailable.js';
import { groupBy } from '../../math/collections.js';
import { BUSINESS_DAYS_A_YEAR, roundedPower } from '../../math/compounding.js';
import { Decimal, percentOf } from '../../math/decimal.js';
import { calmParameter, requireCalm } from '../calm.js';
import type { MarketContext } from '../context.js';
import { tradingDay } from '../listed/close.js';
import type { Warning } from '../mark.js';
import { maxAgeParameter } from '../staleness.js';
import { defineCurveMethod } from './curve-method.js';
import { latestDayOf } from './latest-day.js';

const FACE = new Decimal(100_000);

/** The day's CDI at one business day, then each DI1's settlement rate. */
export function di1Vertices(
  context: MarketContext,
  maxAge: string,
): { day: Day; vertices: Vertex[]; warnings: Warning[] } {
  const { market, date, trace } = context;
  const { day, figures, warnings } = latestDayOf(
    context,
    'DI1',
    maxAge,
    'DI1 settlements',
    ({ source, key, field }) =>
      source === 'B3' &&
      (field === 'RATE' || field === 'SETTLEMENT') &&
      contractMonth(key.slice(3)) !== undefined,
  );
  const cdi = preferring(
    'B3',
    market.read(OBSERVATIONS, oneDay('CDI', day)).filter(({ field }) => field === 'RATE'),
  );
  if (!cdi) throw missing(`no CDI rate for ${day}`);
  trace?.input(cdi);

  const calendar = calendarOn(market, 'NATIONAL', date);
  const overnight = calendar.addBusinessDays(date, 1);
  const vertices = [...groupBy(figures, ({ key }) => key)].flatMap(([key, own]) => {
    const expiry = calendar.following(contractMonth(key.slice(3)) ?? day);
    // Of a rate and a PU, the one corrected last; of one record, the rate.
    const [used] = own.toSorted((a, b) => b.revision - a.revision || (a.field === 'RATE' ? -1 : 1));
    if (!used || expiry <= overnight) return [];
    trace?.input(used);
    if (used.field === 'RATE') return [{ date: expiry, rate: used.value }];
    const businessDays = calendarOn(market, 'NATIONAL', day).businessDays(day, expiry);
    const rate = percentOf(
      roundedPower(FACE.div(used.value), new Decimal(BUSINESS_DAYS_A_YEAR).div(businessDays), 5, 'HALF_UP'),
    );
    trace?.step(key, `R3(100 × ((100000 / ${used.value.toFixed()})^(252 / ${businessDays}) − 1))`, rate);
    return [{ date: expiry, rate }];
  });
  if (vertices.length === 0) throw missing(`no DI1 of ${day} expires after ${overnight}`);
  return { day, vertices: [{ date: overnight, rate: cdi.value }, ...vertices], warnings };
}

export const di1Curve = defineCurveMethod({
  code: 'di1-curve',
  description: "The day's CDI at one business day, then B3's DI1 settlements, flat-forward.",
  parameters: z.strictObject({
    maxAge: maxAgeParameter.default('0 trading days'),
    calmWithin: calmParameter.optional(),
  }),
  build(_code, context, { maxAge, calmWithin }) {
    const { day, vertices, warnings } = di1Vertices(context, maxAge);
    if (calmWithin && day < tradingDay(context)) requireCalm(context, day, calmWithin);
    return { source: 'B3', convention: 'EXPONENTIAL_252', interpolation: 'FLAT_FORWARD', vertices, warnings };
  },
});
