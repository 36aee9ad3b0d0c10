import { z } from 'zod';
import type { Instrument } from '../instruments/instrument.js';
import { overnightRates } from '../market/indexes/overnight.js';
import { attempt, notApplicable, Unavailable } from '../market/unavailable.js';
import { present } from '../math/collections.js';
import { ONE, sum, truncate, type Decimal } from '../math/decimal.js';
import type { PricingContext } from './context.js';
import { parOf } from './credit/engine.js';
import { defineMethod } from './method.js';
import { paymentsOn, whyNoSchedule } from './payments.js';

function overnightFactor(
  { terms }: Instrument,
  { market, date, marketDate, trace }: PricingContext,
): Decimal {
  const index = terms.family === 'FEDERAL_BOND' && terms.kind === 'LFT' ? 'SELIC' : 'CDI';
  const { observation, factor } = present(overnightRates(market, index, marketDate, date)[0], 'a rate');
  trace?.input(observation);
  return factor;
}

export const openingPrice = defineMethod({
  code: 'opening-price',
  description:
    "For an opening quota: the closing price of the day before, as it was or carried a day at CDI (SELIC for the LFT), less the day's payments.",
  families: ['FEDERAL_BOND', 'CREDIT_SECURITY', 'OFFSHORE_BOND'],
  parameters: z.strictObject({ carry: z.enum(['OVERNIGHT', 'NONE']) }),
  price(instrument, context, { carry }) {
    const { code, terms } = instrument;
    const { date, marketDate, trace } = context;
    if (marketDate === date) throw notApplicable('it is only for opening quotas');
    if (context.lot) throw notApplicable('a lot held to maturity keeps its own rate');
    if ('startDate' in terms && terms.startDate > marketDate)
      throw notApplicable(`it did not exist on ${marketDate}`);

    // Before its adjustments, which are made again today.
    const {
      value: net,
      grossValue: last = net,
      source,
      fairValueLevel,
    } = context.priceOf(instrument, 'last closing price', marketDate);
    const factor = carry === 'NONE' ? ONE : overnightFactor(instrument, context);
    const isKnown = whyNoSchedule(context.market, instrument) === undefined;
    const paid = sum((isKnown ? paymentsOn(instrument, context).payments : []).map(({ amount }) => amount));
    const value = (carry === 'NONE' ? last : truncate(last.times(factor), 6)).minus(paid);
    trace?.step(
      'PU',
      `${carry === 'NONE' ? last.toFixed() : `T6(${last.toFixed()} × ${factor.toFixed()})`} − ${paid.toFixed()} paid today`,
      value,
    );
    const own =
      terms.family === 'CREDIT_SECURITY'
        ? attempt(() => parOf({ code, terms }, { ...context, trace: undefined }))
        : undefined;
    return {
      value,
      par: own instanceof Unavailable ? undefined : own?.par,
      source,
      fairValueLevel,
      warnings: isKnown
        ? []
        : ['Its terms are not registered, so a payment of today would still be in the price.'],
    };
  },
});
