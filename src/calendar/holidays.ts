import { addDays, makeDay, type Day } from './day.js';

/** Black Consciousness Day became national by a law of December 2023; the market counted it from this day. */
export const BLACK_CONSCIOUSNESS_KNOWN_FROM: Day = '2023-12-26';

const FIXED_NATIONAL = ['01-01', '04-21', '05-01', '09-07', '10-12', '11-02', '11-15', '12-25'];
/** Carnival Monday and Tuesday, Good Friday and Corpus Christi. */
const DAYS_FROM_EASTER = [-48, -47, -2, 60];

/** The Gregorian computus. */
function easterSunday(year: number): Day {
  const golden = year % 19;
  const century = Math.floor(year / 100);
  const moonShift = century - Math.floor(century / 4) - Math.floor((8 * century + 13) / 25);
  const epact = (19 * golden + moonShift + 15) % 30;
  const fullMoon = epact - (epact === 29 || (epact === 28 && golden > 10) ? 1 : 0);
  const weekday = (year + Math.floor(year / 4) + fullMoon + 2 - century + Math.floor(century / 4)) % 7;
  return addDays(makeDay(year, 3, 28), fullMoon - weekday);
}

export function nationalHolidays(year: number, withBlackConsciousness: boolean): Day[] {
  const easter = easterSunday(year);
  return [
    ...FIXED_NATIONAL.map((monthAndDay) => `${year}-${monthAndDay}`),
    ...DAYS_FROM_EASTER.map((days) => addDays(easter, days)),
    ...(withBlackConsciousness && year >= 2024 ? [makeDay(year, 11, 20)] : []),
  ];
}

/** The exchange's own closures, but for the year's last business day, which depends on the national calendar. */
export function exchangeHolidays(year: number): Day[] {
  const closures = [makeDay(year, 12, 24)];
  if (year <= 2021) closures.push(makeDay(year, 1, 25));
  // São Paulo brought these two forward in 2020, and the exchange opened on them.
  if (year <= 2021 && year !== 2020) {
    if (year >= 1997) closures.push(makeDay(year, 7, 9));
    if (year >= 2004) closures.push(makeDay(year, 11, 20));
  }
  return closures;
}
