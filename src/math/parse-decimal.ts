import { Decimal } from './decimal.js';
import { invalidInput, quoted } from './refusal.js';

export const MAX_INTEGER_DIGITS = 18;
export const MAX_DECIMAL_PLACES = 30;

const PLAIN_DECIMAL = /^[+-]?(\d{1,60}(\.\d{0,60})?|\.\d{1,60})(e[+-]?\d{1,3})?$/i;

/** Reads a decimal as programs write it: a point, no thousands separator, and no NaN or hexadecimal. */
export function parseDecimal(text: string): Decimal {
  if (!PLAIN_DECIMAL.test(text)) {
    throw invalidInput(`expected a decimal such as "1234.56", got ${quoted(text)}`);
  }
  const value = new Decimal(text);
  if (value.e >= MAX_INTEGER_DIGITS || value.decimalPlaces() > MAX_DECIMAL_PLACES) {
    throw invalidInput(
      `${quoted(text)} has too many digits: the limit is ${MAX_INTEGER_DIGITS} before the point and ${MAX_DECIMAL_PLACES} after it`,
    );
  }
  return value;
}

/** Whether `parseDecimal` would take it as it stands. Quicker than parsing, for callers that may need no decimal. */
export function isShortDecimal(text: string): boolean {
  return /^-?\d{1,15}(\.\d{1,15})?$/.test(text);
}

/** Such as an id. Short enough for a double to hold. */
export const isWholeNumber = (text: string): boolean => /^\d{1,15}$/.test(text);
