import { z } from 'zod';
import { FEDERAL_BONDS } from '../../instruments/federal-bond.js';
import { round } from '../../math/decimal.js';
import { calmParameter, requireCalm } from '../calm.js';
import { ifOlder } from '../mark.js';
import { defineMethod } from '../method.js';
import { maxAgeParameter, recentObservation, sourceParameter } from '../staleness.js';
import { priceAtRate } from './at-rate.js';

export const federalLastDifferential = defineMethod({
  code: 'federal-last-differential',
  description:
    "If the market was calm since the source's last rate: today's PRE plus that day's gap to it. An indexed bond keeps its rate, which is its gap to its index.",
  families: ['FEDERAL_BOND'],
  parameters: z.strictObject({ source: sourceParameter, maxAge: maxAgeParameter, calmWithin: calmParameter }),
  price({ code, terms }, context, { source, maxAge, calmWithin }) {
    const { trace } = context;
    const last = recentObservation(context, { key: code, field: 'RATE', source }, maxAge, `${source} rate`);
    trace?.input(last);
    requireCalm(context, last.date, calmWithin);
    let rate = last.value;
    if (!FEDERAL_BONDS[terms.kind].vnaKey) {
      const then = round(context.on(last.date).curve('PRE').rate(terms.maturity), 4);
      const now = round(context.curve('PRE').rate(terms.maturity), 4);
      rate = now.plus(last.value.minus(then));
      trace?.step(
        'Rate',
        `${now.toFixed()} + (${last.value.toFixed()} − ${then.toFixed()}), its gap to PRE on ${last.date}`,
        rate,
      );
    }
    const price = priceAtRate(terms, rate, context);
    const warnings = [
      ...ifOlder(last.date, context.marketDate, `The differential is of ${last.date}.`),
      ...price.warnings,
    ];
    return { ...price, warnings, source, fairValueLevel: 'LEVEL_2' };
  },
});
