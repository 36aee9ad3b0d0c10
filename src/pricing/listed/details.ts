import { z } from 'zod';
import type { ListingDetails } from '../../instruments/alternatives/listing-details.js';
import type { Instrument } from '../../instruments/instrument.js';
import { isRight, type ListedSecurityTerms } from '../../instruments/listed-security.js';
import { FactKind } from '../../market/reference-facts.js';
import { invalidData, notApplicable } from '../../market/unavailable.js';
import type { MarketContext } from '../context.js';

export const LISTING_DETAILS = new FactKind<ListingDetails>('listing details');

type Today = Pick<MarketContext, 'market' | 'date'>;

export function detailsOf({ market, date }: Today, code: string): ListingDetails {
  return LISTING_DETAILS.on(market, code, date)?.body ?? { thinlyTraded: false };
}

/** Passes over the exchange's price of a thinly traded listing, so that the later steps come first. */
export const unlessThinlyTraded = z.boolean().default(false);

export function passOverIfThin(context: Today, code: string): void {
  if (detailsOf(context, code).thinlyTraded) throw notApplicable('it is marked as thinly traded');
}

/** A right's last price says nothing once it can no longer be used. */
export function checkNotLapsed(context: Today, { code, terms }: Instrument<ListedSecurityTerms>): void {
  const expiry = isRight(terms) ? detailsOf(context, code).expiry : undefined;
  if (expiry && expiry < context.date) throw invalidData(`it lapsed after ${expiry}`);
}
