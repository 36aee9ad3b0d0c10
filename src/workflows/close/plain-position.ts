import type { PricedPosition } from '../../funds/valuation.js';
import type { Lot } from '../../instruments/lot.js';
import { Decimal } from '../../math/decimal.js';
import type { Price } from '../../policy/price.js';

/** A priced position whose figures are text, spelled as `Decimal.toFixed()` does, until somebody asks for decimals. */
export class PlainPosition implements PricedPosition {
  constructor(
    readonly instrument: string,
    readonly lot: Lot | undefined,
    readonly price: Price,
    readonly quantityText: string,
    readonly priceText: string,
    readonly valueText: string,
  ) {}

  static of(position: PricedPosition): PlainPosition {
    if (position instanceof PlainPosition) return position;
    const { instrument, lot, price, quantity, value } = position;
    return new PlainPosition(
      instrument,
      lot,
      price,
      quantity.toFixed(),
      price.value.toFixed(),
      value.toFixed(),
    );
  }

  get quantity(): Decimal {
    return new Decimal(this.quantityText);
  }

  get value(): Decimal {
    return new Decimal(this.valueText);
  }
}
