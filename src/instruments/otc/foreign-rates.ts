import { invalidInput } from '../../math/refusal.js';
import { parseCode } from '../identifiers.js';

/** The overnight rates known by name. Each one's curve has the same code. */
export const FOREIGN_RATES = { USD: 'SOFR', EUR: 'ESTR', GBP: 'SONIA', JPY: 'TONA' } as const;
export type ForeignRate = (typeof FOREIGN_RATES)[keyof typeof FOREIGN_RATES];

export const isNamedOvernight = (name: string): name is ForeignRate =>
  Object.values<string>(FOREIGN_RATES).includes(name);

export const namedOvernightOf = (currency: string): ForeignRate | undefined =>
  Object.entries(FOREIGN_RATES).find(([code]) => code === currency)?.[1];

/** The curve that discounts a foreign currency. */
export const overnightCurveOf = (currency: string): string => namedOvernightOf(currency) ?? `OIS-${currency}`;

/** A rate's name, such as EURIBOR6M, also when it is written as the key of its fixings. */
export const parseRateName = (text: string): string => parseCode(text, 'rate').replace(/^INDEX-/, '');

const MOST_FIXING_DAYS = 10;

export function checkFixingDays(days: number): number {
  if (Number.isInteger(days) && days >= 0 && days <= MOST_FIXING_DAYS) return days;
  throw invalidInput(`fixingDays must be a whole number from 0 to ${MOST_FIXING_DAYS}, got ${days}`);
}
