import type { Day } from '../calendar/day.js';
import type { Decimal } from '../math/decimal.js';
import { dataset } from './snapshot.js';

/** What funds' statements of a day showed, or what their trades of that day added. */
export interface PositionChange {
  date: Day;
  quantity: Decimal;
}

/**
 * By instrument, what all of an administrator's funds held at the end of a day: each one's last statement, and
 * the trades booked after it. It rests on no publication, so the order in which funds are published changes nothing.
 */
export const ADMINISTERED_POSITIONS = dataset<
  { administrator: string; date: Day },
  ReadonlyMap<string, readonly PositionChange[]>
>(
  'administered positions',
  ({ administrator, date }) => `${date} ${administrator}`,
  () => new Map(),
);
