import { z } from 'zod';
import { maxAgeParameter, oldestAllowed } from '../../pricing/staleness.js';
import { definePriceCheck, selection } from './price-check.js';

export const tellsOfFallback = (warning: string): boolean => warning.includes(' was passed over: ');

export const staleData = definePriceCheck({
  code: 'stale-data',
  description:
    'A price rests on a carried figure that is older than a limit, even through a curve or a part.',
  parameters: z.strictObject({ ...selection, maxAge: maxAgeParameter }),
  examine({ oldestFigure: oldest }, context, { maxAge }) {
    return oldest && oldest.date < (oldestAllowed(context, maxAge) ?? oldest.date)
      ? [`it rests on a figure more than ${maxAge} old. ${oldest.warning}`]
      : [];
  },
});
