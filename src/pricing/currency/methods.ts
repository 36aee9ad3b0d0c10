import { z } from 'zod';
import { addMonths } from '../../calendar/day.js';
import { contractMonthCode } from '../../instruments/contract-month.js';
import { dollarParity, ptax } from '../../market/indexes/currency.js';
import { OBSERVATIONS, observed, oneDay } from '../../market/observations.js';
import { missing } from '../../market/unavailable.js';
import type { Decimal } from '../../math/decimal.js';
import type { MarketContext } from '../context.js';
import { tradingDay } from '../listed/close.js';
import { configurable, type Configurable } from '../method.js';
import { sourceParameter } from '../staleness.js';

/** Gives the reais for one unit of a currency. */
export type CurrencyMethod = Configurable<(currency: string, context: MarketContext) => Decimal>;

function throughDollar(
  currency: string,
  dollar: Decimal,
  { market, marketDate, trace }: MarketContext,
): Decimal {
  const parity = dollarParity(market, currency, marketDate, trace);
  if (currency !== 'USD')
    trace?.step(`${currency} in reais`, `${parity.toFixed()} × ${dollar.toFixed()}`, parity.times(dollar));
  return parity.times(dollar);
}

const ptaxRate: CurrencyMethod = configurable(
  {
    code: 'ptax',
    description: "The central bank's closing selling rate of the day.",
    parameters: z.strictObject({}),
  },
  () =>
    (currency, { market, marketDate, trace }) =>
      ptax(market, currency, marketDate, trace),
);

const publishedDollar: CurrencyMethod = configurable(
  {
    code: 'published-dollar',
    description: "A source's own dollar rate of the day, with other currencies crossed through it.",
    parameters: z.strictObject({
      source: sourceParameter,
      key: z.string().toUpperCase().default('SPOT-USD'),
    }),
  },
  ({ source, key }) =>
    (currency, context) => {
      const session = tradingDay(context);
      const found = observed(context.market, source, key, 'PRICE', session);
      if (!found) throw missing(`no ${key} from ${source} for ${session}`);
      context.trace?.input(found);
      return throughDollar(currency, found.value, context);
    },
);

const futureLessCasado: CurrencyMethod = configurable(
  {
    code: 'future-less-casado',
    description: 'The first dollar future less the casado, its quoted gap to the spot in points.',
    parameters: z.strictObject({}),
  },
  () => (currency, context) => {
    const { market, trace } = context;
    const session = tradingDay(context);
    const key = `DOL${contractMonthCode(addMonths(session, 1))}`;
    const [future, casado] = [
      observed(market, 'B3', key, 'SETTLEMENT', session),
      market.read(OBSERVATIONS, oneDay('CASADO', session)).findLast(({ field }) => field === 'RATE'),
    ];
    if (!future || !casado) throw missing(`no ${future ? 'CASADO' : `settlement of ${key}`} for ${session}`);
    const dollar = future.value.minus(casado.value).div(1000);
    trace?.input(future);
    trace?.input(casado);
    trace?.step('Dollar', `(${future.value.toFixed()} − ${casado.value.toFixed()}) / 1000`, dollar);
    return throughDollar(currency, dollar, context);
  },
);

export const CURRENCY_METHODS = [ptaxRate, publishedDollar, futureLessCasado];
