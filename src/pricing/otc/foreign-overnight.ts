import { addDays, daysBetween, isWeekday, type Day } from '../../calendar/day.js';
import { isNamedOvernight } from '../../instruments/otc/foreign-rates.js';
import type { Derived } from '../../market/indexes/monthly.js';
import { OBSERVATIONS } from '../../market/observations.js';
import { missing } from '../../market/unavailable.js';
import { growthOf, ONE, round } from '../../math/decimal.js';
import type { MarketContext } from '../context.js';

/** `longestRun` is the most days that one fixing can stand for, over the place's longest holiday. */
const FIXINGS = {
  SOFR: { key: 'SOFR', year: 360, longestRun: 4, place: 'US' },
  ESTR: { key: 'INDEX-ESTR', year: 360, longestRun: 5, place: 'euro area' },
  SONIA: { key: 'INDEX-SONIA', year: 365, longestRun: 5, place: 'UK' },
  TONA: { key: 'INDEX-TONA', year: 365, longestRun: 7, place: 'Japanese' },
};

/**
 * Compounded in arrears. Each fixing runs until the next, so no foreign calendar is needed.
 * @param daysAYear for a rate that is not known by name
 */
export function foreignOvernightFactor(
  { market, trace }: MarketContext,
  name: string,
  from: Day,
  to: Day,
  daysAYear = 360,
): Derived {
  const { key, year, longestRun, place } = isNamedOvernight(name)
    ? FIXINGS[name]
    : { key: `INDEX-${name}`, year: daysAYear, longestRun: 7, place: 'foreign' };
  const fixings = new Map(
    market
      .read(OBSERVATIONS, { key, from: addDays(from, -longestRun), to })
      .filter(({ field, date }) => field === 'RATE' && date < to)
      .map((fixing) => [fixing.date, fixing]),
  );
  const first = [...fixings.keys()].findLast((date) => date <= from);
  if (!first) throw missing(`no ${name} for ${from}`);
  const used = [...fixings.values()].filter(({ date }) => date >= first);
  const holidays: Day[] = [];
  const product = used.reduce((factor, fixing, index) => {
    const end = used[index + 1]?.date ?? to;
    if (daysBetween(fixing.date, end) > longestRun)
      throw missing(`no ${name} between ${fixing.date} and ${end}`);
    for (let day = addDays(fixing.date, 1); day < end; day = addDays(day, 1))
      if (isWeekday(day)) holidays.push(day);
    trace?.input(fixing);
    const days = daysBetween(index === 0 ? from : fixing.date, end);
    return factor.times(growthOf(fixing.value.times(days).div(year)));
  }, ONE);
  const value = round(product, 12);
  trace?.step(`${name} factor`, `R12(product of 1 + ${name} × days / ${year}, from ${from} to ${to})`, value);
  return {
    value,
    warnings:
      holidays.length > 0 ? [`Taken as ${place} holidays, having no ${name}: ${holidays.join(', ')}.`] : [],
  };
}
