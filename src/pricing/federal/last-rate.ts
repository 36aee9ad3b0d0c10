import { z } from 'zod';
import { ifOlder } from '../mark.js';
import { defineMethod } from '../method.js';
import { maxAgeParameter, recentObservation, sourceParameter } from '../staleness.js';
import { priceAtRate } from './at-rate.js';

export const federalLastRate = defineMethod({
  code: 'federal-last-rate',
  description: "The price computed from the source's last rate, within an age limit.",
  families: ['FEDERAL_BOND'],
  parameters: z.strictObject({ source: sourceParameter, maxAge: maxAgeParameter }),
  price({ code, terms }, context, { source, maxAge }) {
    const rate = recentObservation(context, { key: code, field: 'RATE', source }, maxAge, `${source} rate`);
    context.trace?.input(rate);
    const price = priceAtRate(terms, rate.value, context);
    const warnings = [
      ...ifOlder(rate.date, context.marketDate, `The rate is of ${rate.date}.`),
      ...price.warnings,
    ];
    return { ...price, warnings, source, fairValueLevel: 'LEVEL_2' };
  },
});
