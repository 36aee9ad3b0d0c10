import { roundIfCertain, UNIT_ROUNDOFF } from '../../math/compounding.js';
import { Decimal, type Rounding } from '../../math/decimal.js';
import { POWERS_OF_TEN, type Scaled } from '../../math/scaled.js';

/** Quantity × price in centavos. Undefined where doubles cannot tell, and decimals must. */
export function centavosOf(quantity: Scaled, price: Scaled, rounding: Rounding): number | undefined {
  const product = quantity.units * price.units;
  const extra = quantity.decimals + price.decimals - 2;
  const scale = POWERS_OF_TEN[Math.abs(extra)];
  if (scale === undefined) return undefined;
  if (extra <= 0) return Number.isSafeInteger(product * scale) ? product * scale : undefined;

  const size = Math.abs(product);
  const sign = product < 0 ? -1 : 1;
  if (size < 2 ** 52) {
    // So far below 2^53, the quotient cannot round up to a whole number.
    const whole = Math.floor(size / scale);
    return sign * (rounding === 'HALF_UP' && (size - whole * scale) * 2 >= scale ? whole + 1 : whole);
  }
  const whole = roundIfCertain(size / scale, 5 * UNIT_ROUNDOFF, rounding);
  return whole === undefined ? undefined : sign * whole;
}

/** An exact sum of centavos, however large. */
export class Total {
  private running = 0;
  private carried = 0n;

  add(centavos: number): void {
    if (Number.isSafeInteger(this.running + centavos)) this.running += centavos;
    else this.carried += BigInt(centavos);
  }

  get reais(): Decimal {
    return new Decimal(`${this.carried + BigInt(this.running)}e-2`);
  }
}
