import { groupBy } from '../../math/collections.js';
import type { Observation } from '../observation.js';

/** The qualifier of a record that sums up one paper's trades of one day. */
export const DAY_OF_TRADES = 'TRADES';

/** Between two economic groups, or within one. */
export type Counterparties = 'BETWEEN' | 'WITHIN';

/** The qualifier of a single trade: TRADE 8841 BETWEEN. */
export function tradeQualifier(id: string, counterparties?: Counterparties): string {
  return `TRADE ${id}${counterparties ? ` ${counterparties}` : ''}`;
}

export function isTrade({ qualifier }: Observation): boolean {
  return qualifier === DAY_OF_TRADES || qualifier.startsWith('TRADE ');
}

/** One trade, or one day's. */
export interface Trade {
  price: Observation;
  volume: Observation;
  /** In the paper's own quoting, where the source gives it. */
  rate: Observation | undefined;
  /** Its price in percent of the source's own PU par. */
  parPercent: Observation | undefined;
  count: number;
  isWholeDay: boolean;
  counterparties: Counterparties | undefined;
}

/** The trades among one paper's observations, in order of date. */
export function tradesAmong(observations: readonly Observation[]): Trade[] {
  const byRecording = observations.filter(isTrade).sort((a, b) => a.recordId - b.recordId);
  // A trade that comes again with other counterparties is a correction.
  const groups = groupBy(
    byRecording,
    ({ date, source, qualifier }) => `${date} ${source} ${qualifier.split(' ')[1] ?? ''}`,
  );
  return [...groups.keys()].sort().flatMap((key) => {
    const figures = groups.get(key) ?? [];
    const [price, volume, rate, count, parPercent] = [
      'AVERAGE',
      'VOLUME',
      'RATE',
      'TRADES',
      'PAR_PERCENT',
    ].map((name) =>
      figures.findLast(({ field, qualifier }) => field === name && qualifier === figures.at(-1)?.qualifier),
    );
    if (!price || !volume?.value.gt(0)) return [];
    const sides = price.qualifier.split(' ')[2];
    return {
      price,
      volume,
      rate,
      parPercent,
      count: count?.value.toNumber() ?? 1,
      isWholeDay: price.qualifier === DAY_OF_TRADES,
      counterparties: sides === 'BETWEEN' || sides === 'WITHIN' ? sides : undefined,
    };
  });
}
