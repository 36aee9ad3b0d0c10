import { z } from 'zod';
import type { Day } from '../calendar/day.js';
import type { Observation } from '../market/observation.js';
import { OBSERVATIONS } from '../market/observations.js';
import { missing, stale } from '../market/unavailable.js';
import { median } from '../math/statistics.js';
import type { MarketContext } from './context.js';

/** In basis points: the most that fixed rates may have moved for an old figure to stand. */
export const calmParameter = z.number().positive();

/** Whichever of these is still published shows how far the market went. */
const WITNESSES = ['DI1', 'LTN-', 'CURVE-PRE'];

const nameOf = ({ source, key, period, qualifier }: Observation): string =>
  `${source} ${key} ${period ?? ''} ${qualifier}`;

/** Throws unless the median move of fixed rates since a day is within the limit. With nothing to compare, it is not calm. */
export function requireCalm(
  { market, marketDate, trace }: MarketContext,
  since: Day,
  basisPoints: number,
): void {
  const [before = [], now = []] = market.map([since, marketDate], (day) =>
    market
      .map(WITNESSES, (key) => market.read(OBSERVATIONS, { key, prefix: true, from: day, to: day }))
      .flat()
      .filter(({ field }) => field === 'RATE'),
  );
  const earlier = new Map(before.map((rate) => [nameOf(rate), rate]));
  const moves = now.flatMap((rate) => {
    const last = earlier.get(nameOf(rate));
    if (!last) return [];
    trace?.input(last);
    trace?.input(rate);
    return rate.value.minus(last.value).abs().times(100);
  });
  if (moves.length === 0)
    throw missing(
      `no DI1, LTN or PRE rate of both ${since} and ${marketDate} shows that the market was calm`,
    );
  const move = median(moves);
  if (move.gt(basisPoints))
    throw stale(
      `rates moved ${move.toFixed()} basis points since ${since}, more than the ${basisPoints} of a calm market`,
    );
  trace?.step(
    'Move, in basis points',
    `median of ${moves.length} fixed rates' moves since ${since}, within ${basisPoints}`,
    move,
  );
}
