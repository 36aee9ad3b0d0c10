import type { Day } from '../../calendar/day.js';
import { calendarOn } from '../../market/calendars.js';
import { cleanCoupon } from '../../market/curves/coupons.js';
import { ptax, spotRate } from '../../market/indexes/currency.js';
import { attempt, missing, Unavailable } from '../../market/unavailable.js';
import type { Decimal } from '../../math/decimal.js';
import type { MarketContext } from '../context.js';

/** What B3's contracts on a currency settle at: the PTAX of the business day before expiry. */
export function currencyFixing(
  { market, date, trace }: MarketContext,
  currency: string,
  expiry: Day,
): Decimal {
  return ptax(market, currency, calendarOn(market, 'NATIONAL', date).addBusinessDays(expiry, -1), trace);
}

/** Reais for one unit on a later day: from the curve of forwards, else the spot carried at PRE over the clean coupon. */
export function currencyForward(context: MarketContext, currency: string, day: Day): Decimal {
  const { market, marketDate, trace, curve } = context;
  const quoted = attempt(() => curve(`FX-${currency}`).rate(day));
  if (!(quoted instanceof Unavailable)) return quoted;
  const coupon = attempt(() => curve(cleanCoupon(currency)));
  if (coupon instanceof Unavailable) throw missing(`${quoted.message}; ${coupon.message}`);
  return spotRate(market, currency, marketDate, trace)
    .times(curve('PRE').growth(day))
    .div(coupon.growth(day));
}
