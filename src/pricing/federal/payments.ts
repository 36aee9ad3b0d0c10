import {
  couponOf,
  FEDERAL_BONDS,
  paymentDates,
  type FederalBondTerms,
} from '../../instruments/federal-bond.js';
import { calendarOn } from '../../market/calendars.js';
import { vnaOn } from '../../market/indexes/vna.js';
import { Decimal, truncate } from '../../math/decimal.js';
import type { MarketContext } from '../context.js';
import type { Payments } from '../payments.js';

/** What one bond receives on a day, T6. What falls due on a holiday is paid on the next business day. */
export function paymentsOn(
  bond: FederalBondTerms,
  { market, date }: Pick<MarketContext, 'market' | 'date'>,
): Payments {
  const [due] = paymentDates(bond, calendarOn(market, 'NATIONAL', date).addBusinessDays(date, -1));
  if (due === undefined || due > date) return { payments: [], ends: false };
  const { face, vnaKey } = FEDERAL_BONDS[bond.kind];
  const inReais = (amount: number): Decimal =>
    vnaKey ? truncate(vnaOn(market, vnaKey, date).value.times(amount).div(100), 6) : new Decimal(amount);
  const coupon = couponOf(bond);
  const ends = due === bond.maturity;
  const payments = [
    ...(coupon === undefined ? [] : [{ kind: 'COUPON', amount: inReais(coupon) }]),
    ...(ends ? [{ kind: 'REDEMPTION', amount: inReais(face) }] : []),
  ];
  return { payments, ends };
}
