import { defineMethod } from '../method.js';
import { pooledQuote, poolParameters } from '../quote-pool.js';
import { unitValue } from './discounting.js';

export const quotedContract = defineMethod({
  code: 'otc-quote',
  description:
    'The value of one unit in reais, as its issuer, its counterparty or other institutions give it.',
  families: ['SWAP', 'FORWARD', 'STRUCTURED_NOTE'],
  parameters: poolParameters,
  price({ code, terms }, context, pool) {
    // A PRICE is always above zero, and a swap or a forward may be a liability.
    const field = terms.family === 'STRUCTURED_NOTE' ? 'PRICE' : 'LEVEL';
    const quote = pooledQuote(context, code, field, pool);
    const value = unitValue(quote.value);
    context.trace?.step('Value', quote.formula, value);
    return { value, source: quote.source, fairValueLevel: 'LEVEL_3' };
  },
});
