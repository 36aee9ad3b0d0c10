import { z } from 'zod';
import type { OffshoreSecurityTerms } from '../../instruments/alternatives/offshore-security.js';
import type { Instrument, TermsOf } from '../../instruments/instrument.js';
import { calendarOn } from '../../market/calendars.js';
import { attempt, notApplicable, Unavailable } from '../../market/unavailable.js';
import { round, type Decimal } from '../../math/decimal.js';
import type { MarketContext, PricingContext } from '../context.js';
import { checkNotLapsed } from '../listed/details.js';
import { exEvents } from '../listed/ex-events.js';
import { ifOlder, type Mark } from '../mark.js';
import { defineMethod } from '../method.js';
import { pooledQuote, poolParameters } from '../quote-pool.js';
import { bondInReais } from './offshore-bond.js';
import { findQuote, quoteParameters, type QuoteSearch } from './vendor-quote.js';

export const QUOTED_FAMILIES = ['LISTED_SECURITY', 'OFFSHORE_SECURITY', 'OFFSHORE_BOND'] as const;
type Quoted = Instrument<TermsOf<(typeof QUOTED_FAMILIES)[number]>>;

/** Whether a bond's quote holds its accrued interest. */
const dirty = z.boolean().default(false);

/** How far back a future's previous quote may be: the longest run of foreign holidays, with room to spare. */
const PREVIOUS_QUOTE_AGE = '10 business days';

/** Reais for a quote in points. */
export function pointsInReais(
  context: MarketContext,
  terms: OffshoreSecurityTerms,
  points: Decimal,
): Decimal {
  const exchangeRate = context.exchangeRate(terms.currency);
  const value = round(points.times(terms.multiplier).times(exchangeRate), 8);
  context.trace?.step(
    'In reais',
    `R8(${points.toFixed()} × ${terms.multiplier} × ${exchangeRate.toFixed()})`,
    value,
  );
  return value;
}

export function fromQuote(
  context: MarketContext,
  { code, terms, ...rest }: Quoted,
  quote: Decimal,
  isDirty: boolean,
): Pick<Mark, 'value' | 'par' | 'warnings'> {
  if (terms.family === 'OFFSHORE_BOND') return bondInReais(context, terms, quote, isDirty);
  if (terms.family === 'OFFSHORE_SECURITY') return { value: pointsInReais(context, terms, quote) };
  checkNotLapsed(context, { code, terms, ...rest });
  return { value: quote };
}

/** What the day before was marked at, so that the adjustments add up; failing that, the last quote. */
function previousMark(
  context: PricingContext,
  future: Instrument<OffshoreSecurityTerms>,
  search: Omit<QuoteSearch, 'maxAge'>,
): Decimal | undefined {
  const { market, date } = context;
  const dayBefore = calendarOn(market, 'NATIONAL', date).addBusinessDays(date, -1);
  const marked = attempt(() => context.priceOf(future, 'previous mark', dayBefore));
  if (!(marked instanceof Unavailable)) return marked.value;
  const quoted = attempt(() =>
    findQuote({ ...context, marketDate: dayBefore }, future.code, { ...search, maxAge: PREVIOUS_QUOTE_AGE }),
  );
  return quoted instanceof Unavailable ? undefined : quoted.value;
}

/** On a foreign holiday both marks are the same one, so nothing is adjusted twice. */
export function futureAt(
  context: PricingContext,
  future: Instrument<OffshoreSecurityTerms>,
  quote: Decimal,
  search: Omit<QuoteSearch, 'maxAge'> = { quotes: ['SETTLEMENT', 'CLOSE', 'PRICE'] },
): Pick<Mark, 'value' | 'margined' | 'notional'> {
  const { terms } = future;
  // Only its price is wanted, as the next day's starting point.
  if (context.isPart) return { value: quote };
  // By the time of an opening quota, the adjustment of the day before is already cash.
  const previous = context.marketDate === context.date ? previousMark(context, future, search) : quote;
  const exchangeRate = context.exchangeRate(terms.currency);
  const pointValue = exchangeRate.times(terms.multiplier);
  context.trace?.step('Point value', `${terms.multiplier} × ${exchangeRate.toFixed()}`, pointValue);
  return {
    value: quote,
    margined: { previous, pointValue },
    notional: round(quote.times(pointValue), 2),
  };
}

export const vendorQuote = defineMethod({
  code: 'vendor-quote',
  description: 'The first quote among vendors or desks in order, converted to reais.',
  families: QUOTED_FAMILIES,
  parameters: quoteParameters.extend({ dirty }),
  price(instrument, context, parameters) {
    const { code, terms } = instrument;
    const offshore = terms.family === 'OFFSHORE_SECURITY' ? terms : undefined;
    const { value, source, date, kind } = findQuote(context, code, parameters, offshore?.kind === 'SWAP');
    const isCurrent = date === context.marketDate;
    if (parameters.dirty && terms.family === 'OFFSHORE_BOND' && date !== context.date)
      throw notApplicable(`the dirty price of ${date} holds that day's interest`);
    const price: Pick<Mark, 'value' | 'warnings'> =
      offshore?.kind === 'FUTURE'
        ? futureAt(context, { ...instrument, terms: offshore }, value, parameters)
        : fromQuote(context, instrument, value, parameters.dirty);
    const mark: Mark = {
      ...price,
      source,
      fairValueLevel: isCurrent && (kind === 'CLOSE' || kind === 'SETTLEMENT') ? 'LEVEL_1' : 'LEVEL_2',
      warnings: [...ifOlder(date, context.marketDate, `The quote is of ${date}.`), ...(price.warnings ?? [])],
    };
    return terms.family === 'LISTED_SECURITY' ? exEvents(mark, code, date, context) : mark;
  },
});

export const pooledPrice = defineMethod({
  code: 'pooled-price',
  description: "The mean or median of several institutions' prices, converted to reais.",
  families: QUOTED_FAMILIES,
  parameters: poolParameters.extend({
    field: z.enum(['PRICE', 'CLOSE', 'PREMIUM', 'LEVEL']).default('PRICE'),
  }),
  price(instrument, context, parameters) {
    const { code, terms } = instrument;
    const { value, formula, source, warnings } = pooledQuote(context, code, parameters.field, parameters);
    context.trace?.step('Quote', formula, value);
    const search: Omit<QuoteSearch, 'maxAge'> = {
      sources: parameters.sources,
      quotes: ['SETTLEMENT', 'CLOSE', parameters.field],
    };
    const price: Pick<Mark, 'value' | 'warnings'> =
      terms.family === 'OFFSHORE_SECURITY' && terms.kind === 'FUTURE'
        ? futureAt(context, { ...instrument, terms }, value, search)
        : fromQuote(context, instrument, value, false);
    return {
      ...price,
      source,
      fairValueLevel: 'LEVEL_2',
      warnings: [...warnings, ...(price.warnings ?? [])],
    };
  },
});
