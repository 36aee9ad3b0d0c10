import type { Decimal } from '../../math/decimal.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import { normalizeCode, parseCode } from '../identifiers.js';

// Checks that the API and the tables share. A figure that passes comes back as the text that terms keep.

/** A value that an input may leave out. */
export type Given<T> = T | null | undefined;

export function ifGiven<T, R>(value: Given<T>, read: (value: T) => R): R | undefined {
  return value == null ? undefined : read(value);
}

export function needed<T>(value: Given<T>, what: string, by: string): T {
  if (value == null) throw invalidInput(`${by} needs ${what}`);
  return value;
}

export function positive(value: Decimal, what: string): string {
  if (value.lte(0)) throw invalidInput(`${what} must be above zero, got ${value.toFixed()}`);
  return value.toFixed();
}

export function notNegative(value: Decimal, what: string): string {
  if (value.lt(0)) throw invalidInput(`${what} cannot be negative, got ${value.toFixed()}`);
  return value.toFixed();
}

export function percentage(value: Decimal, what: string): string {
  if (value.lt(0) || value.gt(100))
    throw invalidInput(`${what} is in percent, from 0 to 100; got ${value.toFixed()}`);
  return value.toFixed();
}

export function parseCurrency(text: string): string {
  const currency = normalizeCode(text);
  if (/^[A-Z]{3}$/.test(currency)) return currency;
  throw invalidInput(`expected a currency such as USD, got ${quoted(text)}`);
}

export function parseUnderlying(text: string, ownCode: string): string {
  const underlying = parseCode(text, 'underlying');
  if (underlying === normalizeCode(ownCode)) throw invalidInput(`${underlying} cannot be its own underlying`);
  return underlying;
}

/** Refuses the named fields that were given, since leaving them unread would hide a mistake. */
export function refuseUnused<T extends object>(
  input: T,
  fields: readonly (keyof T & string)[],
  by: string,
): void {
  const unused = fields.filter((field) => input[field] != null);
  if (unused.length > 0) throw invalidInput(`${by} takes no ${unused.join(' or ')}`);
}
