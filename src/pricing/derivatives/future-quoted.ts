import { z } from 'zod';
import { FIRST_DAY, type Day } from '../../calendar/day.js';
import type { Observation, ObservationField } from '../../market/observation.js';
import { LAST_OBSERVATIONS, OBSERVATIONS, oneDay } from '../../market/observations.js';
import { isQuotingInstitution } from '../../market/sources.js';
import { missing, stale } from '../../market/unavailable.js';
import type { Decimal } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import { carriedDirtyCoupon } from '../curves/dirty-coupon.js';
import { tradingDay } from '../listed/close.js';
import type { Mark } from '../mark.js';
import { defineMethod } from '../method.js';
import { maxAgeParameter, oldestAllowed, sourceParameter } from '../staleness.js';
import { withAdjustment } from './future-adjustment.js';
import {
  liveFuture,
  quoteAtPrice,
  quoteAtRate,
  type FutureQuote,
  type LiveFuture,
} from './future-contract.js';

/** The contracts, such as DI1, that an opening quota takes at yesterday's rate with a day less, against the carried price. */
export const openingCarryParameter = z.array(sourceParameter).default([]);

const isRate = ({ specification }: LiveFuture): boolean => specification.quotation !== 'PRICE';

/** One source's figures of one day as a quote. Of a rate and a price, the one corrected last; of one record, the price. */
function quoteFrom(
  future: LiveFuture,
  context: PricingContext,
  figures: readonly Observation[],
  priceFields: readonly ObservationField[],
): (FutureQuote & { day: Day }) | undefined {
  const price = priceFields.flatMap((field) => figures.findLast((figure) => figure.field === field) ?? [])[0];
  const rate = isRate(future) ? figures.findLast(({ field }) => field === 'RATE') : undefined;
  if (rate && (!price || rate.revision > price.revision)) {
    context.trace?.input(rate);
    return { ...quoteAtRate(future, context, rate.value, rate.date), day: rate.date };
  }
  if (!price) return undefined;
  context.trace?.input(price);
  context.trace?.step('Price', `${price.source}'s, of ${price.date}`, price.value);
  const quote =
    rate?.revision === price.revision
      ? { value: price.value, rate: rate.value }
      : quoteAtPrice(future, context, price.value, price.date);
  return { ...quote, day: price.date };
}

/** The day that a future's price is for: the last session, or `date` itself under an opening carry. */
export function pricedDay(
  future: LiveFuture,
  context: PricingContext,
  openingCarry: readonly string[],
  session = tradingDay(context),
): Day {
  const isCarried =
    context.marketDate < context.date && isRate(future) && openingCarry.includes(future.terms.contract);
  return isCarried ? context.date : session;
}

/** The rate that an earlier day's stands for. */
function carriedRate(
  future: LiveFuture,
  context: PricingContext,
  rate: Decimal,
  [from, to]: [Day, Day],
): Decimal {
  const { specification, expiry } = future;
  return specification.pointUnit === 'USD_PREVIOUS_PTAX' &&
    specification.quotation === 'RATE_360' &&
    to < expiry
    ? carriedDirtyCoupon(context, [from, to], { date: expiry, rate })
    : rate;
}

function markOf(
  future: LiveFuture,
  context: PricingContext,
  quote: FutureQuote & { day: Day },
  day: Day,
  origin: Omit<Mark, 'value'>,
): Mark {
  const { value, rate } =
    quote.rate && quote.day !== day
      ? quoteAtRate(future, context, carriedRate(future, context, quote.rate, [quote.day, day]), day)
      : quote;
  return withAdjustment(future, context, { ...origin, value, rate }, day);
}

/** A figure on a day that the rules call shut shows that the exchange did open. */
const sessionsOf = (context: PricingContext): Day[] => [
  ...new Set([context.marketDate, tradingDay(context)]),
];

