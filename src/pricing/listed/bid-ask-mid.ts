import { z } from 'zod';
import { findQuote } from '../alternatives/vendor-quote.js';
import { ifOlder } from '../mark.js';
import { defineMethod } from '../method.js';
import { maxAgeParameter, sourceParameter } from '../staleness.js';
import { tradingDay } from './close.js';
import { checkNotLapsed } from './details.js';
import { exEvents } from './ex-events.js';

export const bidAskMid = defineMethod({
  code: 'bid-ask-mid',
  description: "Halfway between the best bid and the best ask left at the exchange's close.",
  families: ['LISTED_SECURITY'],
  parameters: z.strictObject({ source: sourceParameter, maxAge: maxAgeParameter.default('0 trading days') }),
  price(instrument, context, { source, maxAge }) {
    checkNotLapsed(context, instrument);
    const { value, date } = findQuote(context, instrument.code, {
      sources: [source],
      quotes: ['MID'],
      maxAge,
    });
    const warnings = ifOlder(date, tradingDay(context), `The bid and ask are of ${date}.`);
    return exEvents({ value, source, fairValueLevel: 'LEVEL_2', warnings }, instrument.code, date, context);
  },
});
