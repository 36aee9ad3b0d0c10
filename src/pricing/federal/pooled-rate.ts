import { round } from '../../math/decimal.js';
import { defineMethod } from '../method.js';
import { pooledQuote, poolParameters } from '../quote-pool.js';
import { priceAtRate } from './at-rate.js';

export const federalPool = defineMethod({
  code: 'federal-pool',
  description: 'The price computed from the median or mean of the rates that institutions quote.',
  families: ['FEDERAL_BOND'],
  parameters: poolParameters,
  price({ code, terms }, context, pool) {
    const { value, formula, source, warnings } = pooledQuote(context, code, 'RATE', pool);
    const rate = round(value, 4);
    context.trace?.step('Rate', `R4(${formula})`, rate);
    const price = priceAtRate(terms, rate, context);
    return { ...price, warnings: [...warnings, ...price.warnings], source, fairValueLevel: 'LEVEL_2' };
  },
});
