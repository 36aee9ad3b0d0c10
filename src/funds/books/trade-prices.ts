import { assetClassOf, type Terms } from '../../instruments/instrument.js';
import { priceOf } from '../../policy/waterfall.js';
import type { Booking } from './booking.js';
import { isMargined } from './lots.js';
import type { Step } from './step.js';

/** No market moves this many times over in a day, but a wrong unit does. */
const MOST_TIMES_OFF = 2;

/** Whether the market quotes it in another unit than a booking takes: a rate, a percent of face, a foreign currency. */
function isQuotedOtherwise(terms: Terms): boolean {
  return (
    isMargined(terms) ||
    ['FEDERAL_BOND', 'CREDIT_SECURITY', 'OFFSHORE_BOND'].includes(terms.family) ||
    ['OFFSHORE_SHARE', 'OFFSHORE_FUND'].includes(assetClassOf(terms))
  );
}

/** A warning for each trade whose price seems to be in the wrong unit. */
export function oddlyPriced(step: Step, bookings: readonly Booking[]): string[] {
  const { market, policy, date, basis, administrator } = step;
  const warnings = market.map(bookings, (trade) => {
    if (trade.kind !== 'TRADE') return [];
    const mark = priceOf(market, trade.instrument, { policy, date, basis, administrator });
    if (!mark.priced || !isQuotedOtherwise(mark.instrument.terms)) return [];
    const { price } = trade;
    if (price.lte(mark.value.times(MOST_TIMES_OFF)) && mark.value.lte(price.times(MOST_TIMES_OFF))) return [];
    const unit = mark.margined ? 'in its points (a rate future in PU)' : 'in reais for one unit';
    return `Booking ${trade.id} trades ${trade.instrument} at ${price.toFixed()}, far from its price of ${mark.value.toFixed()}: check that it is ${unit}.`;
  });
  return warnings.flat();
}
