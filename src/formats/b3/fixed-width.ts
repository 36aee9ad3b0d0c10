import type { Decimal } from '../../math/decimal.js';
import { parseDecimal } from '../../math/parse-decimal.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import { columns, digitsAt } from './cotahist-record.js';

/** A sign in column `first`, then digits up to `last`. */
export function signedAt(line: string, first: number, last: number, decimals: number): Decimal {
  const sign = columns(line, first, first);
  if (sign !== '+' && sign !== '-')
    throw invalidInput(`expected a sign in column ${first}, got ${quoted(sign)}`);
  return parseDecimal(`${sign}${digitsAt(line, first + 1, last)}e-${decimals}`);
}

export function checkWidth(line: string, width: number): void {
  const { length } = line.trimEnd();
  if (length !== width)
    throw invalidInput(`it has ${length} of ${width} columns, so the file is cut off or was edited`);
}
