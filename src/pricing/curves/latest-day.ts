import { addDays, type Day } from '../../calendar/day.js';
import type { Observation } from '../../market/observation.js';
import { OBSERVATIONS } from '../../market/observations.js';
import { missing } from '../../market/unavailable.js';
import type { MarketContext } from '../context.js';
import { ifOlder, type Warning } from '../mark.js';
import { oldestAllowed } from '../staleness.js';

/** A curve older than this says nothing of today, and looking further back would load every contract's history. */
const LONGEST_LOOK_BACK = 366;

export interface DayOfFigures {
  day: Day;
  figures: Observation[];
  warnings: Warning[];
}

/**
 * The wanted figures under a prefix of keys, on the last day within the limit that has any.
 * @param what names them in the reason, such as "DI1 settlements"
 */
export function latestDayOf(
  context: MarketContext,
  prefix: string,
  maxAge: string,
  what: string,
  isWanted: (figure: Observation) => boolean,
): DayOfFigures {
  const { market, marketDate } = context;
  const from = oldestAllowed(context, maxAge) ?? addDays(marketDate, -LONGEST_LOOK_BACK);
  const all = market.read(OBSERVATIONS, { key: prefix, prefix: true, from, to: marketDate }).filter(isWanted);
  const day = all.at(-1)?.date;
  if (!day) throw missing(`no ${what} ${from === marketDate ? 'for' : `from ${from} to`} ${marketDate}`);
  return {
    day,
    figures: all.filter(({ date }) => date === day),
    warnings: ifOlder(day, marketDate, `Its ${what} are of ${day}.`),
  };
}
