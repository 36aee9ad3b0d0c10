import type { Day } from '../calendar/day.js';
import type { Decimal } from '../math/decimal.js';

/** One purchase of an instrument. */
export interface Lot {
  purchaseDate: Day;
  /** Of one unit, without costs. For a future, in its own points. */
  purchasePrice: Decimal;
  heldToMaturity: boolean;
}
