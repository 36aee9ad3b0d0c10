import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { calendarAsOf } from '../../src/calendar/calendar.js';
import { estimatedVolatility } from '../../src/market/volatility.js';
import { garchVariance } from '../../src/math/variance.js';
import { publishedSurface } from '../../src/pricing/published-volatility.js';
import { figure, marketOf, recordOf } from '../support/market.js';

const DAY = '2025-06-30';

describe('a volatility from past prices', () => {
  const days = calendarAsOf('EXCHANGE', DAY).businessDaysIn('2025-01-02', '2025-07-01').slice(-101);
  // Up and down by the same ratio: 100 returns of one size, with a mean of zero.
  const seesaw = days.map((date, index) => figure('B3', 'TEST3', 'CLOSE', date, index % 2 ? '102' : '100'));
  const estimate = (figures, estimator) =>
    estimatedVolatility(marketOf(figures), { key: 'TEST3', date: DAY, estimator }).toNumber();
  const size = 100 * Math.log(1.02) * Math.sqrt(252);

  it('is the size of the returns, by every estimator', () => {
    expect(estimate(seesaw, 'HISTORICAL')).toBeCloseTo(size * Math.sqrt(100 / 99), 4);
    expect(estimate(seesaw, 'EWMA')).toBeCloseTo(size, 4);
    expect(estimate(seesaw, 'GARCH')).toBeCloseTo(size, 4);
  });

  it('under EWMA, gives a last jump 6% of the weight', () => {
    const still = days.map((date) => figure('B3', 'TEST3', 'CLOSE', date, date === DAY ? '102' : '100'));
    expect(estimate(still, 'EWMA')).toBeCloseTo(size * Math.sqrt(0.06 / (1 - 0.94 ** 100)), 4);
  });

  it('is refused on too few prices, or old ones', () => {
    expect(() => estimate(seesaw.slice(-10), 'HISTORICAL')).toThrow('9 daily returns');
    expect(() => estimate(seesaw.slice(0, 50), 'HISTORICAL')).toThrow('trading days old');
  });

  it('under GARCH, finds the parameters that a long history was made with', () => {
    let state = 252;
    const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
    let variance = 1e-4;
    const returns = Array.from({ length: 20_000 }, () => {
      const value = Math.sqrt(-2 * variance * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
      variance = 5e-6 + 0.1 * value ** 2 + 0.85 * variance;
      return value;
    });
    const { alpha, beta, next } = garchVariance(returns);
    // About three standard errors at this length.
    expect(Math.abs(alpha - 0.1)).toBeLessThan(0.02);
    expect(Math.abs(beta - 0.85)).toBeLessThan(0.03);
    expect(next / variance).toBeCloseTo(1, 1);
  });
});

describe('a published surface', () => {
  const inDays = (count) => calendarAsOf('NATIONAL', DAY).addBusinessDays(DAY, count);
  const point = (days, qualifier, value) => ({
    ...recordOf(figure('B3', 'VOL-DOL', 'VOLATILITY', DAY, value, inDays(days))),
    qualifier,
  });
  const market = marketOf([
    point(10, 'D25', '14'),
    point(10, 'D75', '10'),
    point(30, 'D25', '20'),
    point(30, 'D75', '20'),
  ]);
  const { surface } = publishedSurface({ market, date: DAY, marketDate: DAY }, 'DOL', '0 days');
  const at = (days, delta) => surface.at(inDays(days), delta).value.toNumber();

  it('is linear along the smile and in total variance along the term, and flat beyond', () => {
    expect([at(10, 50), at(10, 1), at(2, 99), at(500, 50)]).toEqual([12, 14, 10, 20]);
    expect(at(20, 75)).toBeCloseTo(Math.sqrt((10 * 100 + 30 * 400) / 2 / 20), 4);
  });

  it('stays within its points', () => {
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 60 }), fc.integer({ min: 0, max: 100 }), (days, delta) => {
        expect(Math.abs(at(days, delta) - 15)).toBeLessThanOrEqual(5);
      }),
    );
  });
});
