import type { FutureQuotation } from '../../instruments/derivatives/contracts.js';
import { invalidData } from '../../market/unavailable.js';
import { BUSINESS_DAYS_A_YEAR, roundedPower } from '../../math/compounding.js';
import { Decimal, growthOf, percentOf, round, type DecimalValue } from '../../math/decimal.js';

export const FUTURE_FACE = new Decimal(100_000);

type RateQuotation = Exclude<FutureQuotation, 'PRICE'>;

/**
 * A rate future's PU, R2.
 * @param days business days for RATE_252, calendar days for RATE_360
 */
export function futurePu(quotation: RateQuotation, percent: DecimalValue, days: number): Decimal {
  const rate = new Decimal(percent);
  const growth = growthOf(quotation === 'RATE_252' ? rate : rate.times(days).div(360));
  if (growth.lte(0)) throw invalidData(`the rate ${rate.toFixed()}% is impossible`);
  if (quotation === 'RATE_360') return round(FUTURE_FACE.div(growth), 2);
  return roundedPower(growth, new Decimal(-days).div(BUSINESS_DAYS_A_YEAR), 7, 'HALF_UP').times(FUTURE_FACE);
}

/** The rate in a PU, in percent, R3. Undefined on the day of expiry, when any rate gives the face. */
export function futureRate(quotation: RateQuotation, pu: DecimalValue, days: number): Decimal | undefined {
  if (days <= 0) return undefined;
  const growth = FUTURE_FACE.div(pu);
  if (quotation === 'RATE_360') return round(percentOf(growth).times(360).div(days), 3);
  return percentOf(roundedPower(growth, new Decimal(BUSINESS_DAYS_A_YEAR).div(days), 5, 'HALF_UP'));
}
