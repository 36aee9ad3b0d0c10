import { z } from 'zod';
import { addDays, type Day } from '../../calendar/day.js';
import { dataset } from '../../market/snapshot.js';
import { sourceParameter } from '../../pricing/staleness.js';
import { tellsOfFallback } from './age.js';
import { definePriceCheck, previousPrice, recentFigures, selection } from './price-check.js';

export const fallback = definePriceCheck({
  code: 'fallback',
  description:
    "A price came from a later step of the policy, because an earlier step's figure is missing or wrong.",
  parameters: z.strictObject({
    ...selection,
    allow: z.array(z.string()).default([]).describe('The methods that may stand in without a word.'),
    onlyWhenNew: z
      .boolean()
      .default(false)
      .describe(
        'Only when the day before had a price that was no fallback: for papers that are seldom quoted.',
      ),
  }),
  examine(price, context, { allow, onlyWhenNew }) {
    if (!price.isFallback || allow.includes(price.method)) return [];
    if (onlyWhenNew) {
      const previous = previousPrice(price, context);
      if (!previous.priced || previous.isFallback) return [];
    }
    return [
      `${price.method} gives ${price.value.toFixed()}, since ${price.warnings.find(tellsOfFallback) ?? ''}`,
    ];
  },
});

/** Its instants are "YYYY-MM-DD HH:MM" in Brasília. */
export interface Delivery {
  format: string;
  arrivedAt: string;
  /** The last day that has come from the source in this format, by any import. */
  lastDate: Day;
  /** The last write that the snapshot sees, which stands in for the clock. */
  knownAt: string;
}

/** When an import brought a source's figures, and how far its feed has come since. */
export const DELIVERIES = dataset<{ source: string; importId: number }, Delivery | undefined>(
  'deliveries',
  ({ source, importId }) => `${importId} ${source}`,
  () => undefined,
);

const days = z.number().int().min(0).max(36_500);

export const lateSource = definePriceCheck({
  code: 'late-source',
  description:
    "A source that quoted a held instrument in the last week has not delivered the day's file by its cut-off.",
  parameters: z.strictObject({
    ...selection,
    source: sourceParameter,
    cutOff: z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'expected a time in Brasília, such as "20:30"'),
    daysAfter: days.default(0).describe('The cut-off is this many days after the day of the figures.'),
    evenIfArrived: z.boolean().default(false).describe('Also when the file did come, after the cut-off.'),
    historyAfterDays: days
      .default(5)
      .describe('A day worked on this long after its cut-off is history, not late.'),
  }),
  examine(price, context, { source, cutOff, daysAfter, evenIfArrived, historyAfterDays }) {
    if (!price.isFallback && !evenIfArrived) return [];
    const { market, marketDate } = context;
    const own = recentFigures(price, context).filter((figure) => figure.source === source);
    // The day's first figure: a later correction does not make the file late.
    const figure = own.find(({ date }) => date === marketDate) ?? own.at(-1);
    const delivery = figure && market.read(DELIVERIES, { source, importId: figure.importId });
    if (!delivery) return [];
    const { format, arrivedAt, lastDate, knownAt } = delivery;
    const due = `${addDays(marketDate, daysAfter)} ${cutOff}`;
    const isLate = (instant: string): boolean =>
      instant > due && instant <= `${addDays(marketDate, daysAfter + historyAfterDays)} ${cutOff}`;
    const late = (what: string) => [
      { subject: source, message: `its ${format} for ${marketDate} was due by ${due}, and ${what}` },
    ];
    if (figure.date === marketDate)
      return evenIfArrived && isLate(arrivedAt) ? late(`came at ${arrivedAt}`) : [];
    return lastDate < marketDate && isLate(knownAt) ? late(`the last is of ${lastDate}`) : [];
  },
});
