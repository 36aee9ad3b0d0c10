import { attempt, Unavailable } from '../../market/unavailable.js';
import { defineMethod } from '../method.js';
import { pooledQuote, poolParameters } from '../quote-pool.js';
import { unitValue } from './discounting.js';

export const quotedContract = defineMethod({
  code: 'otc-quote',
  description:
    'The value of one unit in reais, as its issuer, its counterparty or other institutions give it.',
  families: ['SWAP', 'FORWARD', 'STRUCTURED_NOTE'],
  parameters: poolParameters,
  price({ code }, context, pool) {
    // A PRICE is always above zero, so a contract that may be a liability is quoted as a LEVEL.
    const level = attempt(() => pooledQuote(context, code, 'LEVEL', pool));
    const quote = level instanceof Unavailable ? pooledQuote(context, code, 'PRICE', pool) : level;
    const value = unitValue(quote.value);
    context.trace?.step('Value', quote.formula, value);
    return { value, source: quote.source, fairValueLevel: 'LEVEL_3', warnings: quote.warnings };
  },
});
