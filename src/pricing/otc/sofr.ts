import { addDays, dayNumber, daysBetween, weekdayOfNumber, type Day } from '../../calendar/day.js';
import type { Derived } from '../../market/indexes/monthly.js';
import { OBSERVATIONS } from '../../market/observations.js';
import { missing } from '../../market/unavailable.js';
import { growthOf, ONE, round } from '../../math/decimal.js';
import type { MarketContext } from '../context.js';

/** From a Friday to the Tuesday after a holiday. */
const LONGEST_RUN = 4;

/** SOFR compounded in arrears on actual/360. Each fixing runs until the next, so no US calendar is needed. */
export function sofrFactor({ market, trace }: MarketContext, from: Day, to: Day): Derived {
  const fixings = new Map(
    market
      .read(OBSERVATIONS, { key: 'SOFR', from: addDays(from, -LONGEST_RUN), to })
      .filter(({ field, date }) => field === 'RATE' && date < to)
      .map((fixing) => [fixing.date, fixing]),
  );
  const first = [...fixings.keys()].findLast((date) => date <= from);
  if (!first) throw missing(`no SOFR for ${from}`);
  const used = [...fixings.values()].filter(({ date }) => date >= first);
  const holidays: Day[] = [];
  const product = used.reduce((factor, fixing, index) => {
    const end = used[index + 1]?.date ?? to;
    if (daysBetween(fixing.date, end) > LONGEST_RUN)
      throw missing(`no SOFR between ${fixing.date} and ${end}`);
    for (let day = addDays(fixing.date, 1); day < end; day = addDays(day, 1))
      if (weekdayOfNumber(dayNumber(day)) % 6 !== 0) holidays.push(day);
    trace?.input(fixing);
    const days = daysBetween(index === 0 ? from : fixing.date, end);
    return factor.times(growthOf(fixing.value.times(days).div(360)));
  }, ONE);
  const value = round(product, 12);
  trace?.step('SOFR factor', `R12(product of 1 + SOFR × days / 360, from ${from} to ${to})`, value);
  return {
    value,
    warnings: holidays.length > 0 ? [`Taken as US holidays, having no SOFR: ${holidays.join(', ')}.`] : [],
  };
}
