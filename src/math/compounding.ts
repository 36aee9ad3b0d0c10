import { applyRounding, Decimal, growthOf, ONE, round, truncate, type Rounding } from './decimal.js';
import { fromUnits, POWERS_OF_TEN, toDouble } from './scaled.js';

export const BUSINESS_DAYS_A_YEAR = 252;

/** Half the gap between 1 and the next double: the relative error of one rounded operation. */
export const UNIT_ROUNDOFF = Number.EPSILON / 2;

/**
 * Rounds a positive estimate to a whole number, or gives undefined when the true value, somewhere
 * within `relativeError` of it, could round another way.
 */
export function roundIfCertain(
  estimate: number,
  relativeError: number,
  rounding: Rounding,
): number | undefined {
  const margin = estimate * relativeError;
  const whole = Math.floor(estimate);
  const fraction = estimate - whole;
  if (!(margin < 0.25)) return undefined;
  if (rounding === 'TRUNCATE') return fraction > margin && 1 - fraction > margin ? whole : undefined;
  return Math.abs(fraction - 0.5) > margin ? whole + (fraction > 0.5 ? 1 : 0) : undefined;
}

/**
 * Bounds the relative error of `amount × exp(x)`, where x = exponent × log1p(rate), in unit roundoffs u.
 * In x: the rate carries 2u, which log1p amplifies by at most 1 / min(1, 1 + rate); log1p is within one
 * ulp (2u); the exponent carries 2u and the product u. exp turns that absolute error into a relative one
 * and adds one ulp (2u); the amount carries u and its product u. One more u covers second-order terms.
 */
function powerError(x: number, rate: number): number {
  return (Math.abs(x) * (6 + 2 / Math.min(1, 1 + rate)) + 5) * UNIT_ROUNDOFF;
}

/** T14(du / 252), the Treasury's exponent. */
export function yearFraction(businessDays: number): Decimal {
  return truncate(new Decimal(businessDays).div(BUSINESS_DAYS_A_YEAR), 14);
}

/** `yearFraction` as a double, within 2u. The digits are worked out in integers, so none is lost first. */
export function yearFractionAsDouble(businessDays: number): number {
  const years = Math.floor(businessDays / BUSINESS_DAYS_A_YEAR);
  // 1e14 / 252 = 25e12 / 63 keeps the product below 2^53.
  const scaled = (businessDays - years * BUSINESS_DAYS_A_YEAR) * 25e12;
  return years + (scaled - (scaled % 63)) / 63 / 1e14;
}

/**
 * Discounts at an annual rate on du/252, to an exact number of decimals. It works in doubles, and redoes
 * a flow in decimal only when the error bound straddles a rounding boundary.
 */
export class Discounter {
  private readonly rate: number;
  private readonly logGrowth: number;

  /** @param percent 12.5 is 12.5% a year; as text, it becomes a decimal only if one is needed */
  constructor(private readonly percent: Decimal | string) {
    this.rate = Number(percent) / 100;
    this.logGrowth = Math.log1p(this.rate);
  }

  /**
   * The sum of each flow's `presentUnits`, less its digits below `step`, in steps. A flow in doubt can
   * round only one unit either way, which seldom reaches the digits that are kept; if it does, undefined.
   */
  sumIfCertain(
    flows: readonly { units: number; years: number }[],
    rounding: Rounding,
    step: number,
  ): number | undefined {
    const half = rounding === 'HALF_UP' ? 0.5 : 0;
    let [low, high] = [0, 0];
    for (const { units, years } of flows) {
      const x = -years * this.logGrowth;
      const estimate = units * Math.exp(x);
      // The two additions that follow round too.
      const margin = estimate * powerError(x, this.rate) + (estimate + 1) * Number.EPSILON;
      low += Math.floor(estimate + half - margin);
      high += Math.floor(estimate + half + margin);
    }
    const kept = high - (high % step);
    return Number.isSafeInteger(high) && low >= kept ? kept / step : undefined;
  }

  /** `units / (1 + rate)^T14(du/252)`, rounded to a whole number. `units` is a whole number below 2^53. */
  presentUnits(units: number, businessDays: number, rounding: Rounding): number {
    const x = -yearFractionAsDouble(businessDays) * this.logGrowth;
    return (
      roundIfCertain(units * Math.exp(x), powerError(x, this.rate), rounding) ??
      this.presentUnitsInDecimal(units, businessDays, rounding)
    );
  }

  private presentUnitsInDecimal(units: number, businessDays: number, rounding: Rounding): number {
    const growth = growthOf(new Decimal(this.percent)).pow(yearFraction(businessDays));
    return applyRounding(new Decimal(units).div(growth), 0, rounding).toNumber();
  }
}

/**
 * `(1 + rate)^exponent` as a whole number of its last decimal, or undefined where doubles cannot tell.
 * Both arguments may be two roundings from the true ones.
 */
export function powerIfCertain(
  rate: number,
  exponent: number,
  decimals: number,
  rounding: Rounding,
): number | undefined {
  const x = exponent * Math.log1p(rate);
  return roundIfCertain((POWERS_OF_TEN[decimals] ?? NaN) * Math.exp(x), powerError(x, rate), rounding);
}

/** `growth^exponent`, exact to `decimals`. Fast up to about 12 decimals; past that it runs in decimal. */
export function roundedPower(
  growth: Decimal,
  exponent: Decimal,
  decimals: number,
  rounding: Rounding,
): Decimal {
  const units = powerIfCertain(toDouble(growth.minus(ONE)), toDouble(exponent), decimals, rounding);
  return units === undefined
    ? applyRounding(growth.pow(exponent), decimals, rounding)
    : fromUnits(units, decimals);
}

/** `roundedPower` to the exponent `elapsed / total`. */
export function proRataPower(
  growth: Decimal,
  elapsed: number,
  total: number,
  decimals: number,
  rounding: Rounding,
): Decimal {
  const units = powerIfCertain(toDouble(growth.minus(ONE)), elapsed / total, decimals, rounding);
  return units === undefined
    ? applyRounding(growth.pow(new Decimal(elapsed).div(total)), decimals, rounding)
    : fromUnits(units, decimals);
}

/** The product of positive factors, truncated. */
export function truncatedProduct(factors: readonly Decimal[], decimals: number): Decimal {
  let estimate = POWERS_OF_TEN[decimals] ?? NaN;
  for (const factor of factors) estimate *= toDouble(factor);
  const error = (2 * factors.length + 1) * UNIT_ROUNDOFF;
  const units = estimate > 0 ? roundIfCertain(estimate, error, 'TRUNCATE') : undefined;
  if (units !== undefined) return fromUnits(units, decimals);
  return truncate(
    factors.reduce((product, factor) => product.times(factor), ONE),
    decimals,
  );
}

/** `round(new Decimal(value), decimals)`, without spelling the double out unless it is near a half. */
export function roundDouble(value: number, decimals: number): Decimal {
  const estimate = value * (POWERS_OF_TEN[decimals] ?? NaN);
  const units = value > 0 ? roundIfCertain(estimate, 3 * UNIT_ROUNDOFF, 'HALF_UP') : undefined;
  return units === undefined ? round(new Decimal(value), decimals) : fromUnits(units, decimals);
}
