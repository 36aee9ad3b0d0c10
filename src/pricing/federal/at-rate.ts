import { FEDERAL_BONDS, type FederalBondTerms } from '../../instruments/federal-bond.js';
import { calendarOn } from '../../market/calendars.js';
import { lastPublishedVna, vnaOn } from '../../market/indexes/vna.js';
import { LAST_OBSERVATIONS } from '../../market/observations.js';
import type { Decimal } from '../../math/decimal.js';
import type { MarketContext } from '../context.js';
import type { Mark } from '../mark.js';
import { priceBond, resolveBond } from './bond-price.js';

/** Asks for the VNA ahead of time, so that it is fetched with the rates. */
export function wantVna(bond: FederalBondTerms, { market, date }: MarketContext): void {
  const { vnaKey } = FEDERAL_BONDS[bond.kind];
  if (vnaKey) market.want(LAST_OBSERVATIONS, lastPublishedVna(vnaKey, date));
}

/** The bond's price on the context's day, at a rate that a method has found. */
export function priceAtRate(
  bond: FederalBondTerms,
  rate: Decimal,
  { market, date, trace }: MarketContext,
): Pick<Mark, 'value' | 'rate'> & { warnings: readonly string[] } {
  const schedule = resolveBond(bond, date, calendarOn(market, 'NATIONAL', date));
  const { vnaKey } = FEDERAL_BONDS[bond.kind];
  const vna = vnaKey && vnaOn(market, vnaKey, date, trace);
  return {
    value: priceBond(schedule, rate, vna?.value, trace).unitPrice,
    rate,
    warnings: vna?.warnings ?? [],
  };
}
