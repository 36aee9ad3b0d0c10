import { present } from './collections.js';
import { sum, type Decimal } from './decimal.js';

export function mean(values: readonly Decimal[]): Decimal {
  if (values.length === 0) throw new RangeError('the mean of no values');
  return sum(values).div(values.length);
}

export function median(values: readonly Decimal[]): Decimal {
  const sorted = values.toSorted((a, b) => a.comparedTo(b));
  return mean(sorted.slice(Math.ceil(sorted.length / 2) - 1, Math.floor(sorted.length / 2) + 1));
}

export function weightedMean(items: readonly { value: Decimal; weight: Decimal }[]): Decimal {
  const total = sum(items.map(({ weight }) => weight));
  if (!total.gt(0)) throw new RangeError('a weighted mean with no weight');
  return sum(items.map(({ value, weight }) => value.times(weight))).div(total);
}

/** Of a sample, so over n − 1. It needs two values. */
export function standardDeviation(values: readonly Decimal[]): Decimal {
  if (values.length < 2) throw new RangeError('the standard deviation of fewer than two values');
  const centre = mean(values);
  return sum(values.map((value) => value.minus(centre).pow(2)))
    .div(values.length - 1)
    .sqrt();
}

/** Linear between ranks, as a spreadsheet's QUARTILE is. `fraction` is from 0 to 1. */
export function quantile(values: readonly Decimal[], fraction: number): Decimal {
  const sorted = values.toSorted((a, b) => a.comparedTo(b));
  const rank = (sorted.length - 1) * fraction;
  const [below, above] = [sorted[Math.floor(rank)], sorted[Math.ceil(rank)]];
  if (!below || !above) throw new RangeError('the quantile of no values');
  return below.plus(above.minus(below).times(rank % 1));
}

export interface LinearFit {
  intercept: Decimal;
  slopes: Decimal[];
  /** The share of the variance that the fit explains, from 0 to 1. */
  rSquared: Decimal;
}

const dot = (a: readonly Decimal[], b: readonly Decimal[]): Decimal =>
  sum(a.map((value, index) => value.times(present(b[index], 'series of one length'))));

function centred(values: readonly Decimal[]): Decimal[] {
  const centre = mean(values);
  return values.map((value) => value.minus(centre));
}

/**
 * Ordinary least squares of `y` on each series of `xs` and a constant.
 * Undefined when `y` never moves, or when a series adds nothing to those before it.
 */
export function leastSquares(
  y: readonly Decimal[],
  xs: readonly (readonly Decimal[])[],
): LinearFit | undefined {
  const [target, columns] = [centred(y), xs.map(centred)];
  if (y.every((value) => value.eq(present(y[0], 'a value')))) return undefined;
  // Gauss-Jordan on the normal equations, whose matrix is positive definite and so needs no pivoting.
  let rows = columns.map((column) => [...columns, target].map((other) => dot(column, other)));
  for (const [index, column] of columns.entries()) {
    const row = present(rows[index], 'a row');
    const pivot = present(row[index], 'a pivot');
    if (pivot.lte(dot(column, column).times('1e-20').plus('1e-60'))) return undefined;
    const unit = row.map((value) => value.div(pivot));
    rows = rows.map((other) =>
      other === row
        ? unit
        : other.map((value, at) =>
            value.minus(present(unit[at], 'a cell').times(present(other[index], 'a cell'))),
          ),
    );
  }
  const slopes = rows.map((row) => present(row.at(-1), 'a slope'));
  const explained = dot(
    slopes,
    columns.map((column) => dot(column, target)),
  );
  return {
    intercept: mean(y).minus(dot(slopes, xs.map(mean))),
    slopes,
    rSquared: explained.div(dot(target, target)),
  };
}
