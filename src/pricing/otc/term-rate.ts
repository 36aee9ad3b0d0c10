import { addDays, isWeekday, type Day } from '../../calendar/day.js';
import { lastObserved } from '../../market/observations.js';
import { missing } from '../../market/unavailable.js';
import { round, type Decimal } from '../../math/decimal.js';
import type { MarketContext } from '../context.js';

function weekdaysBefore(day: Day, count: number): Day {
  if (count === 0 && isWeekday(day)) return day;
  const before = addDays(day, -1);
  return weekdaysBefore(before, count > 0 && isWeekday(before) ? count - 1 : count);
}

/**
 * A period's rate that is set in advance, in percent a year: its fixing once that is due, else its curve's forward.
 * @param years the whole period, on the contract's day count
 */
export function termRate(
  { market, date, marketDate, curve, trace }: MarketContext,
  { name, fixingDays = 2 }: { name: string; fixingDays?: number | undefined },
  { start, end }: { start: Day; end: Day },
  years: Decimal,
): Decimal {
  const day = weekdaysBefore(start, fixingDays);
  if (day > marketDate && start >= date) {
    const forwards = curve(`TERM-${name}`);
    const rate = round(forwards.growth(end).div(forwards.growth(start)).minus(1).times(100).div(years), 10);
    trace?.step(`${name} from ${start}`, `the forward of TERM-${name} to ${end}`, rate);
    return rate;
  }
  const fixing = lastObserved(market, { key: `INDEX-${name}`, field: 'RATE', to: day });
  if (fixing?.date !== day) throw missing(`no RATE of INDEX-${name} for ${day}, its fixing for ${start}`);
  trace?.input(fixing);
  return fixing.value;
}
