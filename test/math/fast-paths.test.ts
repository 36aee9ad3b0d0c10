import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { calendarAsOf } from '../../src/calendar/calendar.js';
import { overnightFactor } from '../../src/market/indexes/accumulation.js';
import { proRataPower, roundDouble, truncatedProduct } from '../../src/math/compounding.js';
import { Decimal } from '../../src/math/decimal.js';
import { fromNumeric, fromUnits, toDouble } from '../../src/math/scaled.js';
import { exponentialFactor } from '../../src/pricing/credit/par.js';
import { money } from '../../src/pricing/credit/resolved-paper.js';
import { figure, marketOf } from '../support/market.js';

const T = (value, decimals) => value.toDecimalPlaces(decimals, Decimal.ROUND_DOWN);
const R = (value, decimals) => value.toDecimalPlaces(decimals, Decimal.ROUND_HALF_UP);
const scaled = (units, decimals) => new Decimal(`${units}e-${decimals}`);
const insides = ({ s, e, d }) => ({ s, e, d });
const withZeros = (most) =>
  fc
    .tuple(fc.nat(most), fc.nat(8))
    .chain(([digits, zeros]) =>
      fc.bigInt(-(10n ** BigInt(digits)), 10n ** BigInt(digits)).map((whole) => whole * 10n ** BigInt(zeros)),
    );
/** The double itself, or one of its nearest neighbours. */
const nudged = (value, steps) => value * (1 + steps * Number.EPSILON);

describe('going between doubles, text and decimals', () => {
  it('builds the very decimal that parsing does', () => {
    fc.assert(
      fc.property(withZeros(18), fc.nat(24), (units, decimals) => {
        const parsed = scaled(units, decimals);
        expect(insides(fromNumeric(parsed.toFixed(decimals)))).toEqual(insides(parsed));
        if (Number.isSafeInteger(Number(units)))
          expect(insides(fromUnits(Number(units), decimals))).toEqual(insides(parsed));
        expect(toDouble(parsed)).toBe(Number(`${units}e-${decimals}`));
      }),
      { numRuns: 10_000 },
    );
  });

  it('rounds a double as its decimal would be, on and beside a half or a whole', () => {
    const near = fc.tuple(fc.nat(2e9), fc.constantFrom(0, 0.5, 0.3), fc.integer({ min: -400, max: 400 }));
    fc.assert(
      fc.property(near, fc.constantFrom(1, 1000, -1), ([whole, fraction, steps], size) => {
        const [flow, total] = [1e9, 1e6].map((scale) => nudged((whole * size + fraction) / scale, steps));
        expect(roundDouble(flow, 9).toFixed()).toBe(R(new Decimal(flow), 9).toFixed());
        expect(money(total).toFixed()).toBe(T(new Decimal(total.toPrecision(14)), 6).toFixed());
      }),
      { numRuns: 5000 },
    );
  });
});

describe("credit's factors equal the all-decimal ones", () => {
  const monthly = fc.integer({ min: 99_000_000, max: 103_000_000 }).map((units) => scaled(units, 8));

  it('for a product of months, even when it is built to end on a whole last place', () => {
    fc.assert(
      fc.property(
        fc.array(monthly, { maxLength: 60 }),
        monthly,
        fc.integer({ min: -3, max: 3 }),
        (months, target, offset) => {
          const product = (factors) => factors.reduce((all, factor) => all.times(factor), new Decimal(1));
          const closing = R(target.div(product(months)), 17).plus(scaled(offset, 17));
          for (const factors of [months, [...months, closing]])
            expect(truncatedProduct(factors, 8).toFixed()).toBe(T(product(factors), 8).toFixed());
        },
      ),
      { numRuns: 300 },
    );
  });

  it('for part of a month, even when the power is a whole last place', () => {
    fc.assert(
      fc.property(
        monthly,
        fc.integer({ min: 1, max: 22 }),
        fc.integer({ min: -2, max: 2 }),
        (root, elapsed, offset) => {
          const onBoundary = R(root.pow(new Decimal(23).div(elapsed)), 16).plus(scaled(offset, 16));
          for (const growth of [root, onBoundary])
            expect(proRataPower(growth, elapsed, 23, 8, 'TRUNCATE').toFixed()).toBe(
              T(growth.pow(new Decimal(elapsed).div(23)), 8).toFixed(),
            );
        },
      ),
      { numRuns: 100 },
    );
  });

  it("for a period's interest, even when the rate is built to land on a half", () => {
    const days = fc.integer({ min: 1, max: 2600 });
    fc.assert(
      fc.property(fc.integer({ min: -50_000, max: 400_000 }), days, days, (units, first, second) => {
        const [elapsed, total] = [Math.min(first, second), Math.max(first, second)];
        const years = T(new Decimal(total).div(252), 9);
        const wholeAt = (rate) => rate.div(100).plus(1).pow(years);
        const half = T(wholeAt(scaled(units, 4)), 9).plus('5e-10');
        for (const rate of [
          scaled(units, 4),
          R(half.pow(new Decimal(1).div(years)).minus(1).times(100), 16),
        ]) {
          const expected = R(R(wholeAt(rate), 9).pow(T(new Decimal(elapsed).div(total), 9)), 9);
          expect(exponentialFactor(rate.toFixed(), elapsed, total, 252).toFixed()).toBe(expected.toFixed());
        }
      }),
      { numRuns: 60 },
    );
  });

  it('for a percentage of CDI across years, even when it is built to land on a half', () => {
    const days = calendarAsOf('NATIONAL', '2025-06-02').businessDaysIn('2023-11-01', '2025-06-03');
    const rates = ['13.65', '12.15', '10.4', '14.9'];
    const rateOn = (index) => rates[Math.floor(index / 30) % rates.length];
    const market = marketOf(days.map((day, index) => figure('B3', 'CDI', 'RATE', day, rateOn(index))));
    const daily = new Map(
      rates.map((rate) => [
        rate,
        R(new Decimal(rate).div(100).plus(1).pow(new Decimal(1).div(252)), 8).minus(1),
      ]),
    );
    const product = (from, to, percent) => {
      let running = new Decimal(1);
      for (let index = from; index < to; index++)
        running = T(running.times(T(daily.get(rateOn(index)).times(percent).div(100).plus(1), 16)), 16);
      return running;
    };
    const day = fc.nat(days.length - 1);
    fc.assert(
      fc.property(day, day, fc.integer({ min: 5000, max: 20_000 }), (first, second, units) => {
        fc.pre(first !== second);
        const [from, to] = [Math.min(first, second), Math.max(first, second)];
        const plain = scaled(units, 2);
        const at = product(from, to, plain);
        const slope = product(from, to, plain.plus('0.00001')).minus(at).div('0.00001');
        const onHalf = R(plain.plus(T(at, 8).plus('5e-9').minus(at).div(slope)), 14);
        for (const percent of [plain, onHalf])
          expect(overnightFactor(market, 'CDI', days[from], days[to], percent).toFixed()).toBe(
            R(product(from, to, percent), 8).toFixed(),
          );
      }),
      { numRuns: 60 },
    );
  });
});
