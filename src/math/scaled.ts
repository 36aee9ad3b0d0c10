import { Decimal } from './decimal.js';

// Quick and exact ways between doubles, text and decimals. decimal.js goes through text for each, which costs more
// than the arithmetic. It keeps a sign `s`, an exponent `e`, and in `d` words of seven digits, aligned on the point.

/** Those that a double holds exactly. */
export const POWERS_OF_TEN: readonly number[] = Array.from({ length: 23 }, (_, power) =>
  Number(`1e${power}`),
);

const WORD_DIGITS = 7;
const WORD = 1e7;

/** A decimal as a whole number of its last place: 12.34 is 1234 at 2 decimals. */
export interface Scaled {
  /** Exact below 2^53, and above it the nearest double. */
  units: number;
  decimals: number;
}

const [ZERO_CODE, POINT_CODE, MINUS_CODE] = ['0'.charCodeAt(0), '.'.charCodeAt(0), '-'.charCodeAt(0)];

/** @param text in plain notation, such as -12.34, from `start` to `end` */
export function toScaled(text: string, start = 0, end = text.length): Scaled {
  let units = 0;
  let decimals = 0;
  const isNegative = text.charCodeAt(start) === MINUS_CODE;
  for (let index = isNegative ? start + 1 : start; index < end; index++) {
    const code = text.charCodeAt(index);
    if (code === POINT_CODE) decimals = end - index - 1;
    else units = units * 10 + (code - ZERO_CODE);
  }
  if (!Number.isSafeInteger(units))
    return { units: Number(text.slice(start, end).replace('.', '')), decimals };
  return { units: isNegative ? -units : units, decimals };
}

/** The decimal for a whole number of its last place. */
export function fromUnits(units: number, decimals: number): Decimal {
  if (!Number.isSafeInteger(units) || units === 0) return new Decimal(`${units}e-${decimals}`);
  const size = Math.abs(units);
  const inLastWord = decimals % WORD_DIGITS || WORD_DIGITS;
  const cut = POWERS_OF_TEN[inLastWord] ?? NaN;
  const above = Math.floor(size / cut);
  const upper = Math.floor(above / WORD);
  const top = Math.floor(upper / WORD);
  const words = [
    top | 0,
    (upper - top * WORD) | 0,
    (above - upper * WORD) | 0,
    ((size - above * cut) * (WORD / cut)) | 0,
  ];
  let [first, last, digits] = [0, words.length, 1];
  while (words[first] === 0) first++;
  while (words[last - 1] === 0) last--;
  while (size >= (POWERS_OF_TEN[digits] ?? Infinity)) digits++;
  const value: { s: number; e: number; d: number[] } = new Decimal(0);
  value.s = units < 0 ? -1 : 1;
  value.e = digits - 1 - decimals;
  value.d = words.slice(first, last);
  return value as Decimal;
}

/** `new Decimal(text)` for a finite `numeric` as PostgreSQL spells it. */
export function fromNumeric(text: string): Decimal {
  const { units, decimals } = toScaled(text);
  return Number.isSafeInteger(units) ? fromUnits(units, decimals) : new Decimal(text);
}

/** `fromUnits(units, decimals).toFixed(decimals)` for a count that is not negative, without the decimal. */
export function unitsText(units: number | bigint, decimals: number): string {
  const digits = String(units).padStart(decimals + 1, '0');
  return `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
}

/** `value.toNumber()`. One division of two exact doubles rounds just as parsing does. */
export function toDouble(value: Decimal): number {
  if (!value.isFinite()) return value.toNumber();
  let whole = 0;
  for (const word of value.d) whole = whole * WORD + word;
  const scale = POWERS_OF_TEN[WORD_DIGITS * (value.d.length - 1 - Math.floor(value.e / WORD_DIGITS))];
  return scale !== undefined && Number.isSafeInteger(whole) ? (value.s * whole) / scale : value.toNumber();
}
