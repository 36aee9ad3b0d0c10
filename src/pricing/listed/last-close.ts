import { z } from 'zod';
import { ifOlder } from '../mark.js';
import { defineMethod } from '../method.js';
import { maxAgeParameter, recentObservation, sourceParameter } from '../staleness.js';
import { checkNotLapsed, passOverIfThin, unlessThinlyTraded } from './details.js';
import { exEvents } from './ex-events.js';

export const lastClose = defineMethod({
  code: 'last-close',
  description: 'The last closing price, within an age limit.',
  families: ['LISTED_SECURITY'],
  parameters: z.strictObject({ source: sourceParameter, maxAge: maxAgeParameter, unlessThinlyTraded }),
  price(instrument, context, { source, maxAge, unlessThinlyTraded }) {
    const { code } = instrument;
    if (unlessThinlyTraded) passOverIfThin(context, code);
    checkNotLapsed(context, instrument);
    const found = recentObservation(
      context,
      { key: code, field: 'CLOSE', source },
      maxAge,
      `${source} close`,
    );
    context.trace?.input(found);
    context.trace?.step('Price', `the close of ${found.date}`, found.value);
    const warnings = ifOlder(found.date, context.marketDate, `The close is of ${found.date}.`);
    return exEvents(
      { value: found.value, source, fairValueLevel: 'LEVEL_2', warnings },
      code,
      found.date,
      context,
    );
  },
});
