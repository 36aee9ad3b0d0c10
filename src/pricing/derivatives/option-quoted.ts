import { z } from 'zod';
import type { OptionTerms } from '../../instruments/derivatives/option.js';
import type { Observation, ObservationField } from '../../market/observation.js';
import { OBSERVATIONS, observed, oneDay } from '../../market/observations.js';
import { missing } from '../../market/unavailable.js';
import type { PricingContext } from '../context.js';
import { tradingDay } from '../listed/close.js';
import { passOverIfThin, unlessThinlyTraded } from '../listed/details.js';
import { ifOlder, type Mark } from '../mark.js';
import { defineMethod, type Method } from '../method.js';
import { pooledQuote, poolParameters } from '../quote-pool.js';
import { maxAgeParameter, recentObservation, sourceParameter } from '../staleness.js';
import { vendorsAmong, vendorsParameter } from './future-quoted.js';
import { optionMark } from './option-mark.js';

function markAt(terms: OptionTerms, context: PricingContext, figure: Observation, isTraded: boolean): Mark {
  const isCurrent = figure.date >= tradingDay(context);
  context.trace?.input(figure);
  return optionMark(terms, context, figure.value, {
    source: figure.source,
    fairValueLevel: isTraded && isCurrent ? 'LEVEL_1' : 'LEVEL_2',
    warnings: ifOlder(figure.date, tradingDay(context), `The premium is of ${figure.date}.`),
  });
}

const published = z.strictObject({
  source: sourceParameter.default('B3'),
  maxAge: maxAgeParameter.default('0 trading days'),
  minTrades: z.int().min(0).default(0),
  unlessThinlyTraded,
});

function publishedPremium(code: string, description: string, field: ObservationField, what: string): Method {
  return defineMethod({
    code,
    description,
    families: ['OPTION'],
    parameters: published,
    price({ code: key, terms }, context, { source, maxAge, minTrades, unlessThinlyTraded }) {
      if (unlessThinlyTraded) passOverIfThin(context, key);
      const figure = recentObservation(context, { key, field, source }, maxAge, `${source} ${what}`);
      if (minTrades > 0) {
        const trades = observed(context.market, source, key, 'TRADES', figure.date);
        if (!trades?.value.gte(minTrades))
          throw missing(
            `${trades?.value.toFixed() ?? 'no'} trades are recorded for ${figure.date}, and ${minTrades} are needed`,
          );
        context.trace?.input(trades);
      }
      return markAt(terms, context, figure, field !== 'PREMIUM');
    },
  });
}

export const optionReferencePremium = publishedPremium(
  'option-premium',
  "The exchange's reference premium.",
  'PREMIUM',
  'reference premium',
);
export const optionClose = publishedPremium('option-close', "The day's closing premium.", 'CLOSE', 'close');
export const optionAverage = publishedPremium(
  'option-average',
  "The day's average premium, if it had enough trades.",
  'AVERAGE',
  'average',
);

export const optionVendor = defineMethod({
  code: 'option-vendor',
  description: "The day's premium, price or close, in points, from the first vendor that has one.",
  families: ['OPTION'],
  parameters: z.strictObject({ sources: vendorsParameter }),
  price({ code, terms }, context, { sources }) {
    const session = tradingDay(context);
    const [figure] = vendorsAmong(context.market.read(OBSERVATIONS, oneDay(code, session)), sources).flatMap(
      (source) =>
        (['PREMIUM', 'PRICE', 'CLOSE'] as const).flatMap(
          (field) => observed(context.market, source, code, field, session) ?? [],
        ),
    );
    if (!figure) throw missing(`no vendor's quote for ${session}`);
    return markAt(terms, context, figure, false);
  },
});

export const optionPool = defineMethod({
  code: 'option-pool',
  description: "The median or mean of institutions' premiums.",
  families: ['OPTION'],
  parameters: poolParameters,
  price({ code, terms }, context, pool) {
    const { value, formula, source, warnings } = pooledQuote(context, code, 'PREMIUM', pool);
    context.trace?.step('Premium', formula, value);
    return optionMark(terms, context, value, { source, fairValueLevel: 'LEVEL_2', warnings });
  },
});
