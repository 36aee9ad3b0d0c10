import { FIRST_DAY, type Day } from '../calendar/day.js';
import {
  listingDetails,
  type ListingDetails,
  type ListingDetailsInput,
} from '../instruments/alternatives/listing-details.js';
import { findInstrument } from '../market/instruments.js';
import type { ReferenceFact } from '../market/reference-facts.js';
import { present } from '../math/collections.js';
import { notFound, quoted } from '../math/refusal.js';
import { LISTING_DETAILS } from '../pricing/listed/details.js';
import type { Database } from '../store/database.js';
import { recordFacts } from './record-facts.js';

export async function recordListingDetails(
  database: Database,
  author: string,
  input: ListingDetailsInput & { listing: string; effectiveFrom?: Day | null },
): Promise<ReferenceFact<ListingDetails>> {
  const [fact] = await recordFacts(database, author, 'record listing details', (market) => {
    const listing = findInstrument(market, input.listing);
    if (listing?.terms.family !== 'LISTED_SECURITY')
      throw notFound(
        `there is no listed security ${quoted(input.listing)}: import a file that lists it, or register it`,
      );
    const details = listingDetails(listing.code, input);
    const underlying = details.underlying && findInstrument(market, details.underlying);
    if (details.underlying && !underlying)
      throw notFound(`there is no instrument ${quoted(details.underlying)}: register it first`);
    // An underlying given by its ISIN is kept under its code, which its volatility is looked up by.
    const body = underlying ? { ...details, underlying: underlying.code } : details;
    return [LISTING_DETAILS.fact(listing.code, input.effectiveFrom ?? FIRST_DAY, body)];
  });
  return present(fact, 'the details');
}
