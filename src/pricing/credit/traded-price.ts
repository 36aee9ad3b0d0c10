import { z } from 'zod';
import type { Day } from '../../calendar/day.js';
import { calendarOn } from '../../market/calendars.js';
import { tradesAmong } from '../../market/issuers/trades.js';
import { OBSERVATIONS } from '../../market/observations.js';
import { missing } from '../../market/unavailable.js';
import { sum, truncate, type Decimal } from '../../math/decimal.js';
import type { MarketContext } from '../context.js';
import { ifOlder } from '../mark.js';
import { defineMethod } from '../method.js';
import { maxAgeParameter, recentObservation } from '../staleness.js';

/** By quantity, T6. */
export function meanTradedPrice(code: string, from: Day, to: Day, { market, trace }: MarketContext): Decimal {
  const all = tradesAmong(market.read(OBSERVATIONS, { key: code, from, to })).filter(({ price }) =>
    price.value.gt(0),
  );
  // A day's total already counts that day's single trades.
  const summed = new Set(all.filter(({ isWholeDay }) => isWholeDay).map(({ price }) => price.date));
  const trades = all.filter(({ isWholeDay, price }) => isWholeDay || !summed.has(price.date));
  if (trades.length === 0) throw missing(`no trade with a volume from ${from} to ${to}`);
  for (const { price, volume } of trades) for (const figure of [price, volume]) trace?.input(figure);
  const volume = sum(trades.map((trade) => trade.volume.value));
  const quantity = sum(trades.map((trade) => trade.volume.value.div(trade.price.value)));
  const value = truncate(volume.div(quantity).toSignificantDigits(30), 6);
  trace?.step(
    'PU',
    `T6(R$ ${volume.toFixed()} traded from ${from} to ${to} / ${truncate(quantity, 6).toFixed()} units)`,
    value,
  );
  return value;
}

export const tradedPrice = defineMethod({
  code: 'credit-traded-price',
  description:
    'The mean PU of its latest trades, by quantity. For a perpetual debenture, whose flows cannot be projected.',
  families: ['CREDIT_SECURITY'],
  parameters: z.strictObject({
    /** Of the last trade. Past it, the price is a committee's to set. */
    maxAge: maxAgeParameter,
    /** How many business days, up to the last trade, go into the mean. */
    businessDays: z.int().min(1).max(252).default(1),
  }),
  price({ code }, context, { maxAge, businessDays }) {
    const { market, date, marketDate } = context;
    const last = recentObservation(context, { key: code, field: 'AVERAGE' }, maxAge, 'trade');
    const from = calendarOn(market, 'NATIONAL', date).addBusinessDays(last.date, 1 - businessDays);
    const value = meanTradedPrice(code, from, last.date, context);
    const isCurrent = last.date === marketDate;
    return {
      value,
      source: last.source,
      fairValueLevel: isCurrent && businessDays === 1 ? 'LEVEL_1' : 'LEVEL_2',
      warnings: ifOlder(last.date, marketDate, `Its last trade is of ${last.date}.`),
    };
  },
});
