import type { Day } from '../../calendar/day.js';
import { sum, type Decimal } from '../../math/decimal.js';
import type { Balances, Position } from '../holdings.js';
import type { Booking, Order } from './booking.js';
import type { OpenItem } from './day.js';

/** A receivable, or when negative a payable, that becomes cash on its day. */
export interface Due {
  description: string;
  amount: Decimal;
  date: Day;
}

/** One fee's month so far. */
export interface Accrual {
  key: string;
  month: Day;
  days: number;
  byRate: Decimal;
  charged: Decimal;
}

/** What a quota must beat to owe a performance fee: `highWater`, and `base` grown by the benchmark from `since`. */
export interface Hurdle {
  highWater: Decimal;
  base: Decimal;
  since: Day;
}

/** An investor's quotas. Under a performance fee by subscription there is one for each subscription, oldest first. */
export interface Holder {
  investor: string | null;
  quotas: Decimal;
  hurdle?: Hurdle | undefined;
  /** What that fee stood at when the quota was struck. */
  provision?: Decimal | undefined;
}

/** A class without subclasses has one of these, whose code is null. */
export interface Subclass {
  code: string | null;
  nav: Decimal;
  quota: Decimal;
  holders: readonly Holder[];
  /** These two serve a performance fee by class. */
  provision: Decimal;
  hurdle?: Hurdle | undefined;
}

/** The books at one moment. It is plain data, which a publication keeps. */
export interface BookState {
  date: Day;
  positions: readonly Position[];
  cash: Decimal;
  /** What is left of the statement's own, which have no date. */
  statedReceivables: Decimal;
  statedPayables: Decimal;
  dues: readonly Due[];
  accruals: readonly Accrual[];
  /** Orders that have yet to convert. A subscription's money is a payable until then. */
  orders: readonly Booking<Order>[];
  subclasses: readonly Subclass[];
  /** The class's. With subclasses these are notional, and make its quota an index that flows do not move. */
  quotasOutstanding: Decimal;
  quota: Decimal;
}

export const quotasOf = ({ holders }: Pick<Subclass, 'holders'>): Decimal =>
  sum(holders.map(({ quotas }) => quotas));

export const navOf = ({ subclasses }: BookState): Decimal => sum(subclasses.map(({ nav }) => nav));

export function openItemsOf(state: BookState): OpenItem[] {
  const undated = (description: string, amounts: readonly Decimal[]): OpenItem => ({
    description,
    amount: sum(amounts).negated(),
    date: null,
  });
  return [
    { description: 'Receivables of the opening statement', amount: state.statedReceivables, date: null },
    undated('Payables of the opening statement', [state.statedPayables]),
    undated(
      'Provision for the performance fee',
      state.subclasses.map(({ provision }) => provision),
    ),
    undated(
      'Subscriptions to convert',
      state.orders.flatMap(({ kind, amount }) => (kind === 'SUBSCRIPTION' && amount ? amount : [])),
    ),
    ...state.dues,
  ].filter(({ amount }) => !amount.isZero());
}

export function balancesOf(state: BookState): Balances {
  const claims = openItemsOf(state).map(({ amount }) => amount);
  return {
    quotasOutstanding: state.quotasOutstanding,
    cash: state.cash,
    receivables: sum(claims.filter((claim) => claim.gt(0))),
    payables: sum(claims.filter((claim) => claim.lt(0))).abs(),
  };
}

/** Adds dues, joining those of one description and day, and turns into cash all that the state's day has reached. */
export function withDues(state: BookState, added: readonly Due[]): BookState {
  const joined = new Map<string, Due>();
  for (const due of [...state.dues, ...added]) {
    const key = `${due.date} ${due.description}`;
    joined.set(key, { ...due, amount: due.amount.plus(joined.get(key)?.amount ?? 0) });
  }
  const dues = [...joined.values()].filter(({ amount }) => !amount.isZero());
  return {
    ...state,
    cash: state.cash.plus(sum(dues.filter(({ date }) => date <= state.date).map(({ amount }) => amount))),
    dues: dues.filter(({ date }) => date > state.date),
  };
}

export function countInvestors(holders: readonly Holder[]): number | undefined {
  const investors = new Set(holders.map(({ investor }) => investor));
  return investors.has(null) ? undefined : investors.size;
}
