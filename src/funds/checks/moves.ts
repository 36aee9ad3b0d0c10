import { z } from 'zod';
import { addDays, type Day } from '../../calendar/day.js';
import { normalizeCode } from '../../instruments/identifiers.js';
import type { Instrument } from '../../instruments/instrument.js';
import { calendarOn } from '../../market/calendars.js';
import { LAST_PUBLISHED_QUOTA } from '../../market/published-quotas.js';
import { sharesFromOne } from '../../market/share-events.js';
import { Unavailable } from '../../market/unavailable.js';
import { Decimal, ONE, sum, ZERO } from '../../math/decimal.js';
import { toDouble } from '../../math/scaled.js';
import type { Price } from '../../policy/price.js';
import { tryStep } from '../../policy/steps.js';
import { contextFor } from '../../policy/waterfall.js';
import { configurable } from '../../pricing/method.js';
import { hasSchedule, paymentsOn, paysDividends } from '../../pricing/payments.js';
import { CORPORATE_EVENTS } from '../../market/corporate-events.js';
import type { Fund } from '../fund.js';
import type { Check } from './check.js';
import {
  areSurelyWithin,
  brief,
  definePriceCheck,
  marketDayBefore,
  percentChange,
  previousPrice,
  selection,
  tolerance,
  type CheckContext,
} from './price-check.js';

const band = tolerance('In percent, for one business day. It widens with the square root of the days.');

const bandOver = (percent: number, days: number): Decimal =>
  new Decimal(Math.max(days, 1)).sqrt().times(percent);

const isSurelyInBand = (from: Decimal, to: Decimal, percent: number): boolean =>
  areSurelyWithin(from, to, (Math.abs(toDouble(from)) * percent) / 100);

/** The days that two prices speak for. A share's is that of its close; a bond accrues whatever the age of its rate. */
function daysOf(previous: Price, price: Price, context: CheckContext): [Day, Day] {
  if (!paysDividends(price.instrument)) return [previous.date, context.date];
  const before = marketDayBefore(context);
  return [previous.oldestFigure?.date ?? before, price.oldestFigure?.date ?? context.marketDate];
}

/** An old close or quota is already adjusted for the events up to its price's day. */
function eventDays({ instrument: { terms } }: Price, period: [Day, Day], context: CheckContext): [Day, Day] {
  if (terms.family !== 'LISTED_SECURITY' && terms.family !== 'FUND_QUOTA') return period;
  return [marketDayBefore(context), context.marketDate];
}

/** What one unit held at the end of `after` had become by `to`. */
function proceeds(
  instrument: Instrument,
  [after, to]: [Day, Day],
  { market, date, request }: CheckContext,
): { units: Decimal; cash: Decimal } {
  const events = CORPORATE_EVENTS.history(market, instrument.code)
    .filter(({ effectiveFrom }) => after < effectiveFrom && effectiveFrom <= to)
    .flatMap(({ body }) => body);
  const units = sharesFromOne(market, instrument.code, after, to);
  const recorded = events.flatMap((event) => ('amount' in event ? [new Decimal(event.amount)] : []));
  // A dividend that is both recorded and in the market data is one dividend.
  if (recorded.length > 0 || !hasSchedule(instrument) || after >= to) return { units, cash: sum(recorded) };
  const days = calendarOn(market, 'NATIONAL', date).businessDaysIn(addDays(after, 1), addDays(to, 1));
  const paid = market.map(days, (day) => {
    const found = tryStep(() =>
      paymentsOn(instrument, contextFor(market, instrument, { ...request, date: day })),
    );
    // A payment that cannot be worked out excuses nothing.
    return found instanceof Unavailable ? ZERO : sum(found.payments.map(({ amount }) => amount));
  });
  return { units, cash: sum(paid) };
}

export const dailyMove = definePriceCheck({
  code: 'daily-move',
  description:
    'A price moved more than a band since the business day before, net of what it paid and of splits.',
  parameters: z.strictObject({ ...selection, band }),
  alsoDecidedPrices: true,
  examine(price, context, parameters) {
    const previous = previousPrice(price, context);
    if (!previous.priced || previous.value.isZero()) return [];
    // Nearly every price passes here, and so never asks what it paid.
    if (isSurelyInBand(previous.value, price.value, parameters.band)) return [];
    const period = daysOf(previous, price, context);
    const allowed = bandOver(
      parameters.band,
      calendarOn(context.market, 'NATIONAL', context.date).businessDays(...period),
    );
    if (percentChange(previous.value, price.value).abs().lte(allowed)) return [];

    // A future's adjustment is its move, not a payment out of its price.
    const { units, cash } = price.margined
      ? { units: ONE, cash: ZERO }
      : proceeds(price.instrument, eventDays(price, period, context), context);
    const move = percentChange(previous.value, price.value.times(units).plus(cash));
    if (move.abs().lte(allowed)) return [];
    const net = [
      cash.isZero() ? '' : `, with ${brief(cash)} paid`,
      units.eq(1) ? '' : `, with ${brief(units)} units for one`,
    ].join('');
    return [
      `it moved ${brief(move)}%, from ${previous.value.toFixed()} on ${period[0]} to ${price.value.toFixed()}${net}; the band is ${brief(allowed)}%`,
    ];
  },
});

/** With the fund's id, by which a close knows what it may forget once the fund is done. */
export const previousQuotaKey = ({ id, code }: Fund, date: Day) => ({
  fundId: id,
  fund: normalizeCode(code),
  to: addDays(date, -1),
});

export const quotaMove: Check = configurable(
  {
    code: 'quota-move',
    description: 'The quota moved more than a band since the last one published.',
    parameters: z.strictObject({ band }),
  },
  (parameters) =>
    (market, { fund, date, valuation: { quota } }) => {
      if (!quota) return [];
      const last = market.read(LAST_PUBLISHED_QUOTA, previousQuotaKey(fund, date));
      if (!last || last.value.isZero() || isSurelyInBand(last.value, quota, parameters.band)) return [];
      const move = percentChange(last.value, quota);
      const allowed = bandOver(
        parameters.band,
        calendarOn(market, 'NATIONAL', date).businessDays(last.date, date),
      );
      if (move.abs().lte(allowed)) return [];
      const message = `the quota moved ${brief(move)}%, from ${last.value.toFixed()} on ${last.date} to ${quota.toFixed()}; the band is ${brief(allowed)}%`;
      return [{ subject: fund.code, message, ofFund: true }];
    },
);
