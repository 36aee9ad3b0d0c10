import { daysBetween, type Day } from '../../calendar/day.js';
import { calendarOn } from '../../market/calendars.js';
import type { Vertex } from '../../market/curves/curve.js';
import { ptax, spotRate } from '../../market/indexes/currency.js';
import { present } from '../../math/collections.js';
import { growthOf, percentOf, round, type Decimal } from '../../math/decimal.js';
import type { MarketContext } from '../context.js';

/** The spot of a day, as far as it is known, over the PTAX of the day before. */
function dollarMove({ market, date, marketDate, trace }: MarketContext, day: Day): Decimal {
  const before = calendarOn(market, 'NATIONAL', date).addBusinessDays(day, -1);
  return spotRate(market, 'USD', day < marketDate ? day : marketDate, trace).div(
    ptax(market, 'USD', before, trace),
  );
}

/**
 * A dirty dollar coupon holds its own day's move of the dollar, which a later day's PTAX would count again. So it
 * is the clean rate that carries over, and it is made dirty anew.
 * @param end of the term that the rate is for
 * @param until the day to give the rate for, if not `end`
 */
export function carriedDirtyCoupon(
  context: MarketContext,
  [from, to]: readonly [Day, Day],
  { date: end, rate }: Vertex,
  until = end,
): Decimal {
  const [then, now] = context.market.map([from, to], (day) => dollarMove(context, day));
  const [before, left] = [daysBetween(from, end), daysBetween(to, until)];
  const clean = percentOf(growthOf(rate.times(before).div(360)).times(present(then, 'a move'))).div(before);
  const dirty = percentOf(growthOf(clean.times(left)).div(present(now, 'a move')));
  const value = round(dirty.times(360).div(left), 10);
  context.trace?.step(
    `Dirty coupon to ${until}`,
    `at the clean rate, ${clean.times(360).toFixed(6)}%, that ${rate.toFixed()}% held on ${from}`,
    value,
  );
  return value;
}

/** A whole curve of an earlier day. It gains the next business day, since a dirty rate does not hold for a shorter term. */
export function carriedDirtyCurve(context: MarketContext, from: Day, vertices: readonly Vertex[]): Vertex[] {
  const { market, date } = context;
  const live = vertices.filter((vertex) => vertex.date > date).sort((a, b) => (a.date < b.date ? -1 : 1));
  const next = calendarOn(market, 'NATIONAL', date).addBusinessDays(date, 1);
  const carried = (vertex: Vertex, until = vertex.date): Vertex => ({
    date: until,
    rate: carriedDirtyCoupon(context, [from, date], vertex, until),
  });
  const [first] = live;
  return [
    ...(first && first.date > next ? [carried(first, next)] : []),
    ...live.map((each) => carried(each)),
  ];
}
