import { z } from 'zod';
import type { Trade } from '../../market/issuers/trades.js';
import type { Trace } from '../../market/trace.js';
import { attempt, invalidData, stale, Unavailable } from '../../market/unavailable.js';
import { present } from '../../math/collections.js';
import { round } from '../../math/decimal.js';
import { weightedMean } from '../../math/statistics.js';
import type { MarketContext } from '../context.js';
import { contractOf, parOf } from '../credit/engine.js';
import { ifOlder } from '../mark.js';
import { defineMethod } from '../method.js';
import { poolParameters } from '../quote-pool.js';
import { maxAgeParameter, oldestAllowed } from '../staleness.js';
import { describe, paperOn, premiumIn, premiumName, priceAtPremium, warned, type Paper } from './premium.js';
import { evidenceIn, poolFor } from './quotes.js';
import {
  byCounterparties,
  relevantTrades,
  sampleParameters,
  tradeParameters,
  withoutOutliers,
  type PricedTrade,
} from './trade-sample.js';

/** A trade on a day without a curve cannot be read, and is dropped. If none can be, that is the failure. */
function withPremiums(
  trades: readonly Trade[],
  paper: Paper,
  context: MarketContext,
): { priced: PricedTrade[]; unread: number } {
  const results = context.market.map(trades, (trade) => ({
    trade,
    premium: attempt(() => premiumIn(evidenceIn(trade.rate ?? trade.price), paper, context)),
  }));
  const priced = results.flatMap(({ trade, premium }) => {
    if (!(premium instanceof Unavailable)) return { ...trade, premium };
    context.trace?.drop(trade.price, `its spread cannot be worked out: ${premium.message}`);
    return [];
  });
  const failure = results.at(-1)?.premium;
  if (priced.length === 0 && failure instanceof Unavailable) throw failure;
  return { priced, unread: trades.length - priced.length };
}

function cite(trades: readonly Trade[], trace: Trace | undefined): string {
  for (const { price, volume, rate } of trades)
    for (const figure of [rate ?? price, volume]) trace?.input(figure);
  return present(trades.at(-1), 'a trade').price.source;
}

/** Wide enough for a registry that indexes without projections. */
const PAR_TOLERANCE = '0.02';

/** Wrong terms give the traded price back, but at a spread that means nothing. The source's own par shows them up. */
function parWarning({ price, parPercent }: Trade, paper: Paper, context: MarketContext): string | false {
  if (!parPercent?.value.gt(0)) return false;
  const theirs = price.value.times(100).div(parPercent.value);
  const { par } = parOf(paperOn(context.market, paper.code, price.date) ?? paper, context.on(price.date));
  return (
    par.minus(theirs).abs().gt(theirs.times(PAR_TOLERANCE)) &&
    `Check its terms: they give a par of ${par.toFixed(2)} on ${price.date}, and ${price.source}'s is about ${theirs.toFixed(2)}.`
  );
}

export const tradedSpread = defineMethod({
  code: 'credit-trades',
  description: 'The mean spread of recent secondary trades, weighted by volume and without outliers.',
  families: ['CREDIT_SECURITY'],
  parameters: tradeParameters.extend({
    ...sampleParameters.shape,
    /** Calendar days before the last day of trades. */
    windowDays: z.int().min(0).max(366).default(14),
    /** Trades older than `freshFor` give way to the next step when this pool's spread is wider. */
    widerQuotes: poolParameters.optional(),
    freshFor: maxAgeParameter.default('14 days'),
  }),
  price(paper, context, parameters) {
    const { trace, marketDate } = context;
    const { trades, lastDay } = relevantTrades(paper.code, context, parameters, parameters.windowDays);
    contractOf(paper, context.market);
    const { priced, unread } = withPremiums(trades, paper, context);
    const used = byCounterparties(withoutOutliers(priced, parameters, trace), parameters.groupShare, trace);
    if (used.length === 0) throw invalidData('the outlier rules leave no trade');
    const premium = round(
      weightedMean(used.map(({ premium: value, volume }) => ({ value, weight: volume.value }))),
      4,
    );
    const source = cite(used, trace);
    for (const trade of trace ? used : [])
      trace?.step(
        `${premiumName(paper)} of a trade`,
        `from ${describe(evidenceIn(trade.rate ?? trade.price))}, for R$ ${trade.volume.value.toFixed(2)}`,
        trade.premium,
      );

    const { widerQuotes, freshFor } = parameters;
    if (widerQuotes && lastDay < (oldestAllowed(context, freshFor) ?? lastDay)) {
      const pool = attempt(() => poolFor(paper, { ...context, trace: undefined }, widerQuotes, premiumIn));
      if (!(pool instanceof Unavailable)) {
        const quoted = round(pool.value, 4);
        if (quoted.gt(premium))
          throw stale(
            `the last trades are of ${lastDay}, and quotes at ${quoted.toFixed()} are wider than their ${premium.toFixed()}`,
          );
        for (const quote of pool.quotes)
          trace?.drop(quote, `quotes at ${quoted.toFixed()} are no wider than the trades`);
      }
    }
    return {
      ...warned(
        priceAtPremium(paper, premium, "R4(the trades' mean, weighted by volume)", context),
        parWarning(present(used.at(-1), 'a trade'), paper, context),
        ...ifOlder(lastDay, marketDate, `The last trades that count are of ${lastDay}.`),
        unread > 0 && `${unread} of its ${trades.length} trade records gave no spread, and were left out.`,
      ),
      source,
      fairValueLevel: 'LEVEL_2',
    };
  },
});
