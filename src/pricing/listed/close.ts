import { z } from 'zod';
import type { Day } from '../../calendar/day.js';
import { calendarOn } from '../../market/calendars.js';
import { observed, oneDay } from '../../market/observations.js';
import { missing } from '../../market/unavailable.js';
import type { MarketContext } from '../context.js';
import { defineMethod } from '../method.js';
import { sourceParameter } from '../staleness.js';
import { passOverIfThin, unlessThinlyTraded } from './details.js';

/** The session whose prices count: they repeat on a day when only the exchange is shut. */
export function tradingDay({ market, date, marketDate }: MarketContext): Day {
  return calendarOn(market, 'EXCHANGE', date).preceding(marketDate);
}

export const close = defineMethod({
  code: 'close',
  description: "The day's closing price.",
  families: ['LISTED_SECURITY'],
  parameters: z.strictObject({ source: sourceParameter, unlessThinlyTraded }),
  needs: ({ code }, context) => [oneDay(code, context.marketDate), oneDay(code, tradingDay(context))],
  price({ code }, context, { source, unlessThinlyTraded }) {
    if (unlessThinlyTraded) passOverIfThin(context, code);
    const { market, marketDate, trace } = context;
    const session = tradingDay(context);
    // A close on a day that the rules call shut shows that the exchange did open.
    const found =
      observed(market, source, code, 'CLOSE', marketDate) ?? observed(market, source, code, 'CLOSE', session);
    if (!found) throw missing(`no ${source} close for ${session}`);
    trace?.input(found);
    trace?.step('Price', `the close of ${found.date}`, found.value);
    return { value: found.value, source, fairValueLevel: 'LEVEL_1' };
  },
});
