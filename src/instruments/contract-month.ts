import { makeDay, monthOf, yearOf, type Day } from '../calendar/day.js';

const MONTH_LETTERS = 'FGHJKMNQUVXZ';

/** The first day of the month in a future's code: F25 is 2025-01-01. */
export function contractMonth(code: string): Day | undefined {
  const month = /^[A-Z]\d\d$/.test(code) ? MONTH_LETTERS.indexOf(code.charAt(0)) + 1 : 0;
  return month > 0 ? makeDay(2000 + Number(code.slice(1)), month, 1) : undefined;
}

export function contractMonthCode(day: Day): string {
  return `${MONTH_LETTERS.charAt(monthOf(day) - 1)}${String(yearOf(day)).slice(2)}`;
}
