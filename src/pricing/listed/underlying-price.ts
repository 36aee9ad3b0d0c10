import { z } from 'zod';
import { missing, notApplicable } from '../../market/unavailable.js';
import { round } from '../../math/decimal.js';
import { weakestLevel } from '../mark.js';
import { defineMethod } from '../method.js';
import { detailsOf } from './details.js';

export const underlyingPrice = defineMethod({
  code: 'underlying-price',
  description: 'What a BDR, ADR or receipt stands for, at its own price in reais.',
  families: ['LISTED_SECURITY', 'OFFSHORE_SECURITY'],
  parameters: z.strictObject({}),
  price({ code, terms }, context) {
    const link = terms.family === 'LISTED_SECURITY' ? detailsOf(context, code) : terms;
    if (!link.underlying) throw notApplicable('no underlying is recorded for it');
    // A receipt is for one share. A depositary receipt's ratio is anyone's guess.
    const units = link.underlyingPerUnit ?? (terms.kind === 'RECEIPT' ? '1' : undefined);
    if (!units) throw missing(`how much of ${link.underlying} it stands for is not recorded`);
    const underlying = context.priceOf(link.underlying, 'underlying');
    const value = round(underlying.value.times(units), 8);
    context.trace?.step('Price', `R8(${underlying.value.toFixed()} × ${units})`, value);
    return {
      value,
      source: underlying.source,
      fairValueLevel: weakestLevel('LEVEL_2', underlying.fairValueLevel),
    };
  },
});
