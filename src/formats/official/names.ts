import { addMonths, isDay, startOfMonth, type Day } from '../../calendar/day.js';

/** The currencies that the PTAX service quotes, and whether its parity is dollars for one unit or the inverse. */
export const PTAX_CURRENCIES: ReadonlyMap<string, 'DOLLARS_PER_UNIT' | 'UNITS_PER_DOLLAR'> = new Map([
  ...['USD', 'EUR', 'GBP', 'AUD'].map((code) => [code, 'DOLLARS_PER_UNIT'] as const),
  ...['CAD', 'CHF', 'DKK', 'JPY', 'NOK', 'SEK'].map((code) => [code, 'UNITS_PER_DOLLAR'] as const),
]);

/** 12 for "bcdata.sgs.12.json", "sgs_12_2026.csv" or "SGS-12 (1).csv". */
export function seriesInName(name: string): number | undefined {
  const [, digits] = /sgs[._ -]?(\d{1,6})(?!\d)/i.exec(name) ?? [];
  return digits === undefined ? undefined : Number(digits);
}

export function currenciesInName(name: string): string[] {
  return [...new Set(name.toUpperCase().split(/[^A-Z]+/))].filter((word) => PTAX_CURRENCIES.has(word));
}

/**
 * Whether two names tell different things about the same bytes. CDI and SELIC are often equal for months, and
 * their files then differ only in name.
 */
export function nameDifferentSeries(a: string, b: string): boolean {
  const [first, second] = [a, b].map((name) => seriesInName(name) ?? currenciesInName(name).join());
  return first !== '' && second !== '' && first !== second;
}

/** The part of a file's name that says on which day its publisher was serving it. */
export const seenTag = (day: Day): string => `seen-${day}`;

/**
 * How to date each month of a reply. Replies carry no release day, but one seen on a known day proves that its
 * newest month was out by then. That is worth keeping only while the month is fresh; the rest is a backfill.
 */
export function monthDating(name: string, months: readonly Day[]): (month: Day) => Day {
  const [, seen = ''] = /seen-(\d{4}-\d{2}-\d{2})/i.exec(name) ?? [];
  const newest = months.reduce((last, month) => (month > last ? month : last), '');
  const isFresh = isDay(seen) && newest < seen && newest >= addMonths(startOfMonth(seen), -1);
  return (month) => (isFresh && month === newest ? seen : month);
}
