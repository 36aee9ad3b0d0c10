import { isOfFamily, type Instrument } from '../../instruments/instrument.js';
import { futureAt } from '../alternatives/quoted.js';
import type { PricingContext } from '../context.js';
import { tradingDay } from '../listed/close.js';
import type { Mark } from '../mark.js';
import { withAdjustment } from './future-adjustment.js';
import { liveFuture, quoteAtPrice } from './future-contract.js';

/** A decided price of a future is in points, and a position in it is still worth only the day's adjustment. */
export function marginedIfFuture(mark: Mark, instrument: Instrument, context: PricingContext): Mark {
  if (isOfFamily(instrument, 'OFFSHORE_SECURITY') && instrument.terms.kind === 'FUTURE')
    return { ...mark, ...futureAt(context, instrument, mark.value) };
  if (!isOfFamily(instrument, 'FUTURE')) return mark;
  const [future, day] = [liveFuture(instrument, context), tradingDay(context)];
  return withAdjustment(future, context, { ...mark, ...quoteAtPrice(future, context, mark.value, day) }, day);
}
