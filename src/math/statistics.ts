import { sum, type Decimal } from './decimal.js';

export function mean(values: readonly Decimal[]): Decimal {
  if (values.length === 0) throw new RangeError('the mean of no values');
  return sum(values).div(values.length);
}

export function median(values: readonly Decimal[]): Decimal {
  const sorted = values.toSorted((a, b) => a.comparedTo(b));
  return mean(sorted.slice(Math.ceil(sorted.length / 2) - 1, Math.floor(sorted.length / 2) + 1));
}
