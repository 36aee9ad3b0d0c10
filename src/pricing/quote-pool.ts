import { z } from 'zod';
import type { Observation, ObservationField } from '../market/observation.js';
import { OBSERVATIONS } from '../market/observations.js';
import { isQuotingInstitution } from '../market/sources.js';
import { missing } from '../market/unavailable.js';
import { FIRST_DAY } from '../calendar/day.js';
import type { Decimal } from '../math/decimal.js';
import { mean, median } from '../math/statistics.js';
import type { MarketContext } from './context.js';
import { ifOlder, type Warning } from './mark.js';
import { maxAgeParameter, oldestAllowed, sourceParameter } from './staleness.js';

export const poolParameters = z.strictObject({
  statistic: z.enum(['median', 'mean']).default('median'),
  /** Default: every quoting institution. */
  sources: z.array(sourceParameter).optional(),
  /** Only quotes with one of these qualifiers, such as FIRM or CALL. Default: any. */
  qualifiers: z.array(z.string().trim().toUpperCase()).min(1).optional(),
  minQuotes: z.int().min(1).default(1),
  maxAge: maxAgeParameter.default('0 business days'),
});

export type Pool = z.infer<typeof poolParameters>;

export interface PooledQuote {
  /** Unrounded. */
  value: Decimal;
  /** How it was reached, such as "median of 13.1, 13.2, 13.4". */
  formula: string;
  source: string;
}

/**
 * Each institution's latest quote. The lineage gets them, and those that were left out.
 * @param fields in order of preference, for an institution that gives several on one day
 */
export function quotesInPool(
  context: MarketContext,
  key: string,
  fields: readonly ObservationField[],
  pool: Pool,
): Observation[] {
  const { market, marketDate, trace } = context;
  const from = oldestAllowed(context, pool.maxAge) ?? FIRST_DAY;
  const latest = new Map<string, Observation>();
  const candidates = market
    .read(OBSERVATIONS, { key, from, to: marketDate })
    .filter(
      ({ field, source }) =>
        fields.includes(field) && (isQuotingInstitution(source) || pool.sources?.includes(source)),
    );
  const whyBarred = ({ source, qualifier }: Observation): string | undefined => {
    if (pool.sources?.includes(source) === false) return `${source} is not in the pool`;
    return pool.qualifiers?.includes(qualifier) === false
      ? `it is not marked ${pool.qualifiers.join(' or ')}`
      : undefined;
  };
  for (const quote of candidates.filter((found) => !whyBarred(found))) {
    const earlier = latest.get(quote.source);
    if (earlier?.date !== quote.date || fields.indexOf(quote.field) <= fields.indexOf(earlier.field))
      latest.set(quote.source, quote);
  }
  if (latest.size < pool.minQuotes) {
    const when = from === marketDate ? `for ${marketDate}` : `from ${from} to ${marketDate}`;
    throw missing(
      latest.size === 0
        ? `no institution's ${pool.qualifiers ? `${pool.qualifiers.join(' or ')} ` : ''}quote ${when}`
        : `only ${latest.size} of the ${pool.minQuotes} quotes needed ${when}`,
    );
  }
  for (const quote of latest.values()) trace?.input(quote);
  for (const quote of trace ? candidates : []) {
    const used = latest.get(quote.source);
    if (used?.recordId !== quote.recordId)
      trace?.drop(
        quote,
        whyBarred(quote) ?? `each institution counts once, by its quote of ${used?.date ?? ''}`,
      );
  }
  return [...latest.values()];
}

/** @param values one for each quote, if they are pooled in another unit than they came in */
export function poolOf(
  quotes: readonly Observation[],
  { statistic }: Pool,
  values = quotes.map(({ value }) => value),
): PooledQuote {
  return {
    value: statistic === 'mean' ? mean(values) : median(values),
    formula: `${statistic} of ${values.map((value) => value.toFixed()).join(', ')}`,
    source: (quotes.length === 1 ? quotes[0]?.source : undefined) ?? 'POOL',
  };
}

/** The mean or median of each institution's latest quote. */
export function pooledQuote(
  context: MarketContext,
  key: string,
  field: ObservationField,
  pool: Pool,
): PooledQuote & { warnings: Warning[] } {
  const quotes = quotesInPool(context, key, [field], pool);
  return { ...poolOf(quotes, pool), warnings: ageOfQuotes(quotes, context) };
}

export function ageOfQuotes(quotes: readonly Observation[], { marketDate }: MarketContext): Warning[] {
  const [oldest = marketDate] = quotes.map(({ date }) => date).sort();
  return ifOlder(oldest, marketDate, `The quotes go back to ${oldest}.`);
}
