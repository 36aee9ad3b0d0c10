import type { Day } from '../../calendar/day.js';
import type { Lot } from '../../instruments/lot.js';
import { round, type Decimal } from '../../math/decimal.js';
import type { PriceFigures } from '../../policy/price.js';
import type { BookDay } from '../books/day.js';
import type { Balances } from '../holdings.js';

export interface PortfolioLine {
  quantity: Decimal;
  lot?: Lot | undefined;
  price: PriceFigures;
  value: Decimal;
}

/** A fund's day with every position priced, as published or as valued now. */
export interface Portfolio extends Balances {
  date: Day;
  holdingsDate: Day;
  isPublished: boolean;
  nav: Decimal;
  quota: Decimal;
  lines: readonly PortfolioLine[];
  books: BookDay | undefined;
}

/** These two are R4, and undefined for a NAV of zero. */
export const percentOfNav = (amount: Decimal, nav: Decimal): Decimal | undefined =>
  nav.isZero() ? undefined : round(amount.times(100).div(nav.abs()), 4);

export const basisPointsOfNav = (amount: Decimal, nav: Decimal): Decimal | undefined =>
  percentOfNav(amount.times(100), nav);
