import { z } from 'zod';
import type { ObservationField } from '../market/observation.js';
import { OBSERVATIONS } from '../market/observations.js';
import { isQuotingInstitution } from '../market/sources.js';
import { missing } from '../market/unavailable.js';
import { FIRST_DAY } from '../calendar/day.js';
import type { Decimal } from '../math/decimal.js';
import { mean, median } from '../math/statistics.js';
import type { MarketContext } from './context.js';
import { maxAgeParameter, oldestAllowed, sourceParameter } from './staleness.js';

export const poolParameters = z.strictObject({
  statistic: z.enum(['median', 'mean']).default('median'),
  /** Default: every quoting institution. */
  sources: z.array(sourceParameter).optional(),
  minQuotes: z.int().min(1).default(1),
  maxAge: maxAgeParameter.default('0 business days'),
});

export interface PooledQuote {
  /** Unrounded. */
  value: Decimal;
  /** How it was reached, such as "median of 13.1, 13.2, 13.4". */
  formula: string;
  source: string;
}

/** The mean or median of each institution's latest quote. */
export function pooledQuote(
  context: MarketContext,
  key: string,
  field: ObservationField,
  pool: z.infer<typeof poolParameters>,
): PooledQuote {
  const { market, marketDate, trace } = context;
  const from = oldestAllowed(context, pool.maxAge) ?? FIRST_DAY;
  const candidates = market
    .read(OBSERVATIONS, { key, from, to: marketDate })
    .filter(
      (quote) =>
        quote.field === field && (pool.sources?.includes(quote.source) ?? isQuotingInstitution(quote.source)),
    );
  const quotes = [...new Map(candidates.map((quote) => [quote.source, quote])).values()];
  if (quotes.length < pool.minQuotes) {
    const when = from === marketDate ? `for ${marketDate}` : `from ${from} to ${marketDate}`;
    throw missing(
      quotes.length === 0
        ? `no institution's quote ${when}`
        : `only ${quotes.length} of the ${pool.minQuotes} quotes needed ${when}`,
    );
  }
  for (const quote of quotes) trace?.input(quote);
  const values = quotes.map(({ value }) => value);
  return {
    value: pool.statistic === 'mean' ? mean(values) : median(values),
    formula: `${pool.statistic} of ${values.map((value) => value.toFixed()).join(', ')}`,
    source: (quotes.length === 1 ? quotes[0]?.source : undefined) ?? 'POOL',
  };
}
