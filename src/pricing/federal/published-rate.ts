import { z } from 'zod';
import { oneDay } from '../../market/observations.js';
import { invalidData, missing } from '../../market/unavailable.js';
import { defineMethod } from '../method.js';
import { publishedRateAndPu } from '../published-pu.js';
import { sourceParameter } from '../staleness.js';
import { priceAtRate, wantVna } from './at-rate.js';

export const federalRate = defineMethod({
  code: 'federal-rate',
  description: "The price computed from the source's rate of the day.",
  families: ['FEDERAL_BOND'],
  parameters: z.strictObject({
    source: sourceParameter,
    /** Pass over when the same record gives another PU than ours. */
    mustMatchPu: z.boolean().default(true),
  }),
  needs: ({ code }, { marketDate }) => [oneDay(code, marketDate)],
  price({ code, terms }, context, { source, mustMatchPu }) {
    const { market, date, marketDate, trace } = context;
    wantVna(terms, context);
    const { rate, pu, puIsOutdated } = publishedRateAndPu(market, source, code, marketDate);
    if (!rate) throw missing(`no ${source} rate for ${marketDate}`);
    trace?.input(rate);
    const price = priceAtRate(terms, rate.value, context);
    if (mustMatchPu && pu && !puIsOutdated && marketDate === date && !pu.value.eq(price.value)) {
      throw invalidData(
        `the rate ${rate.value.toFixed()} gives ${price.value.toFixed(6)}, but ${source} publishes the PU ${pu.value.toFixed(6)}`,
      );
    }
    return { ...price, source, fairValueLevel: 'LEVEL_1' };
  },
});
