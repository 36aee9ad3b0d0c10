import { Decimal, growthOf } from '../math/decimal.js';
import type { Calendar } from './calendar.js';
import { dayOfMonth, daysBetween, monthOf, yearOf, type Day } from './day.js';

export const DAY_COUNTS = ['BUSINESS_252', 'ACTUAL_360', 'ACTUAL_365', 'THIRTY_360'] as const;
export type DayCount = (typeof DAY_COUNTS)[number];

export const COMPOUNDINGS = ['EXPONENTIAL', 'LINEAR'] as const;
export type Compounding = (typeof COMPOUNDINGS)[number];

export const DAYS_A_YEAR: Record<DayCount, number> = {
  BUSINESS_252: 252,
  ACTUAL_360: 360,
  ACTUAL_365: 365,
  THIRTY_360: 360,
};

/** The bond basis: a 31st at the end counts as the 30th only when the period starts on a 30th or 31st. */
function thirty360Days(from: Day, to: Day): number {
  const start = Math.min(dayOfMonth(from), 30);
  const end = start === 30 ? Math.min(dayOfMonth(to), 30) : dayOfMonth(to);
  return 360 * (yearOf(to) - yearOf(from)) + 30 * (monthOf(to) - monthOf(from)) + end - start;
}

export function countDays(dayCount: DayCount, from: Day, to: Day, calendar: Calendar): number {
  if (dayCount === 'BUSINESS_252') return calendar.businessDays(from, to);
  return dayCount === 'THIRTY_360' ? thirty360Days(from, to) : daysBetween(from, to);
}

export function yearsBetween(dayCount: DayCount, from: Day, to: Day, calendar: Calendar): Decimal {
  return new Decimal(countDays(dayCount, from, to, calendar)).div(DAYS_A_YEAR[dayCount]);
}

/** What 1 grows to, unrounded: 10% over 2 years is 1.21 exponential and 1.2 linear. */
export function accrualFactor(percent: Decimal, years: Decimal, compounding: Compounding): Decimal {
  return compounding === 'LINEAR' ? growthOf(percent.times(years)) : growthOf(percent).pow(years);
}
