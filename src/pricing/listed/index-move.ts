import { z } from 'zod';
import { addDays, type Day } from '../../calendar/day.js';
import { ptax } from '../../market/indexes/currency.js';
import { OBSERVATIONS, oneDay, preferring } from '../../market/observations.js';
import { invalidData, missing, notApplicable } from '../../market/unavailable.js';
import { round, type Decimal } from '../../math/decimal.js';
import type { MarketContext } from '../context.js';
import type { Mark } from '../mark.js';
import { defineMethod } from '../method.js';
import { maxAgeParameter, recentObservation, sourceParameter } from '../staleness.js';
import { tradingDay } from './close.js';
import { detailsOf } from './details.js';
import { exEvents } from './ex-events.js';

function levelInReais({ market, trace }: MarketContext, index: string, currency: string, day: Day): Decimal {
  const figures = market.read(OBSERVATIONS, oneDay(index, day));
  const level = preferring(
    'B3',
    figures.filter(({ field }) => field === 'LEVEL'),
  );
  if (!level) throw missing(`no level of ${index} for ${day}`);
  if (level.value.lte(0)) throw invalidData(`the level of ${index} on ${day} is not above zero`);
  trace?.input(level);
  return level.value.times(ptax(market, currency, day, trace));
}

export const indexMove = defineMethod({
  code: 'index-move',
  description: "An ETF's last close, moved as its index has moved since.",
  families: ['LISTED_SECURITY'],
  parameters: z.strictObject({ source: sourceParameter, maxAge: maxAgeParameter }),
  price({ code }, context, { source, maxAge }) {
    const { index, indexCurrency = 'BRL' } = detailsOf(context, code);
    if (!index) throw notApplicable('no index is recorded for it');
    // The day's own close, if any, was passed over by an earlier step.
    const before = { ...context, marketDate: addDays(tradingDay(context), -1) };
    const last = recentObservation(before, { key: code, field: 'CLOSE', source }, maxAge, `${source} close`);
    context.trace?.input(last);
    const then = levelInReais(context, index, indexCurrency, last.date);
    const now = levelInReais(context, index, indexCurrency, tradingDay(context));
    const value = round(last.value.times(now).div(then), 8);
    context.trace?.step('Price', `R8(${last.value.toFixed()} × ${now.toFixed()} / ${then.toFixed()})`, value);
    const mark: Mark = {
      value,
      source: 'MODEL',
      fairValueLevel: 'LEVEL_2',
      warnings: [{ date: last.date, warning: `It is the close of ${last.date}, moved by ${index}.` }],
    };
    return exEvents(mark, code, last.date, context);
  },
});
