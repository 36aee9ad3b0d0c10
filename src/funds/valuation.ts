import type { Day } from '../calendar/day.js';
import type { Lot } from '../instruments/lot.js';
import { calendarOn } from '../market/calendars.js';
import type { Snapshot } from '../market/snapshot.js';
import { applyRounding, sum, type Decimal } from '../math/decimal.js';
import { loadAhead } from '../policy/load-ahead.js';
import type { Policy } from '../policy/policy.js';
import type { Price, Unpriced } from '../policy/price.js';
import { priceOf } from '../policy/waterfall.js';
import type { RolledDay } from './books/roll-day.js';
import type { FundSettings } from './fund.js';
import type { Holdings, Position } from './holdings.js';

export interface ValuationRequest {
  fund: FundSettings;
  /** At the end of the day, after its flows. Its `date` is that of the statement which it rests on. */
  holdings: Holdings;
  policy: Policy;
  date: Day;
  /** The day in the fund's own books. Absent when its holdings are only stated. */
  books?: RolledDay | undefined;
  /** What kept its books from reaching the day. `holdings` are then those of the last day reached. */
  obstacles?: readonly Unpriced[] | undefined;
}

export interface PricedPosition extends Position {
  price: Price;
  /** What it adds to the NAV, in centavos. */
  value: Decimal;
}

export type ValuedPosition = PricedPosition | (Position & { price: Unpriced; value?: undefined });

export interface Valuation {
  positions: readonly ValuedPosition[];
  unpriced: readonly Unpriced[];
  /** Undefined while any position is unpriced. */
  nav: Decimal | undefined;
  /** Undefined without a NAV, and on a day that is not a business day. */
  quota: Decimal | undefined;
}

/**
 * What one unit adds to the NAV. For a contract that settles daily, that is the day's adjustment, and undefined
 * when there is no price to start it from.
 */
export function unitWorth({ value, margined, date }: Price, lot?: Lot): Decimal | undefined {
  if (!margined) return value;
  const start = lot?.purchaseDate === date ? lot.purchasePrice : margined.previous;
  return start && value.minus(start).times(margined.pointValue);
}

export function valuePosition(
  market: Snapshot,
  { fund, policy, date }: Pick<ValuationRequest, 'fund' | 'policy' | 'date'>,
  position: Position,
): ValuedPosition {
  const { instrument, quantity, lot } = position;
  const price = priceOf(
    market,
    instrument,
    { policy, date, basis: fund.basis, administrator: fund.administrator },
    lot,
  );
  if (!price.priced) return { ...position, price };
  const worth = unitWorth(price, lot);
  if (worth) {
    const value = applyRounding(
      quantity.times(worth),
      2,
      price.margined ? 'TRUNCATE' : fund.positionRounding,
    );
    return Object.assign({}, position, { price, value });
  }
  const reason = "there is no previous settlement to work out the day's adjustment from";
  return { ...position, price: { priced: false, code: instrument, date, reason, attempts: [] } };
}

export function isPriced(position: ValuedPosition): position is PricedPosition {
  return position.price.priced;
}

export function unpricedAmong(positions: readonly ValuedPosition[]): Unpriced[] {
  return [...new Set(positions.flatMap(({ price }) => (price.priced ? [] : [price])))];
}

/**
 * NAV = positions + cash + receivables − payables. Quota = NAV / quotas outstanding, both taken before the day's flows.
 * @param total the sum of the positions' values
 */
export function valuationOf(
  market: Snapshot,
  { fund, holdings, date, books }: ValuationRequest,
  positions: readonly ValuedPosition[],
  unpriced: readonly Unpriced[],
  total: Decimal,
): Valuation {
  if (unpriced.length > 0) return { positions, unpriced, nav: undefined, quota: undefined };
  const nav = total.plus(holdings.cash).plus(holdings.receivables).minus(holdings.payables);
  const quota = calendarOn(market, 'NATIONAL', date).isBusinessDay(date)
    ? (books?.struck.quota ??
      applyRounding(nav.div(holdings.quotasOutstanding), fund.quotaDecimals, fund.quotaRounding))
    : undefined;
  return { positions, unpriced, nav, quota };
}

export function valueFund(market: Snapshot, request: ValuationRequest): Valuation {
  const { holdings, obstacles, date } = request;
  const codes = holdings.positions.map(({ instrument }) => instrument);
  loadAhead(market, codes, date, date);
  const positions = market.map(holdings.positions, (position) => valuePosition(market, request, position));
  const total = sum(positions.filter(isPriced).map(({ value }) => value));
  return valuationOf(market, request, positions, obstacles ?? unpricedAmong(positions), total);
}
