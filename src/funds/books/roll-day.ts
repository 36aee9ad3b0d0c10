import type { Day } from '../../calendar/day.js';
import { sum, type Decimal } from '../../math/decimal.js';
import type { Unpriced } from '../../policy/price.js';
import { isPriced, unpricedAmong, valuePosition } from '../valuation.js';
import type { Booking, Order } from './booking.js';
import type { BookDay } from './day.js';
import { accrueFees } from './fees.js';
import { convertOrders } from './flows.js';
import type { PublishedBooks, PublishedQuotas } from './ledger.js';
import { misstatedQuotas, strikeOpening } from './opening.js';
import { benchmarkWarnings } from './performance.js';
import { movePortfolio, type Business } from './portfolio.js';
import { countInvestors, navOf, openItemsOf, quotasOf, type BookState } from './state.js';
import type { Step } from './step.js';
import { strike, withSubclassesOf } from './strike.js';
import { oddlyPriced } from './trade-prices.js';

/** The books at the end of a day. */
export interface RolledDay extends PublishedBooks {
  /** After the day's flows. */
  closing: BookState;
  /** While there are any, the day has no quota, and its orders wait. */
  unpriced: readonly Unpriced[];
}

/** A day up to its quota. */
export type Morning = Pick<RolledDay, 'struck' | 'unpriced'> &
  Pick<BookDay, 'previousNav' | 'postings' | 'fees' | 'warnings'>;

const QUIET = { previousNav: undefined, postings: [], fees: [], warnings: [], unpriced: [] } as const;

function valueOf(step: Step, { positions }: BookState): { value: Decimal; unpriced: readonly Unpriced[] } {
  const valued = step.market.map(positions, (position) => valuePosition(step.market, step, position));
  return { value: sum(valued.filter(isPriced).map(({ value }) => value)), unpriced: unpricedAmong(valued) };
}

export const checkpointMorning = (struck: BookState): Morning => ({ ...QUIET, struck });

export function openingMorning(step: Step, stated: BookState): Morning {
  const state = withSubclassesOf(step.terms, stated);
  const { value, unpriced } = valueOf(step, state);
  if (unpriced.length > 0) return { ...QUIET, unpriced, struck: state };
  const struck = strikeOpening(step, state, value);
  return { ...QUIET, struck, warnings: misstatedQuotas(stated, struck) };
}

export function nextMorning(step: Step, before: RolledDay, business: Business): Morning {
  const moved = movePortfolio(step, withSubclassesOf(step.terms, before.closing), business);
  const accrued = accrueFees(step, moved.state);
  const { value, unpriced } = valueOf(step, accrued.state);
  const { state, fees } = unpriced.length > 0 ? accrued : strike(step, accrued.state, value, accrued.fees);
  const previousNav = before.unpriced.length > 0 ? undefined : navOf(before.closing);
  const warnings = [
    ...moved.warnings,
    ...oddlyPriced(step, business.bookings),
    ...(unpriced.length > 0 ? [] : benchmarkWarnings(step, state)),
  ];
  return { struck: state, unpriced, previousNav, postings: moved.postings, fees, warnings };
}

export function hasOrdersDue({ orders }: BookState, date: Day): boolean {
  return orders.some(({ conversionDate }) => conversionDate <= date);
}

/** Ends a day with its flows. */
export function closeDay(
  step: Step,
  { struck, unpriced, ...morning }: Morning,
  placed: readonly Booking<Order>[],
  published: PublishedQuotas | undefined,
): RolledDay {
  // Without a quota the orders are taken in, as of a day on which none is due yet.
  const converting =
    unpriced.length > 0
      ? { ...step, date: step.previous, terms: { ...step.terms, performance: null, subclasses: [] } }
      : step;
  const { state: closing, flows, warnings } = convertOrders(converting, struck, placed, published);
  const subclasses = closing.subclasses.flatMap(({ code, quota, nav, holders }) =>
    code === null || unpriced.length > 0
      ? []
      : { code, quota, nav, quotasOutstanding: quotasOf({ holders }), investors: countInvestors(holders) },
  );
  const investors = countInvestors(closing.subclasses.flatMap(({ holders }) => holders));
  const day = {
    ...morning,
    flows,
    openItems: openItemsOf(closing),
    subclasses,
    investors,
    warnings: [...morning.warnings, ...warnings],
  };
  return { day, struck, closing, unpriced };
}
