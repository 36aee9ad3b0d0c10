import { z } from 'zod';
import { findInstrument } from '../../market/instruments.js';
import type { Observation } from '../../market/observation.js';
import { round } from '../../math/decimal.js';
import { accruedInterest } from '../alternatives/offshore-bond.js';
import type { MarketContext } from '../context.js';
import { priceAtRate } from '../credit/engine.js';
import { defineMethod } from '../method.js';
import {
  ageOfQuotes,
  poolOf,
  poolParameters,
  quotesInPool,
  type Pool,
  type PooledQuote,
} from '../quote-pool.js';
import { premiumIn, priceAtPremium, rateIn, warned, type Evidence, type Paper } from './premium.js';

export function evidenceIn({ date, field, value }: Observation): Evidence {
  return field === 'RATE' ? { date, rate: value } : { date, price: value };
}

/** A paper may stand in for an offshore bond, on a face of 100. That bond's quotes are clean, and a PU is not. */
function evidenceInQuote(quote: Observation, context: MarketContext): Evidence {
  const { key, date, field, value } = quote;
  const terms = findInstrument(context.market, key, date)?.terms;
  return field === 'PRICE' && terms?.family === 'OFFSHORE_BOND'
    ? { date, price: value.plus(accruedInterest(context.on(date), terms)) }
    : evidenceIn(quote);
}

/** A paper's quotes, by rate or by PU, pooled in the unit that `read` gives. */
export function poolFor(
  paper: Paper,
  context: MarketContext,
  pool: Pool,
  read: typeof rateIn,
): PooledQuote & { quotes: Observation[] } {
  const quotes = quotesInPool(context, paper.code, ['RATE', 'PRICE'], pool);
  const values = context.market.map(quotes, (quote) => read(evidenceInQuote(quote, context), paper, context));
  return { ...poolOf(quotes, pool, values), quotes };
}

export const quotePool = defineMethod({
  code: 'credit-pool',
  description: 'The price at the median or mean of the rates that institutions quote.',
  families: ['CREDIT_SECURITY'],
  parameters: poolParameters.extend({
    /** What an earlier day's quote keeps: its rate, or its spread over that day's curve. */
    carry: z.enum(['rate', 'spread']).default('rate'),
  }),
  price(paper, context, { carry, ...pool }) {
    const { value, formula, source, quotes } = poolFor(
      paper,
      context,
      pool,
      carry === 'rate' ? rateIn : premiumIn,
    );
    if (carry === 'rate') context.trace?.step('Rate', `R4(${formula})`, round(value, 4));
    const price =
      carry === 'rate'
        ? priceAtRate(paper, round(value, 4), context)
        : priceAtPremium(paper, value, `R4(${formula})`, context);
    return {
      ...warned(price, ...ageOfQuotes(quotes, context)),
      source,
      fairValueLevel: 'LEVEL_2',
    };
  },
});
