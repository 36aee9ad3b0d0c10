import type { Calendar } from '../../calendar/calendar.js';
import { addDays, makeDay, yearOf, type Day } from '../../calendar/day.js';
import { groupBy } from '../../math/collections.js';
import { BUSINESS_DAYS_A_YEAR, roundedPower } from '../../math/compounding.js';
import { growthOf, ONE, type Decimal } from '../../math/decimal.js';
import { toDouble } from '../../math/scaled.js';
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
  /** `factor` less 1, as a double. */
  dailyRate: number;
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
      if (last?.observation.value.eq(observation.value))
        last = { observation, factor: last.factor, dailyRate: last.dailyRate };
      else {
        const factor = dailyFactor(observation.value);
        last = { observation, factor, dailyRate: toDouble(factor.minus(ONE)) };
      }
      rates.set(day, last);
    }
    return rates;
  });
}

/** The years that the days from `from` up to the day before `to` fall in. */
export function yearsSpanned(from: Day, to: Day): number[] {
  const years: number[] = [];
  for (let year = yearOf(from), last = yearOf(addDays(to, -1)); year <= last; year++) years.push(year);
  return years;
}

/** Loads, in one batch, the years that `overnightRates` will read. */
export function loadOvernightRates(market: Snapshot, index: OvernightIndex, from: Day, to: Day): void {
  market.map(yearsSpanned(from, to), (year) => ratesOfYear(market, index, year));
}

/** One entry for each of the year's business days. */
function ratesInOrder(
  market: Snapshot,
  index: OvernightIndex,
  year: number,
  calendar: Calendar,
): readonly (OvernightRate | undefined)[] {
  return market.memoIn(calendar, `${index} ${year}`, () => {
    const rates = ratesOfYear(market, index, year);
    const last = makeDay(year, 12, 31);
    const days = calendar.businessDaysIn(makeDay(year, 1, 1), last);
    return (calendar.isBusinessDay(last) ? [...days, last] : days).map((day) => rates.get(day));
  });
}

/** The rate of each business day from `from` up to the day before `to`. A gap is a missing input. */
export function overnightRates(market: Snapshot, index: OvernightIndex, from: Day, to: Day): OvernightRate[] {
  const calendar = calendarOn(market, 'NATIONAL', to);
  const years = market.map(yearsSpanned(from, to), (year) => ratesInOrder(market, index, year, calendar));
  const count = calendar.businessDays(from, to);
  const rates: OvernightRate[] = [];
  let place = calendar.businessDays(makeDay(yearOf(from), 1, 1), from);
  for (const ofYear of years) {
    for (; place < ofYear.length && rates.length < count; place++) {
      const rate = ofYear[place];
      if (!rate)
        throw missing(`no ${index} rate for ${calendar.businessDaysIn(from, to)[rates.length] ?? to}`);
      rates.push(rate);
    }
    place = 0;
  }
  return rates;
}
