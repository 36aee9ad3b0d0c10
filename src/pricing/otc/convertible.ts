import { z } from 'zod';
import { isOfFamily } from '../../instruments/instrument.js';
import { invalidData, notApplicable } from '../../market/unavailable.js';
import { round, sum } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import { priceAtSpread, spreadFromPrice } from '../credit/engine.js';
import { meanTradedPrice } from '../credit/traded-price.js';
import { defineMethod } from '../method.js';
import { maxAgeParameter, recentObservation } from '../staleness.js';
import { shown } from './discounting.js';
import { resolveParts } from './note-parts.js';
import { presentValueOf, sumOfParts } from './note.js';

export const convertibleFromTrades = defineMethod({
  code: 'convertible-from-trades',
  description:
    "The sum of its parts, with its bond at the spread that made them add up to the mean price of its last day's trades.",
  families: ['STRUCTURED_NOTE'],
  parameters: z.strictObject({ maxAge: maxAgeParameter }),
  price(note, context, { maxAge }) {
    const { market, trace } = context;
    const parts = resolveParts(note, context);
    const [debt, ...more] = parts.filter(({ instrument }) => isOfFamily(instrument, 'CREDIT_SECURITY'));
    const bond = debt?.instrument;
    if (!bond || more.length > 0 || !isOfFamily(bond, 'CREDIT_SECURITY'))
      throw notApplicable('it is not one bond with options');
    const { date: day } = recentObservation(context, { key: note.code, field: 'AVERAGE' }, maxAge, 'trade');
    const traded = meanTradedPrice(note.code, day, day, context);

    const then: PricingContext = {
      ...context,
      ...context.on(day),
      trace: undefined,
      priceOf: (part, role, on = day) => context.priceOf(part, `${role} when it traded`, on),
    };
    const others = parts.filter((part) => part !== debt);
    const options = sum(
      market.map(others, (part) => presentValueOf(part, note.terms, then).value.times(part.part.quantity)),
    );
    const bondPrice = traded.minus(options).div(debt.part.quantity);
    if (bondPrice.lte(0)) throw invalidData(`its options alone were worth more than its trades of ${day}`);
    const spread = round(spreadFromPrice(bond, bondPrice, then), 8);
    trace?.step(
      "The bond's spread",
      `that gave (${shown(traded)} − options of ${shown(options)}) / ${debt.part.quantity} on ${day}`,
      spread,
    );

    return sumOfParts(note, context, (part) =>
      part.role === debt.role
        ? { ...priceAtSpread(bond, spread, context), fairValueLevel: 'LEVEL_2' }
        : presentValueOf(part, note.terms, context),
    );
  },
});
