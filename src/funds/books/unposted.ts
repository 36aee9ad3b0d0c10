import { addDays, type Day } from '../../calendar/day.js';
import { calendarOn } from '../../market/calendars.js';
import { findInstrument } from '../../market/instruments.js';
import type { Snapshot } from '../../market/snapshot.js';
import { attempt, Unavailable } from '../../market/unavailable.js';
import { requestKey } from '../../policy/market-context.js';
import { contextFor, type PricingRequest } from '../../policy/waterfall.js';
import { hasSchedule, paymentsOn } from '../../pricing/payments.js';
import { CORPORATE_EVENTS } from '../../market/corporate-events.js';

/** About three months. */
const MOST_DAYS_SEARCHED = 66;

function paidOn(market: Snapshot, code: string, request: PricingRequest): string | undefined {
  return market.memo(`paid ${requestKey(request)} ${code}`, () => {
    const { date } = request;
    const instrument = findInstrument(market, code, date);
    if (!instrument || !hasSchedule(instrument)) return undefined;
    const paid = attempt(() => paymentsOn(instrument, contextFor(market, instrument, request)));
    if (paid instanceof Unavailable) return `may have paid something on ${date} (${paid.message})`;
    const kinds = paid.payments.filter(({ amount }) => !amount.isZero()).map(({ kind }) => kind);
    return kinds.length > 0 ? `paid ${kinds.join(' and ')} on ${date}` : undefined;
  });
}

/** For a fund whose holdings are only stated: the first thing that each holding has paid since, which its NAV lacks. */
export function unpostedPayments(
  market: Snapshot,
  instruments: readonly string[],
  stated: Day,
  request: PricingRequest,
): string[] {
  if (stated >= request.date || instruments.length === 0) return [];
  const since = calendarOn(market, 'NATIONAL', request.date).businessDaysIn(
    addDays(stated, 1),
    addDays(request.date, 1),
  );
  const warnings = market.map([...new Set(instruments)], (code) => {
    const event = CORPORATE_EVENTS.history(market, code).find(
      ({ effectiveFrom, body }) => stated < effectiveFrom && effectiveFrom <= request.date && body.length > 0,
    );
    const what = event
      ? `went ex ${event.body.map(({ kind }) => kind).join(' and ')} on ${event.effectiveFrom}`
      : market
          .map(since.slice(-MOST_DAYS_SEARCHED), (date) =>
            paidOn(market, code, { ...request, date, basis: 'CLOSING' }),
          )
          .find((paid) => paid !== undefined);
    return what
      ? `${code} ${what}, after the statement of ${stated}, and the NAV leaves that out: state the holdings again, or keep the fund's books.`
      : [];
  });
  const unsearched = `The statement of ${stated} is over ${MOST_DAYS_SEARCHED} business days old: its holdings may have paid more since.`;
  return [...warnings.flat(), ...(since.length > MOST_DAYS_SEARCHED ? [unsearched] : [])];
}
