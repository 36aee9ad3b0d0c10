import { addDays, type Day } from '../calendar/day.js';
import { groupBy } from '../math/collections.js';
import { Decimal, ONE, sum, ZERO } from '../math/decimal.js';
import { CORPORATE_EVENTS } from './corporate-events.js';
import type { Observation } from './observation.js';
import { OBSERVATIONS, preferring } from './observations.js';
import type { Snapshot } from './snapshot.js';
import type { Trace } from './trace.js';

/** What one share held at the end of `after` had become by `to`, through the recorded splits and bonuses. */
export function sharesFromOne(market: Snapshot, code: string, after: Day, to: Day): Decimal {
  return CORPORATE_EVENTS.history(market, code)
    .flatMap(({ effectiveFrom, body }) => (after < effectiveFrom && effectiveFrom <= to ? body : []))
    .reduce((held, event) => {
      if (event.kind !== 'SPLIT' && event.kind !== 'BONUS') return held;
      return held.times(new Decimal(event.shares).div(event.per).plus(event.kind === 'BONUS' ? 1 : 0));
    }, ONE);
}

/**
 * What one share held at the end of `after` had earned in cash by `to`, in reais. On a day with a recorded
 * dividend, a DIVIDEND in the market data is the same one.
 * @param inReais for a DIVIDEND that is quoted in another currency
 */
export function dividendsFromOne(
  market: Snapshot,
  code: string,
  [after, to]: readonly [Day, Day],
  trace?: Trace,
  inReais = ({ value }: Observation): Decimal => value,
): Decimal {
  const window = { key: code, from: addDays(after, 1), to };
  if (window.from > to) return ZERO;
  market.want(OBSERVATIONS, window);
  const recorded = CORPORATE_EVENTS.history(market, code)
    .filter(({ effectiveFrom }) => after < effectiveFrom && effectiveFrom <= to)
    .flatMap(({ effectiveFrom: date, body }) =>
      body.flatMap((event) => ('amount' in event ? [{ date, amount: new Decimal(event.amount) }] : [])),
    );
  const figures = market
    .read(OBSERVATIONS, window)
    .filter(({ field, date }) => field === 'DIVIDEND' && recorded.every((paid) => paid.date !== date));
  const bySource = [...groupBy(figures, ({ date, qualifier }) => `${date} ${qualifier}`).values()];
  const observed = market.map(
    bySource.flatMap((sources) => preferring('B3', sources) ?? []),
    (dividend) => {
      trace?.input(dividend);
      return { date: dividend.date, amount: inReais(dividend) };
    },
  );
  return sum(
    [...recorded, ...observed].map(({ date, amount }) =>
      amount.times(sharesFromOne(market, code, after, addDays(date, -1))),
    ),
  );
}
