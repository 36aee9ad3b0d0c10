import type { Day } from '../../calendar/day.js';
import { overnightRates } from '../../market/indexes/overnight.js';
import type { Snapshot } from '../../market/snapshot.js';
import { attempt, Unavailable } from '../../market/unavailable.js';
import { ONE, percentOf, round, type Decimal } from '../../math/decimal.js';

export interface DatedQuota {
  date: Day;
  quota: Decimal;
}

/** How much of a day's text names its period. */
const NAME_LENGTH = { DAY: 10, MONTH: 7, YEAR: 4 };
export type ReturnInterval = keyof typeof NAME_LENGTH;

export interface PeriodReturn {
  period: string;
  from: Day;
  to: Day;
  startQuota: Decimal;
  endQuota: Decimal;
  percent: Decimal | undefined;
  cdiPercent: Decimal | undefined;
  percentOfCdi: Decimal | undefined;
  cumulativePercent: Decimal | undefined;
  cumulativeCdiPercent: Decimal | undefined;
  warnings: string[];
}

const asPercent = (growth: Decimal | undefined): Decimal | undefined => growth && round(percentOf(growth), 6);

const growthBetween = (start: DatedQuota, end: DatedQuota): Decimal | undefined =>
  start.quota.gt(0) ? end.quota.div(start.quota) : undefined;

function cdiGrowth(market: Snapshot, from: Day, to: Day): Decimal | Unavailable {
  return attempt(() =>
    overnightRates(market, 'CDI', from, to).reduce((product, { factor }) => product.times(factor), ONE),
  );
}

/**
 * The return of each period, from the last quota before it to its own last. Without an interval, one of the whole.
 * @param quotas oldest first, starting with the one that the first period is measured from
 */
export function returnsOf(
  market: Snapshot,
  quotas: readonly DatedQuota[],
  interval?: ReturnInterval,
): PeriodReturn[] {
  const [base, ...later] = quotas;
  if (!base) return [];
  const nameOf = ({ date }: DatedQuota): string => (interval ? date.slice(0, NAME_LENGTH[interval]) : '');
  const ends = [...new Map(later.map((quota) => [nameOf(quota), quota])).values()];
  const periods = market.map([...ends.entries()], ([index, end]) => {
    const start = ends[index - 1] ?? base;
    return { start, end, cdi: cdiGrowth(market, start.date, end.date) };
  });
  let cdiSoFar: Decimal | undefined = ONE;
  return periods.map(({ start, end, cdi: found }) => {
    const growth = growthBetween(start, end);
    const cdi = found instanceof Unavailable ? undefined : found;
    cdiSoFar = cdi && cdiSoFar?.times(cdi);
    return {
      period: nameOf(end) || `${start.date}/${end.date}`,
      from: start.date,
      to: end.date,
      startQuota: start.quota,
      endQuota: end.quota,
      percent: asPercent(growth),
      cdiPercent: asPercent(cdi),
      percentOfCdi: growth && cdi?.gt(1) ? round(percentOf(growth).div(cdi.minus(1)), 2) : undefined,
      cumulativePercent: asPercent(growthBetween(base, end)),
      cumulativeCdiPercent: asPercent(cdiSoFar),
      warnings: [
        ...(found instanceof Unavailable ? [`There is ${found.message}.`] : []),
        ...(growth ? [] : [`The quota of ${start.date} is not above zero.`]),
      ],
    };
  });
}
