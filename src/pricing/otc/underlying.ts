import type { Day } from '../../calendar/day.js';
import { indexLevel } from '../../market/indexes/accumulation.js';
import { dirtyCoupon, hasOwnCoupon } from '../../market/curves/coupons.js';
import { ptax } from '../../market/indexes/currency.js';
import { isSeriesKey } from '../../market/typed-figure.js';
import { attempt, invalidData, Unavailable } from '../../market/unavailable.js';
import type { Decimal } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import type { FairValueLevel } from '../mark.js';
import { nationalCalendar } from './discounting.js';

export interface UnderlyingPrice {
  value: Decimal;
  /** A future's price is already a forward one, and earns no interest. */
  isFuture: boolean;
  fairValueLevel: FairValueLevel;
}

/** The price of an instrument, or the level of an index. @param on a day whose close is wanted */
export function underlyingPrice(context: PricingContext, code: string, on?: Day): UnderlyingPrice {
  if (isSeriesKey(code)) {
    const value = indexLevel(context.market, code, on ?? context.marketDate, context.trace);
    return { value, isFuture: false, fairValueLevel: 'LEVEL_1' };
  }
  const { value, margined, fairValueLevel } = context.priceOf(code, 'underlying', on);
  return { value, isFuture: margined !== undefined, fairValueLevel };
}

export function checkPositive(value: Decimal, what: string): Decimal {
  if (value.lte(0)) throw invalidData(`${what} is not above zero`);
  return value;
}

/** The PTAX that a contract uses on a day: that of the business day before. */
export function contractPtax(context: PricingContext, currency: string, day: Day): Decimal {
  const calendar = nationalCalendar(context);
  return ptax(context.market, currency, calendar.addBusinessDays(day, -1), context.trace);
}

export function quotedForward(context: PricingContext, currency: string, day: Day): Decimal {
  return checkPositive(context.curve(`FX-${currency}`).rate(day), `the ${currency} forward for ${day}`);
}

/** The PTAX of the day before, carried at PRE less the currency's dirty coupon. Else a quoted forward, where the currency has no coupon curve of its own. */
export function forwardFromCoupon(context: PricingContext, currency: string, day: Day): Decimal {
  const coupon = hasOwnCoupon(currency)
    ? context.curve(dirtyCoupon(currency))
    : attempt(() => context.curve(dirtyCoupon(currency)));
  if (coupon instanceof Unavailable) return quotedForward(context, currency, day);
  return contractPtax(context, currency, context.date)
    .times(context.curve('PRE').growth(day))
    .div(checkPositive(coupon.growth(day), `the ${currency} coupon factor to ${day}`));
}
