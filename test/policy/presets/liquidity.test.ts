import { expect, it } from 'vitest';
import { CORPORATE_EVENTS } from '../../../src/market/corporate-events.js';
import { ADMINISTERED_POSITIONS } from '../../../src/market/administered-positions.js';
import { answer } from '../../../src/market/in-memory.js';
import { Decimal } from '../../../src/math/decimal.js';
import { LISTING_DETAILS } from '../../../src/pricing/listed/details.js';
import { listed } from '../../support/market.js';
import { b3, daysAgo, from, paper, TODAY, under } from './support.js';

/** 100 a session over the last 21, and far more before them. */
const VOLUME = [b3('X', 'QUANTITY', 2100, daysAgo(20)), b3('X', 'QUANTITY', 1e9, daysAgo(21))];

function valueOf(quantity, { preset = 'azumi', code = 'X', figures = VOLUME, ...facts } = {}) {
  const held = new Map([['X', [{ date: daysAgo(25), quantity: new Decimal(quantity) }]]]);
  return under(preset, code, [b3('X', 'CLOSE', 100), ...figures], {
    instruments: [listed('X'), listed('RECEIPT', 'RECEIPT')],
    answers: [answer(ADMINISTERED_POSITIONS, () => held)],
    ...facts,
  }).value.toNumber();
}

it('azumi takes off more as the position passes 20, 60 and 120 days of volume', () => {
  expect([-1e6, 2000, 2001, 6000, 6001, 12000, 12001].map((quantity) => valueOf(quantity))).toEqual([
    100, 100, 98, 98, 95, 95, 90,
  ]);
  expect(valueOf(1e6, { preset: 'standard' })).toBe(100);
});

it('needs a volume on record, and counts sessions only from the first', () => {
  expect(valueOf(1e6, { figures: [] })).toBe(100);
  expect(valueOf(1, { figures: VOLUME.slice(1) })).toBe(90);
  expect(
    [2000, 2001].map((quantity) => valueOf(quantity, { figures: [b3('X', 'QUANTITY', 200, daysAgo(1))] })),
  ).toEqual([100, 98]);
});

it('counts a position from before a split in the new shares', () => {
  const facts = [CORPORATE_EVENTS.fact('X', daysAgo(22), [{ kind: 'SPLIT', shares: '10', per: '1' }])];
  expect([200, 201].map((quantity) => valueOf(quantity, { facts }))).toEqual([100, 98]);
});

it("reaches credit, whose single trades do not add to their day's total", () => {
  const traded = (qualifier) => ({
    source: 'SND',
    key: 'X',
    date: TODAY,
    period: null,
    qualifier,
    line: 1,
    figures: { QUANTITY: '100' },
  });
  const given = (...qualifiers) =>
    valueOf(3000, {
      instruments: [paper('X')],
      figures: [from('ANBIMA', 'X', 'PRICE', 1000), ...qualifiers.map(traded)],
    });
  expect([given('TRADE 1', 'TRADE 2'), given('TRADE 1', 'TRADES')]).toEqual([1000, 980]);
});

it('stays out of what is priced from the asset', () => {
  const facts = [LISTING_DETAILS.fact('RECEIPT', '2000-01-01', { underlying: 'X', thinlyTraded: false })];
  expect([valueOf(1e6), valueOf(1e6, { code: 'RECEIPT', facts })]).toEqual([90, 100]);
});
