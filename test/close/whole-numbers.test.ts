import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyRounding, Decimal, ROUNDINGS, sum } from '../../src/math/decimal.js';
import { toScaled } from '../../src/math/scaled.js';
import { centavosOf, Total } from '../../src/workflows/close/centavos.js';
import { CodeIndex } from '../../src/workflows/close/code-index.js';
import { LinesDigest, priceMark } from '../../src/workflows/close/lines-digest.js';

const decimalOf = (units) =>
  fc.tuple(units, fc.nat(14)).map(([whole, decimals]) => new Decimal(`${whole}e-${decimals}`));
const anySize = fc.nat(20).chain((digits) => fc.bigInt(-(10n ** BigInt(digits)), 10n ** BigInt(digits)));
// Products of these end in 5 or 0, and so land on the boundaries of both roundings.
const round = fc.constantFrom(0n, 1n, -1n, 5n, -5n, 25n, 125n, -125n, 2n, 4n, 995n, 1005n);
const nearLimit = fc.bigInt(-3n, 3n).map((offset) => 2n ** 52n + offset);
const figure = decimalOf(fc.oneof(anySize, round, nearLimit));
const centavos = (quantity, price, rounding = 'TRUNCATE') =>
  centavosOf(toScaled(quantity), toScaled(price), rounding);

test('doubles give the very centavos that decimals do, or none', () => {
  let answered = 0;
  fc.assert(
    fc.property(figure, figure, fc.constantFrom(...ROUNDINGS), (quantity, price, rounding) => {
      const found = centavos(quantity.toFixed(), price.toFixed(), rounding);
      if (found === undefined) return;
      answered++;
      expect(String(found)).toBe(applyRounding(quantity.times(price), 2, rounding).times(100).toFixed());
    }),
    { numRuns: 10_000 },
  );
  expect(answered).toBeGreaterThan(5000);
});

test('a long product is left to decimals only when it is too near a centavo to tell', () => {
  expect(centavos('1234567.12345678', '5.87654321')).toBe(725498704);
  expect(centavos('7', `0.${'142857'.repeat(3)}`)).toBeUndefined();
  expect(centavos('10', `0.${'9'.repeat(18)}`)).toBeUndefined();
});

test('a total stays exact past what a double holds', () => {
  fc.assert(
    fc.property(fc.array(fc.maxSafeInteger()), (amounts) => {
      const total = new Total();
      for (const amount of amounts) total.add(amount);
      expect(total.reais.toFixed()).toBe(
        sum(amounts.map((amount) => new Decimal(amount).div(100))).toFixed(),
      );
    }),
  );
});

test('the index of codes answers as a Map does, as it grows', () => {
  const [index, map] = [new CodeIndex(), new Map()];
  for (const code of fc.sample(fc.string({ unit: fc.constantFrom(...'AB1-ç'), maxLength: 7 }), 20_000)) {
    expect(index.find(`,${code},`, 1, code.length + 1)).toBe(map.get(code) ?? -1);
    if (!map.has(code)) map.set(code, index.add(code));
  }
  expect([...map.values()]).toEqual([...Array(map.size).keys()]);
  expect(map.size).toBeGreaterThan(2048);
});

function digestOf(lines) {
  const digest = new LinesDigest();
  for (const [code, price, quantity] of lines) {
    const value = new Decimal(price);
    digest.add(priceMark(code, value, value), String(quantity));
  }
  return digest.toJSON();
}

test("a fund's digest ignores the order of its lines, and sees changes that leave its NAV the same", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1 }), fc.integer({ min: 2 }), (low, more) => {
      const high = low + more;
      const lines = [
        ['A', 10, low],
        ['B', 10, high],
      ];
      expect(digestOf(lines.toReversed())).toBe(digestOf(lines));
      const changed = [
        [
          ['A', 10, high],
          ['B', 10, low],
        ],
        [
          ['A', 10, low + 1],
          ['B', 10, high - 1],
        ],
        [
          ['A', low, 10],
          ['B', high, 10],
        ],
        [
          ['C', 10, low],
          ['B', 10, high],
        ],
        [...lines, ['C', 10, 0]],
        [...lines, ['C', 10, 0], ['C', 10, 0]],
      ];
      expect(new Set([lines, ...changed].map(digestOf)).size).toBe(changed.length + 1);
    }),
    { numRuns: 1000 },
  );
});

// Worked out apart, in Python's integers. Publications keep the digest, so it must never change.
test('the digest is that of the released format', () => {
  expect(
    digestOf([
      ['LTN-2026-01-01', '883.918248', 1000],
      ['PETR4', '31.93', -10.5],
    ]),
  ).toBe(1558991613184039);
});
