import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyRounding, Decimal, ROUNDINGS } from '../../src/math/decimal.js';
import { centavosOf, centavosText, toScaled } from '../../src/workflows/close/scaled.js';

const decimalOf = (units) =>
  fc.tuple(units, fc.nat(14)).map(([whole, decimals]) => new Decimal(`${whole}e-${decimals}`));
const anySize = fc.nat(30).chain((digits) => fc.bigInt(-(10n ** BigInt(digits)), 10n ** BigInt(digits)));
// Products of these end in 5 or 0, and so land on the boundaries of both roundings.
const round = fc.constantFrom(0n, 1n, -1n, 5n, -5n, 25n, 125n, -125n, 2n, 4n, 995n, 1005n);
const figure = decimalOf(fc.oneof(anySize, round));

test('whole numbers give the very centavos, and spelling, that decimals do', () => {
  fc.assert(
    fc.property(figure, figure, fc.constantFrom(...ROUNDINGS), (quantity, price, rounding) => {
      const centavos = centavosOf(toScaled(quantity.toFixed()), toScaled(price.toFixed()), rounding);
      if (centavos === undefined) expect(`${quantity}${price}`.length).toBeGreaterThan(50);
      else expect(centavosText(centavos)).toBe(applyRounding(quantity.times(price), 2, rounding).toFixed());
    }),
    { numRuns: 5000 },
  );
});

test('leaves to decimals a product that they round before truncating', () => {
  const [quantity, price] = ['7', `0.${'142857'.repeat(9)}`];
  expect(applyRounding(new Decimal(quantity).times(price), 2, 'TRUNCATE').toFixed()).toBe('1');
  expect(centavosOf(toScaled(quantity), toScaled(price), 'TRUNCATE')).toBeUndefined();
});
