import { z } from 'zod';
import { oneDay } from '../../market/observations.js';
import { missing, notApplicable, stale } from '../../market/unavailable.js';
import { defineMethod } from '../method.js';
import { publishedRateAndPu } from '../published-pu.js';
import { sourceParameter } from '../staleness.js';

export const federalPu = defineMethod({
  code: 'federal-pu',
  description: "The source's PU of the day, as published.",
  families: ['FEDERAL_BOND'],
  parameters: z.strictObject({ source: sourceParameter }),
  needs: ({ code }, { marketDate }) => [oneDay(code, marketDate)],
  price({ code }, { market, date, marketDate, trace }, { source }) {
    if (marketDate !== date)
      throw notApplicable(`an opening price needs a rate: the PU of ${marketDate} lacks a day of interest`);
    const { rate, pu, puIsOutdated } = publishedRateAndPu(market, source, code, date);
    if (!pu) throw missing(`no ${source} PU for ${date}`);
    if (puIsOutdated)
      throw stale(
        `the ${source} rate was corrected after this PU was recorded; record the PU or the VNA too`,
      );
    trace?.input(pu);
    if (rate) trace?.input(rate);
    trace?.step('PU', `as published by ${source}`, pu.value);
    return { value: pu.value, rate: rate?.value, source, fairValueLevel: 'LEVEL_1' };
  },
});
