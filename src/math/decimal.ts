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

export const ROUNDINGS = ['TRUNCATE', 'HALF_UP'] as const;
export type Rounding = (typeof ROUNDINGS)[number];

/** Tn in the methodology: drops digits, toward zero. */
export function truncate(value: Decimal, decimals: number): Decimal {
  return value.toDecimalPlaces(decimals, DecimalJs.ROUND_DOWN);
}

/** Rn in the methodology: a half goes away from zero. */
export function round(value: Decimal, decimals: number): Decimal {
  return value.toDecimalPlaces(decimals, DecimalJs.ROUND_HALF_UP);
}

export function applyRounding(value: Decimal, decimals: number, rounding: Rounding): Decimal {
  return rounding === 'TRUNCATE' ? truncate(value, decimals) : round(value, decimals);
}

/** 1 + percent / 100: 12.5 gives 1.125. */
export function growthOf(percent: Decimal): Decimal {
  return percent.div(100).plus(1);
}

/** The inverse of `growthOf`. */
export function percentOf(growth: Decimal): Decimal {
  return growth.minus(1).times(100);
}

export function sum(values: Iterable<Decimal>): Decimal {
  let total = ZERO;
  for (const value of values) total = total.plus(value);
  return total;
}

/** The decimal for a whole number of its last place: 1234 at 2 decimals is 12.34. */
export function fromUnits(units: number, decimals: number): Decimal {
  return new Decimal(`${units}e-${decimals}`);
}

/** `fromUnits(units, decimals).toFixed(decimals)` for a count that is not negative, without the decimal. */
export function unitsText(units: number | bigint, decimals: number): string {
  const digits = String(units).padStart(decimals + 1, '0');
  return `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
}
