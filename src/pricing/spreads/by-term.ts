import { dayNumber, type Day } from '../../calendar/day.js';
import { present } from '../../math/collections.js';
import type { Decimal } from '../../math/decimal.js';

/**
 * Linear between points that are in order of term, and level outside them.
 * @param position where a day lies on the axis; default: in calendar days
 */
export function linearInTerm(
  points: readonly { term: Day; spread: Decimal }[],
  term: Day,
  position: (day: Day) => number = dayNumber,
): Decimal {
  const before = points.findLast((point) => point.term <= term) ?? present(points[0], 'a point');
  const after = points.find((point) => point.term >= term) ?? before;
  const span = position(after.term) - position(before.term);
  if (span <= 0) return before.spread;
  return before.spread.plus(
    after.spread
      .minus(before.spread)
      .times(position(term) - position(before.term))
      .div(span),
  );
}
