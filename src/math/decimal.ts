import { Decimal as DecimalJs } from 'decimal.js';

/** Our own configuration, so that a host program's decimal.js settings neither reach it nor change. */
export const Decimal = DecimalJs.clone({
  defaults: true,
  precision: 50,
  rounding: DecimalJs.ROUND_HALF_EVEN,
  toExpNeg: -9e15,
  toExpPos: 9e15,
});
export type Decimal = DecimalJs;
export type DecimalValue = DecimalJs.Value;

export const ZERO = new Decimal(0);
export const ONE = new Decimal(1);
const HUNDREDTH = new Decimal('0.01');

export const ROUNDINGS = ['TRUNCATE', 'HALF_UP'] as const;
export type Rounding = (typeof ROUNDINGS)[number];

/** Tn in the methodology: drops digits, toward zero. */
export function truncate(value: Decimal, decimals: number): Decimal {
  return value.decimalPlaces() <= decimals ? value : value.toDecimalPlaces(decimals, DecimalJs.ROUND_DOWN);
}

/** Rn in the methodology: a half goes away from zero. */
export function round(value: Decimal, decimals: number): Decimal {
  return value.decimalPlaces() <= decimals ? value : value.toDecimalPlaces(decimals, DecimalJs.ROUND_HALF_UP);
}

export function applyRounding(value: Decimal, decimals: number, rounding: Rounding): Decimal {
  return rounding === 'TRUNCATE' ? truncate(value, decimals) : round(value, decimals);
}

/** 1 + percent / 100: 12.5 gives 1.125. */
export function growthOf(percent: Decimal): Decimal {
  return percent.times(HUNDREDTH).plus(ONE);
}

/** The inverse of `growthOf`. */
export function percentOf(growth: Decimal): Decimal {
  return growth.minus(1).times(100);
}

/** For factors that are mostly `ONE`, since a decimal product is slow. */
export const times = (a: Decimal, b: Decimal): Decimal => (a === ONE ? b : b === ONE ? a : a.times(b));

export function sum(values: Iterable<Decimal>): Decimal {
  let total = ZERO;
  for (const value of values) total = total.plus(value);
  return total;
}