export const futureSettlement = defineMethod({
  code: 'future-settlement',
  description: "The day's settlement price, or the PU of its settlement rate.",
  families: ['FUTURE'],
  parameters: z.strictObject({ source: sourceParameter.default('B3'), openingCarry: openingCarryParameter }),
  needs: ({ code }, context) => sessionsOf(context).map((day) => oneDay(code, day)),
  price(instrument, context, { source, openingCarry }) {
    const future = liveFuture(instrument, context);
    for (const day of sessionsOf(context)) {
      const figures = context.market
        .read(OBSERVATIONS, oneDay(future.code, day))
        .filter((figure) => figure.source === source);
      const quote = quoteFrom(future, context, figures, ['SETTLEMENT']);
      if (quote)
        return markOf(future, context, quote, pricedDay(future, context, openingCarry, day), {
          source,
          fairValueLevel: 'LEVEL_1',
        });
    }
    throw missing(`no ${source} settlement for ${tradingDay(context)}`);
  },
});

export const futureLastSettlement = defineMethod({
  code: 'future-last-settlement',
  description:
    'The last settlement, within an age limit. A rate future keeps its rate, with the days that are left.',
  families: ['FUTURE'],
  parameters: z.strictObject({
    source: sourceParameter.default('B3'),
    maxAge: maxAgeParameter,
    openingCarry: openingCarryParameter,
  }),
  price(instrument, context, { source, maxAge, openingCarry }) {
    const { market, marketDate: to } = context;
    const future = liveFuture(instrument, context);
    const figures = market
      .map(['SETTLEMENT', 'RATE'] as const, (field) =>
        market.read(LAST_OBSERVATIONS, { key: future.code, field, to, source }),
      )
      .flat()
      .filter((figure) => figure.source === source);
    const last = figures.reduce((latest, { date }) => (date > latest ? date : latest), FIRST_DAY);
    const quote = quoteFrom(
      future,
      context,
      figures.filter(({ date }) => date === last),
      ['SETTLEMENT'],
    );
    if (!quote) throw missing(`no ${source} settlement on or before ${to}`);
    if (last < (oldestAllowed(context, maxAge) ?? last))
      throw stale(`the last ${source} settlement is of ${last}, more than ${maxAge} old`);
    return markOf(future, context, quote, pricedDay(future, context, openingCarry), {
      source,
      fairValueLevel: 'LEVEL_2',
      warnings: [{ date: last, warning: `The settlement is of ${last}.` }],
    });
  },
});

/** In order of preference. Default: any quoting institution, the latest recorded first. */
export const vendorsParameter = z.array(sourceParameter).min(1).optional();

export function vendorsAmong(
  figures: readonly Observation[],
  sources: readonly string[] | undefined,
): readonly string[] {
  return (
    sources ??
    figures
      .map(({ source }) => source)
      .filter(isQuotingInstitution)
      .reverse()
  );
}

export const futureVendor = defineMethod({
  code: 'future-vendor',
  description: "The day's price or rate from the first vendor that has one.",
  families: ['FUTURE'],
  parameters: z.strictObject({ sources: vendorsParameter, openingCarry: openingCarryParameter }),
  price(instrument, context, { sources, openingCarry }) {
    const future = liveFuture(instrument, context);
    const session = tradingDay(context);
    const figures = context.market.read(OBSERVATIONS, oneDay(future.code, session));
    // A rate future trades as a rate, so its CLOSE could be either.
    const fields: ObservationField[] = isRate(future)
      ? ['SETTLEMENT', 'PRICE']
      : ['SETTLEMENT', 'PRICE', 'CLOSE'];
    for (const source of vendorsAmong(figures, sources)) {
      const quote = quoteFrom(
        future,
        context,
        figures.filter((figure) => figure.source === source),
        fields,
      );
      if (quote)
        return markOf(future, context, quote, pricedDay(future, context, openingCarry), {
          source,
          fairValueLevel: 'LEVEL_2',
        });
    }
    throw missing(`no vendor's quote for ${session}`);
  },
});
