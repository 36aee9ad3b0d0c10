import { addDays, makeDay, yearOf, type Day } from '../../calendar/day.js';
import { groupBy } from '../../math/collections.js';
import { BUSINESS_DAYS_A_YEAR, roundedPower } from '../../math/compounding.js';
import { growthOf, ONE, type Decimal } from '../../math/decimal.js';
import { calendarOn } from '../calendars.js';
import type { Observation } from '../observation.js';
import { OBSERVATIONS, preferring } from '../observations.js';
import type { Snapshot } from '../snapshot.js';
import { missing } from '../unavailable.js';

export type OvernightIndex = 'CDI' | 'SELIC';

const PUBLISHER: Record<OvernightIndex, string> = { CDI: 'B3', SELIC: 'BCB' };
const ONE_DAY = ONE.div(BUSINESS_DAYS_A_YEAR);

/** R8((1 + rate)^(1/252)): 14.40% a year gives 1.00053400. */
export function dailyFactor(annualPercent: Decimal): Decimal {
  return roundedPower(growthOf(annualPercent), ONE_DAY, 8, 'HALF_UP');
}

export interface OvernightRate {
  observation: Observation;
  /** Its `dailyFactor`. */
  factor: Decimal;
}

/** Whole years are loaded, so that accruals over different periods share their reads. */
function ratesOfYear(market: Snapshot, index: OvernightIndex, year: number): ReadonlyMap<Day, OvernightRate> {
  return market.memo(`${index} rates of ${year}`, () => {
    const observations = market.read(OBSERVATIONS, {
      key: index,
      from: makeDay(year, 1, 1),
      to: makeDay(year, 12, 31),
    });
    const rates = new Map<Day, OvernightRate>();
    let last: OvernightRate | undefined;
    for (const [day, candidates] of groupBy(
      observations.filter(({ field }) => field === 'RATE'),
      ({ date }) => date,
    )) {
      const observation = preferring(PUBLISHER[index], candidates);
      // An impossible rate is as good as none.
      if (!observation?.value.gt(-100)) continue;
      last = {
        observation,
        factor: last?.observation.value.eq(observation.value) ? last.factor : dailyFactor(observation.value),
      };
      rates.set(day, last);
    }
    return rates;
  });
}

/** The years that the days from `from` up to the day before `to` fall in. */
export function yearsSpanned(from: Day, to: Day): number[] {
  return Array.from(
    { length: Math.max(yearOf(addDays(to, -1)) - yearOf(from) + 1, 0) },
    (_, offset) => yearOf(from) + offset,
  );
}

/** Loads, in one batch, the years that `overnightRates` will read. */
export function loadOvernightRates(market: Snapshot, index: OvernightIndex, from: Day, to: Day): void {
  market.map(yearsSpanned(from, to), (year) => ratesOfYear(market, index, year));
}

/** The rate of each business day from `from` up to the day before `to`. A gap is a missing input. */
export function overnightRates(market: Snapshot, index: OvernightIndex, from: Day, to: Day): OvernightRate[] {
  const years = market.map(yearsSpanned(from, to), (year) => ratesOfYear(market, index, year));
  return calendarOn(market, 'NATIONAL', to)
    .businessDaysIn(from, to)
    .map((day) => {
      const rate = years[yearOf(day) - yearOf(from)]?.get(day);
      if (!rate) throw missing(`no ${index} rate for ${day}`);
      return rate;
    });
}
