import type { Day } from '../../calendar/day.js';
import type { Terms } from '../../instruments/instrument.js';
import { groupBy } from '../../math/collections.js';
import { Decimal, sum } from '../../math/decimal.js';
import type { Position } from '../holdings.js';
import type { Booking, Trade } from './booking.js';

/** Whether it is bought for nothing and settles each day. */
export function isMargined(terms: Terms): boolean {
  return terms.family === 'FUTURE' || (terms.family === 'OFFSHORE_SECURITY' && terms.kind === 'FUTURE');
}

export const quantityOf = (lots: readonly Pick<Position, 'quantity'>[]): Decimal =>
  sum(lots.map(({ quantity }) => quantity));

export function lotOf(
  { instrument, date, price, heldToMaturity }: Booking<Trade>,
  quantity: Decimal,
): Position {
  const lot = price.gt(0) ? { purchaseDate: date, purchasePrice: price, heldToMaturity } : undefined;
  return { instrument, quantity, lot };
}

/** A trade closes opposite lots, the oldest first and those of its own category before the others. The rest is a new lot. */
export function afterTrade(lots: readonly Position[], trade: Booking<Trade>): Position[] {
  const isOwn = ({ lot }: Position): boolean => (lot?.heldToMaturity ?? false) === trade.heldToMaturity;
  const opposite = lots.filter(({ quantity }) => quantity.isNegative() !== trade.quantity.isNegative());
  const remaining = new Map<Position, Decimal>();
  let left = trade.quantity;
  for (const line of [...opposite.filter(isOwn), ...opposite.filter((other) => !isOwn(other))]) {
    if (left.isZero()) break;
    const closed = Decimal.min(line.quantity.abs(), left.abs()).times(trade.quantity.s);
    remaining.set(line, line.quantity.plus(closed));
    left = left.minus(closed);
  }
  return [
    ...lots.map((line) => {
      const quantity = remaining.get(line);
      return quantity ? { ...line, quantity } : line;
    }),
    lotOf(trade, left),
  ].filter(({ quantity }) => !quantity.isZero());
}

/** Once their first adjustment is paid, a future's lots are all alike. */
export function netted(instrument: string, lots: readonly Position[], date: Day): Position[] {
  const byAge = groupBy(lots, ({ lot }) => lot?.purchaseDate === date);
  const quantity = quantityOf(byAge.get(false) ?? []);
  return [...(quantity.isZero() ? [] : [{ instrument, quantity }]), ...(byAge.get(true) ?? [])];
}

/** The lots after each `per` units become `units`. The total is cut to whole units if it was whole, and the cost is kept. */
export function scaled(lots: readonly Position[], units: Decimal, per: Decimal): Position[] {
  const isWhole = quantityOf(lots).isInteger();
  let [before, after] = [new Decimal(0), new Decimal(0)];
  return lots
    .map(({ instrument, quantity, lot }) => {
      before = before.plus(quantity);
      const own = before
        .times(units)
        .div(per)
        .toDecimalPlaces(isWhole ? 0 : 8, Decimal.ROUND_DOWN)
        .minus(after);
      after = after.plus(own);
      const purchasePrice = lot?.purchasePrice.times(per).div(units).toSignificantDigits(16);
      return { instrument, quantity: own, lot: lot && purchasePrice && { ...lot, purchasePrice } };
    })
    .filter(({ quantity }) => !quantity.isZero());
}
