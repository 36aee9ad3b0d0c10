import { z } from 'zod';
import { addDays, FIRST_DAY, type Day } from '../../calendar/day.js';
import { tradesAmong, type Trade } from '../../market/issuers/trades.js';
import { OBSERVATIONS } from '../../market/observations.js';
import type { Trace } from '../../market/trace.js';
import { missing } from '../../market/unavailable.js';
import { groupBy } from '../../math/collections.js';
import { sum, type Decimal } from '../../math/decimal.js';
import { mean, quantile, standardDeviation } from '../../math/statistics.js';
import type { MarketContext } from '../context.js';
import { maxAgeParameter, oldestAllowed, sourceParameter } from '../staleness.js';

export const tradeParameters = z.strictObject({
  /** Of the last day of trades that counts. */
  maxAge: maxAgeParameter,
  /** In reais. A day with less is left out. */
  minDayVolume: z.number().min(0).default(50_000),
  /** Default: any. */
  sources: z.array(sourceParameter).optional(),
});

export const sampleParameters = z.strictObject({
  /** How far from the quartiles a spread may lie, in interquartile ranges. Null turns the rule off. */
  boxplot: z.number().min(0).nullable().default(1.5),
  /** How far from the mean, in standard deviations. Null turns the rule off. */
  deviations: z.number().min(1).nullable().default(2),
  /** When this percent of the trades are between groups, or within one, only those count. */
  groupShare: z.number().gt(50).max(100).nullable().default(75),
});

export interface PricedTrade extends Trade {
  premium: Decimal;
}

/** Those that no rule objects to. The others go into the lineage with the objection. */
export function keep<T extends Trade>(
  trades: readonly T[],
  trace: Trace | undefined,
  objection: (trade: T) => string | false,
): T[] {
  return trades.filter((trade) => {
    const reason = objection(trade);
    if (reason) trace?.drop(trade.price, reason);
    return !reason;
  });
}

const volumeOf = (trades: readonly Trade[]): Decimal => sum(trades.map(({ volume }) => volume.value));

/** The trades of the days that count, from `windowDays` before the last such day. */
export function relevantTrades(
  code: string,
  context: MarketContext,
  { maxAge, minDayVolume, sources }: z.infer<typeof tradeParameters>,
  windowDays: number,
): { trades: Trade[]; lastDay: Day } {
  const { market, marketDate, trace } = context;
  const oldest = oldestAllowed(context, maxAge);
  const from = oldest ? addDays(oldest, -windowDays) : FIRST_DAY;
  const all = tradesAmong(
    market
      .read(OBSERVATIONS, { key: code, from, to: marketDate })
      .filter(({ source }) => sources?.includes(source) ?? true),
  );
  const days = new Map(
    [...groupBy(all, ({ price }) => price.date)].map(([day, found]) => {
      const single = found.filter(({ isWholeDay }) => !isWholeDay);
      const counted = single.length > 0 ? single : found.slice(-1);
      return [day, { counted: new Set(counted), isSmall: volumeOf(counted).lt(minDayVolume) }];
    }),
  );
  const lastDay = [...days].findLast(([, { isSmall }]) => !isSmall)?.[0];
  if (!lastDay || lastDay < (oldest ?? lastDay))
    throw missing(
      `no day with trades of R$ ${minDayVolume} or more ${oldest ? `from ${oldest} ` : 'up '}to ${marketDate}`,
    );
  const start = addDays(lastDay, -windowDays);
  const trades = keep(
    all.filter(({ price }) => price.date >= start),
    trace,
    (trade) => {
      const day = days.get(trade.price.date);
      if (!day?.counted.has(trade)) return "another record already gives that day's trades";
      return day.isSmall && `that day's trades come to less than R$ ${minDayVolume}`;
    },
  );
  return { trades, lastDay };
}

/** Both rules look at the whole sample, so neither depends on what the other drops. */
export function withoutOutliers(
  trades: readonly PricedTrade[],
  { boxplot, deviations }: z.infer<typeof sampleParameters>,
  trace?: Trace,
): PricedTrade[] {
  if (trades.length < 3) return [...trades];
  const values = trades.map(({ premium }) => premium);
  const [first, third, centre] = [quantile(values, 0.25), quantile(values, 0.75), mean(values)];
  const whisker = boxplot === null ? undefined : third.minus(first).times(boxplot);
  const reach = deviations === null ? undefined : standardDeviation(values).times(deviations);
  return keep(trades, trace, ({ premium }) => {
    if (whisker && (premium.lt(first.minus(whisker)) || premium.gt(third.plus(whisker))))
      return `${premium.toFixed()} is a boxplot outlier: outside ${first.minus(whisker).toFixed(4)} to ${third.plus(whisker).toFixed(4)}`;
    return (
      reach !== undefined &&
      premium.minus(centre).abs().gt(reach) &&
      `${premium.toFixed()} is more than ${deviations} standard deviations from the mean, ${centre.toFixed(4)}`
    );
  });
}

const SIDES = { BETWEEN: 'between groups', WITHIN: 'within one group' } as const;

export function byCounterparties(
  trades: readonly PricedTrade[],
  groupShare: number | null,
  trace?: Trace,
): PricedTrade[] {
  const countOf = (some: readonly Trade[]): number => some.reduce((total, { count }) => total + count, 0);
  const prevailing = (['BETWEEN', 'WITHIN'] as const).find((side) => {
    const count = countOf(trades.filter(({ counterparties }) => counterparties === side));
    return groupShare !== null && count > 0 && 100 * count >= groupShare * countOf(trades);
  });
  return keep(
    trades,
    trace,
    ({ counterparties }) =>
      prevailing !== undefined &&
      counterparties !== prevailing &&
      `${groupShare}% or more of the trades are ${SIDES[prevailing]}, and only those count`,
  );
}
