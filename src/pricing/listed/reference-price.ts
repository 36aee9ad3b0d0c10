import { z } from 'zod';
import { ifOlder } from '../mark.js';
import { defineMethod } from '../method.js';
import { maxAgeParameter, recentObservation, sourceParameter } from '../staleness.js';
import { tradingDay } from './close.js';
import { passOverIfThin, unlessThinlyTraded } from './details.js';
import { exEvents } from './ex-events.js';

export const referencePrice = defineMethod({
  code: 'reference-price',
  description: "The exchange's reference price, as for a BDR.",
  families: ['LISTED_SECURITY'],
  parameters: z.strictObject({
    source: sourceParameter,
    maxAge: maxAgeParameter.default('0 trading days'),
    unlessThinlyTraded,
  }),
  price({ code }, context, { source, maxAge, unlessThinlyTraded }) {
    if (unlessThinlyTraded) passOverIfThin(context, code);
    const found = recentObservation(
      context,
      { key: code, field: 'REFERENCE', source },
      maxAge,
      `${source} reference price`,
    );
    context.trace?.input(found);
    context.trace?.step('Price', `the reference price of ${found.date}`, found.value);
    const warnings = ifOlder(found.date, tradingDay(context), `The reference price is of ${found.date}.`);
    return exEvents(
      { value: found.value, source, fairValueLevel: 'LEVEL_2', warnings },
      code,
      found.date,
      context,
    );
  },
});
