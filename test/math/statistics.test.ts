import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Decimal } from '../../src/math/decimal.js';
import { leastSquares, median, quantile, standardDeviation } from '../../src/math/statistics.js';
import '../support/seed.js';

const decimals = (values) => values.map((value) => new Decimal(value));

describe('statistics', () => {
  it('gives quartiles between ranks, and the deviation of a sample', () => {
    const values = decimals([9, 2, 4, 4, 4, 5, 5, 7]);
    expect([0.25, 0.75].map((fraction) => quantile(values, fraction).toNumber())).toEqual([4, 5.5]);
    expect(standardDeviation(values).toNumber()).toBeCloseTo(Math.sqrt(32 / 7), 12);
  });

  it('has the median as its middle quantile', () => {
    fc.assert(
      fc.property(fc.array(fc.integer(), { minLength: 1 }), (values) => {
        expect(quantile(decimals(values), 0.5).toFixed()).toBe(median(decimals(values)).toFixed());
      }),
    );
  });

  it("fits the first of Anscombe's sets", () => {
    const x = decimals([10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5]);
    const y = decimals([8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68]);
    const { intercept, slopes, rSquared } = leastSquares(y, [x]);
    expect([intercept.toFixed(2), slopes[0].toFixed(3), rSquared.toFixed(2)]).toEqual([
      '3.00',
      '0.500',
      '0.67',
    ]);
    expect(leastSquares(y, [x, x.map((value) => value.div(3).plus(1))])).toBeUndefined();
  });

  it('finds the plane that the points lie on', () => {
    const small = fc.integer({ min: -50, max: 50 });
    fc.assert(
      fc.property(
        small,
        fc.integer({ min: 1, max: 50 }),
        small,
        fc.array(fc.tuple(small, small)),
        (a, b, c, more) => {
          const points = [[0, 0], [1, 0], [0, 1], ...more];
          const fit = leastSquares(
            decimals(points.map(([u, v]) => a + b * u + c * v)),
            [0, 1].map((axis) => decimals(points.map((point) => point[axis]))),
          );
          expect(
            [fit.intercept, ...fit.slopes].map((value) => Math.round(value.toNumber() * 1e9) / 1e9 + 0),
          ).toEqual([a, b, c]);
        },
      ),
      { numRuns: 30 },
    );
  });
});
