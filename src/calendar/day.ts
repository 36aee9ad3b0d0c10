import { invalidInput, quoted } from '../math/refusal.js';

/** A calendar day as YYYY-MM-DD, in no time zone. Days compare correctly as strings. */
export type Day = string;

export const FIRST_YEAR = 1900;
export const LAST_YEAR = 2199;
export const FIRST_DAY: Day = `${FIRST_YEAR}-01-01`;
export const LAST_DAY: Day = `${LAST_YEAR}-12-31`;

const digitAt = (day: Day, index: number): number => day.charCodeAt(index) - 48;
const twoDigitsAt = (day: Day, index: number): number => digitAt(day, index) * 10 + digitAt(day, index + 1);
const pad = (value: number): string => (value < 10 ? `0${value}` : `${value}`);

export const yearOf = (day: Day): number => twoDigitsAt(day, 0) * 100 + twoDigitsAt(day, 2);
export const monthOf = (day: Day): number => twoDigitsAt(day, 5);
export const dayOfMonth = (day: Day): number => twoDigitsAt(day, 8);

export function makeDay(year: number, month: number, day: number): Day {
  return `${year}-${pad(month)}-${pad(day)}`;
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

export function isDay(text: string): boolean {
  if (!/^\d{4}-\d{2}-\d{2}$/.test(text) || text < FIRST_DAY || text > LAST_DAY) return false;
  const month = monthOf(text);
  const day = dayOfMonth(text);
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(yearOf(text), month);
}

export function parseDay(text: string): Day {
  if (isDay(text)) return text;
  throw invalidInput(`expected a day from ${FIRST_YEAR} to ${LAST_YEAR} as YYYY-MM-DD, got ${quoted(text)}`);
}

// Years are counted from March, which puts the leap day last and makes month lengths a linear pattern.
const daysBeforeMarch = (year: number): number =>
  365 * year + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
const daysSinceMarch = (monthsSinceMarch: number): number => Math.floor((153 * monthsSinceMarch + 2) / 5);
const EPOCH = daysBeforeMarch(1969) + daysSinceMarch(10);

/** Days since 1970-01-01. */
export function dayNumber(day: Day): number {
  const month = monthOf(day);
  const year = yearOf(day) - (month <= 2 ? 1 : 0);
  return daysBeforeMarch(year) + daysSinceMarch((month + 9) % 12) + dayOfMonth(day) - 1 - EPOCH;
}

export function fromDayNumber(number: number): Day {
  const days = number + EPOCH;
  let year = Math.floor(days / 365.2425) + 1;
  while (daysBeforeMarch(year) > days) year--;
  const dayOfYear = days - daysBeforeMarch(year);
  const months = Math.floor((5 * dayOfYear + 2) / 153);
  return makeDay(
    year + (months >= 10 ? 1 : 0),
    ((months + 2) % 12) + 1,
    dayOfYear - daysSinceMarch(months) + 1,
  );
}

export function addDays(day: Day, days: number): Day {
  return fromDayNumber(dayNumber(day) + days);
}

export function daysBetween(from: Day, to: Day): number {
  return dayNumber(to) - dayNumber(from);
}

/** Keeps the day of the month, or takes the month's last: 31 January plus one month is 28 February. */
export function addMonths(day: Day, months: number): Day {
  const index = yearOf(day) * 12 + monthOf(day) - 1 + months;
  const year = Math.floor(index / 12);
  const month = (index % 12) + 1;
  return makeDay(year, month, Math.min(dayOfMonth(day), daysInMonth(year, month)));
}

export function startOfMonth(day: Day): Day {
  return `${day.slice(0, 8)}01`;
}

/** 0 is Sunday. */
export function weekdayOfNumber(number: number): number {
  return (((number + 4) % 7) + 7) % 7;
}

export const isWeekday = (day: Day): boolean => weekdayOfNumber(dayNumber(day)) % 6 !== 0;
