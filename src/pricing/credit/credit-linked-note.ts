import { z } from 'zod';
import { notApplicable } from '../../market/unavailable.js';
import { round, sum } from '../../math/decimal.js';
import { defineMethod } from '../method.js';
import { resolvePaper } from './engine.js';

export const creditLinkedNote = defineMethod({
  code: 'credit-linked-note',
  description:
    'Each flow discounted on the risk-free curve plus the CDS of the issuer and of the reference to its day.',
  families: ['CREDIT_SECURITY'],
  parameters: z.strictObject({}),
  price(paper, context) {
    const resolved = resolvePaper(paper, context);
    const { creditLink } = resolved.contract;
    if (!creditLink) throw notApplicable('it is not a credit-linked note');
    const curves = context.market.map([creditLink.issuer, creditLink.reference], (name) =>
      context.curve(`CDS-${name}`),
    );
    const value = resolved.price(
      resolved.overCurve()((day) => {
        const rates = curves.map((curve) => curve.rate(day));
        context.trace?.step(`Spread to ${day}`, rates.map((rate) => rate.toFixed()).join(' + '), sum(rates));
        return sum(rates).toNumber();
      }),
    );
    const { par, warnings } = resolved.accrual;
    return {
      value,
      rate: round(resolved.rateFor(value), 4),
      par,
      warnings,
      source: 'MODEL',
      fairValueLevel: 'LEVEL_2',
    };
  },
});
