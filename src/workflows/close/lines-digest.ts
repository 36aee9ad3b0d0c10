import type { Decimal } from '../../math/decimal.js';

/** MurmurHash3's last step, after which each bit depends on all the others. */
function avalanche(given: number): number {
  let bits = Math.imul(given ^ (given >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** A 52-bit hash of part of a text, which goes on from an earlier one. */
function hashOf(seed: number, text: string, start: number, end: number): number {
  let low = seed | 0;
  let high = (seed / 2 ** 20) | 0;
  for (let index = start; index < end; index++) {
    const code = text.charCodeAt(index);
    low = Math.imul(low ^ code, 0x9e3779b1);
    high = Math.imul(high ^ code ^ (low >>> 15), 0x27d4eb2f);
  }
  return (avalanche(high) >>> 0) * 2 ** 20 + (avalanche(low ^ (high >>> 13)) >>> 12);
}

/** Stands for an instrument at a price, and for what one unit of it adds to the NAV. */
export function priceMark(instrument: string, price: Decimal, worth: Decimal): number {
  const text = `${instrument} ${price.toFixed()} ${worth === price ? '' : worth.toFixed()}`;
  return hashOf(1, text, 0, text.length);
}

/**
 * Tells whether a fund's positions or their prices have changed, whatever their order. It is a sum of hashes,
 * since sorting millions of lines would take longer than valuing them. Publications keep it, so it never changes.
 */
export class LinesDigest {
  private total = 0;

  /** @param quantity as `Decimal.toFixed()` spells it, from `start` to `end` */
  add(mark: number, quantity: string, start = 0, end = quantity.length): void {
    this.total += hashOf(mark, quantity, start, end);
    if (this.total >= 2 ** 52) this.total -= 2 ** 52;
  }

  toJSON(): number {
    return this.total;
  }
}
