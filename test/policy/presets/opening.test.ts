import { expect, it } from 'vitest';
import { DEFAULT_STATUSES } from '../../../src/market/issuers/defaults.js';
import { listed } from '../../support/market.js';
import { b3, by, daysAgo, decision, du, from, outcome, paper, puAtYield, TODAY, under } from './support.js';

const EVE = daysAgo(1);
const CDI = Number((1.1215 ** (1 / 252)).toFixed(8));
const opening = (preset, code, figures, facts = {}) =>
  under(preset, code, figures, facts, { basis: 'OPENING' });
const rates = (code) => [from('ANBIMA', code, 'RATE', 16, EVE), from('ANBIMA', code, 'RATE', 20)];
const ltn = (day) => 1000 / 1.16 ** (du(day, '2027-01-01') / 252);

it.each([
  ['sicredi', EVE, CDI],
  ['ubs', EVE, 1],
  ['azumi', TODAY, 1],
  ['fl', TODAY, 1],
])(
  "%s opens fixed income at yesterday's rate as of %s, times %d, and shares at yesterday's close",
  (preset, day, carry) => {
    expect(opening(preset, 'LTN-2027-01-01', rates('LTN-2027-01-01')).value.toNumber()).toBeCloseTo(
      ltn(day) * carry,
      5,
    );
    expect(opening(preset, 'DEB', rates('DEB')).value.toNumber()).toBeCloseTo(puAtYield(16, day) * carry, 5);
    const closes = [b3('X', 'CLOSE', 10, EVE), b3('X', 'CLOSE', 11)];
    expect(outcome(opening(preset, 'X', closes, { instruments: [listed('X')] }))).toBe(by('close', 10));
  },
);

it('sicredi carries the LFT at SELIC', () => {
  const figures = [
    from('ANBIMA', 'LFT-2027-03-01', 'PRICE', 16000, EVE),
    from('BCB', 'SELIC', 'RATE', 14.4, EVE),
  ];
  expect(outcome(opening('sicredi', 'LFT-2027-03-01', figures))).toBe(by('opening-price', 16000 * 1.000534));
});

it("yesterday's price loses what is paid today", () => {
  const instruments = [paper('DEB', { interestDates: [TODAY] })];
  const coupon = 1000 * (1.12 ** (du('2024-06-03', TODAY) / 252) - 1);
  const price = opening('sicredi', 'DEB', [from('ANBIMA', 'DEB', 'PRICE', 1080, EVE)], { instruments });
  expect(outcome(price)).toBe(by('opening-price', 1080 * CDI - coupon));
});

it('is cut only once, and is not carried when frozen', () => {
  const figures = [from('ANBIMA', 'DEB', 'PRICE', 1000, EVE)];
  const decisions = [decision('PROVISION', 'DEB', 10, { text: 'MARKET' }), decision('HAIRCUT', 'DEB', 50)];
  expect(outcome(opening('sicredi', 'DEB', figures, { decisions }))).toBe(by('opening-price', 450 * CDI));
  const facts = [DEFAULT_STATUSES.fact('DEB', '2025-02-03', { frozenOn: '2025-02-03', frozenPrice: '900' })];
  expect(outcome(opening('sicredi', 'DEB', figures, { facts }))).toBe(by('credit-default', 900));
});

it('paper issued today opens by its own steps, and that is no fallback', () => {
  const instruments = [paper('DEB', { startDate: TODAY, redeemable: true })];
  expect(opening('ubs', 'DEB', [], { instruments })).toMatchObject({
    method: 'contract-rate',
    isFallback: false,
  });
});

it('only azumi opens DI1 with its carry', () => {
  const pu = (day) => Number((100000 / 1.15 ** (du(day, '2027-01-04') / 252)).toFixed(2));
  const ends = (preset) => {
    const { value, margined } = opening(preset, 'DI1F27', [b3('DI1F27', 'RATE', 15, EVE)]);
    return [value.toNumber(), margined.previous.toNumber()];
  };
  const carry = Math.trunc(1.1215 ** (1 / 252) * 1e7) / 1e7;
  expect(ends('azumi')).toEqual([pu(TODAY), Number((pu(EVE) * carry).toFixed(2))]);
  expect(ends('ubs')).toEqual([pu(EVE), pu(EVE)]);
});
