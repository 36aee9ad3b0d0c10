import { z } from 'zod';
import type { Day } from '../../calendar/day.js';
import type { PriceFigures } from '../../policy/price.js';
import { maxAgeParameter, oldestAllowed } from '../../pricing/staleness.js';
import { definePriceCheck, selection } from './price-check.js';

// A method that carries an old figure says so in a warning, such as "The close is of 2025-02-07.". Warnings rise
// through curves and parts and are kept with a publication, so they give a price's age without its lineage.
const OLD_FIGURE = /\b(?:is|are|close|DI1) of (\d{4}-\d\d-\d\d)/;

export const tellsOfFallback = (warning: string): boolean => warning.includes(' was passed over: ');

/** The oldest carried figure that a price rests on. Undefined when all are of the day. */
export function oldestFigure({ warnings }: PriceFigures): { date: Day; warning: string } | undefined {
  let oldest: { date: Day; warning: string } | undefined;
  for (const warning of warnings) {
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
