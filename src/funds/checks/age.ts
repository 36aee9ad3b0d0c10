import { z } from 'zod';
import type { PriceFigures } from '../../policy/price.js';
import type { CarriedFigure } from '../../pricing/mark.js';
import { maxAgeParameter, oldestAllowed } from '../../pricing/staleness.js';
import { definePriceCheck, selection } from './price-check.js';

// For the methods that give an old figure's day only in words, such as "The rate is of 2025-02-07.".
const OLD_FIGURE = /\b(?:is|are) of (\d{4}-\d\d-\d\d)/;

export const tellsOfFallback = (warning: string): boolean => warning.includes(' was passed over: ');

/** The oldest carried figure that a price rests on. Undefined when all are of the day. */
export function oldestFigure(price: PriceFigures): CarriedFigure | undefined {
  let oldest = price.oldestFigure;
  for (const warning of price.warnings) {
    const date = tellsOfFallback(warning) ? undefined : OLD_FIGURE.exec(warning)?.[1];
    if (date && (!oldest || date < oldest.date)) oldest = { date, warning };
  }
  return oldest;
}

export const staleData = definePriceCheck({
  code: 'stale-data',
  description:
    'A price rests on a carried figure that is older than a limit, even through a curve or a part.',
  parameters: z.strictObject({ ...selection, maxAge: maxAgeParameter }),
  examine(price, context, { maxAge }) {
    const oldest = oldestFigure(price);
    return oldest && oldest.date < (oldestAllowed(context, maxAge) ?? oldest.date)
      ? [`it rests on a figure more than ${maxAge} old. ${oldest.warning}`]
      : [];
  },
});
