import { Decimal, type Rounding } from '../../math/decimal.js';

/** A decimal as a whole number of its last place: 12.34 is 1234 at 2 decimals. */
export interface Scaled {
  units: bigint;
  decimals: number;
  /** At least as many as it has. */
  digits: number;
}

const POWERS_OF_TEN: bigint[] = [];
const tenTo = (power: number): bigint => (POWERS_OF_TEN[power] ??= 10n ** BigInt(power));

/** @param text in plain notation, such as -12.34 */
export function toScaled(text: string): Scaled {
  const point = text.indexOf('.');
  if (point < 0) return { units: BigInt(text), decimals: 0, digits: text.length };
  const units = BigInt(text.slice(0, point) + text.slice(point + 1));
  return { units, decimals: text.length - point - 1, digits: text.length - 1 };
}

/** Quantity × price in centavos. Undefined when it is so long that `Decimal` would round it first. */
export function centavosOf(quantity: Scaled, price: Scaled, rounding: Rounding): bigint | undefined {
  if (quantity.digits + price.digits > Decimal.precision) return undefined;
  const product = quantity.units * price.units;
  const extra = quantity.decimals + price.decimals - 2;
  if (extra <= 0) return product * tenTo(-extra);
  // BigInt division drops digits toward zero, as truncation does.
  if (rounding === 'TRUNCATE') return product / tenTo(extra);
  const half = 5n * tenTo(extra - 1);
  return (product < 0n ? product - half : product + half) / tenTo(extra);
}

/** In reais, spelled as `Decimal.toFixed()` does: without trailing zeros. */
export function centavosText(centavos: bigint): string {
  const digits = (centavos < 0n ? -centavos : centavos).toString().padStart(3, '0');
  const end = digits.endsWith('00') ? -2 : digits.endsWith('0') ? -1 : undefined;
  return `${centavos < 0n ? '-' : ''}${digits.slice(0, -2)}${end === -2 ? '' : '.'}${digits.slice(-2, end)}`;
}
