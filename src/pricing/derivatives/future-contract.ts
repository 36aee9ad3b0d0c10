import { daysBetween, type Day } from '../../calendar/day.js';
import type { ContractSpecification } from '../../instruments/derivatives/contracts.js';
import type { FutureTerms } from '../../instruments/derivatives/future.js';
import type { Instrument } from '../../instruments/instrument.js';
import { calendarOn } from '../../market/calendars.js';
import { contractOn, futureExpiry } from '../../market/contracts.js';
import { notApplicable } from '../../market/unavailable.js';
import type { Decimal } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import { futurePu, futureRate } from './future-rate.js';

/** A future that is alive, with its specification. */
export interface LiveFuture extends Instrument<FutureTerms> {
  specification: ContractSpecification;
  expiry: Day;
}

export interface FutureQuote {
  value: Decimal;
  rate?: Decimal | undefined;
}

export function liveFuture(
  instrument: Instrument<FutureTerms>,
  { market, date }: PricingContext,
): LiveFuture {
  const { code, isin, name, terms } = instrument;
  const expiry = futureExpiry(market, terms, date);
  if (expiry < date) throw notApplicable(`it expired on ${expiry}`);
  return { code, isin, name, terms, expiry, specification: contractOn(market, terms.contract, date) };
}

/** The same future, to ask `priceOf` for its price without the day's adjustment. */
export function priceOnly({ code, isin, name, terms }: Instrument<FutureTerms>): Instrument<FutureTerms> {
  return { code, isin, name, terms: { ...terms, priceOnly: true } };
}

function daysLeft({ specification, expiry }: LiveFuture, { market }: PricingContext, day: Day): number {
  return specification.quotation === 'RATE_360'
    ? daysBetween(day, expiry)
    : calendarOn(market, 'NATIONAL', day).businessDays(day, expiry);
}

/** A rate future on a day, at a rate. */
export function quoteAtRate(
  future: LiveFuture,
  context: PricingContext,
  rate: Decimal,
  day: Day,
): FutureQuote {
  const { quotation } = future.specification;
  if (quotation === 'PRICE') throw notApplicable('it is not quoted as a rate');
  const days = daysLeft(future, context, day);
  const value = futurePu(quotation, rate, days);
  context.trace?.step(
    `PU on ${day}`,
    quotation === 'RATE_252'
      ? `R2(100000 / (1 + ${rate.toFixed()} / 100)^(${days} / 252))`
      : `R2(100000 / (1 + ${rate.toFixed()} / 100 × ${days} / 360))`,
    value,
  );
  return { value, rate };
}

/** A future on a day, at a price: a rate future also gets the rate in it. */
export function quoteAtPrice(
  future: LiveFuture,
  context: PricingContext,
  value: Decimal,
  day: Day,
): FutureQuote {
  const { quotation } = future.specification;
  return quotation === 'PRICE'
    ? { value }
    : { value, rate: futureRate(quotation, value, daysLeft(future, context, day)) };
}
