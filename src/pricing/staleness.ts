import { z } from 'zod';
import { addDays, addMonths, type Day } from '../calendar/day.js';
import { calendarOn } from '../market/calendars.js';
import type { Observation } from '../market/observation.js';
import { LAST_OBSERVATIONS, lastObserved, type LastObservationKey } from '../market/observations.js';
import { missing, stale } from '../market/unavailable.js';
import type { MarketContext } from './context.js';
import { ifOlder, type Warning } from './mark.js';

type Today = Pick<MarketContext, 'market' | 'date' | 'marketDate'>;

const AGE = /^(\d{1,4}) (business day|trading day|day|month)s?$/;

/** A staleness limit as a policy writes it: "5 business days", "30 trading days", "7 days", "3 months" or "unlimited". */
export const maxAgeParameter = z.string().refine((text) => text === 'unlimited' || AGE.test(text), {
  error: 'expected an age such as "5 business days", "30 trading days", "7 days", "3 months" or "unlimited"',
});

export const sourceParameter = z.string().trim().toUpperCase().min(1);

/** The earliest day that is still within the limit. Undefined when there is no limit. */
export function oldestAllowed({ market, date, marketDate }: Today, maxAge: string): Day | undefined {
  const [, digits, unit] = AGE.exec(maxAge) ?? [];
  if (digits === undefined) return undefined;
  const count = Number(digits);
  if (unit === 'day') return addDays(marketDate, -count);
  if (unit === 'month') return addMonths(marketDate, -count);
  const calendar = calendarOn(market, unit === 'trading day' ? 'EXCHANGE' : 'NATIONAL', date);
  return calendar.addBusinessDays(calendar.preceding(marketDate), -count);
}

/**
 * The latest figure up to the market date, if it is recent enough.
 * @param what names it in the reason, such as "ANBIMA rate"
 */
export function recentObservation(
  context: Today,
  wanted: Omit<LastObservationKey, 'to'>,
  maxAge: string,
  what: string,
): Observation {
  const found = lastObserved(context.market, { to: context.marketDate, ...wanted });
  if (!found) throw missing(`no ${what} on or before ${context.marketDate}`);
  if (found.date < (oldestAllowed(context, maxAge) ?? found.date)) {
    throw stale(`the last ${what} is of ${found.date}, more than ${maxAge} old`);
  }
  return found;
}

/** All the figures, such as a curve's vertices, that one source gave on its last day within the limit. */
export function recentFigures(
  context: Today,
  wanted: Omit<LastObservationKey, 'to'>,
  maxAge: string,
): { figures: Observation[]; source: string; warnings: Warning[] } {
  const { source, date } = recentObservation(
    context,
    wanted,
    maxAge,
    `${wanted.key}${wanted.source ? ` from ${wanted.source}` : ''}`,
  );
  const figures = context.market
    .read(LAST_OBSERVATIONS, { to: context.marketDate, ...wanted })
    .filter((found) => found.source === source && found.field === wanted.field);
  return { figures, source, warnings: ifOlder(date, context.marketDate, `Its figures are of ${date}.`) };
}
