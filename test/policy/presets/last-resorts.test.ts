import { describe, expect, it } from 'vitest';
import { assetClassOf } from '../../../src/instruments/instrument.js';
import { noteTerms } from '../../../src/instruments/otc/note.js';
import { decimals, instrument } from '../../otc/support.js';
import { listed } from '../../support/market.js';
import { b3, by, call, daysAgo, decision, du, from, outcome, presetOf, TODAY, under } from './support.js';

const END = '2025-08-01';
const years = (start) => du(start, END) / 252;
const priced = (preset, terms, figures, decisions = []) =>
  outcome(under(preset, 'X', figures, { instruments: [instrument('X', terms), listed('SHARE')], decisions }));
const OPTION = {
  family: 'OPTION',
  underlyingKind: 'ASSET',
  underlying: 'SHARE',
  right: 'CALL',
  style: 'EUROPEAN',
  strike: '20',
  expiry: END,
  listed: true,
};
const note = (parts) =>
  noteTerms(decimals({ kind: 'CONVERTIBLE', issuer: 'Own', startDate: daysAgo(40), maturity: END, parts }));

describe('ubs', () => {
  it("takes coffee's volatility from New York's, less the basis", () => {
    const coffee = { ...OPTION, underlyingKind: 'FUTURE', underlying: 'ICFU25', strike: '300' };
    const market = [
      b3('ICFU25', 'SETTLEMENT', 310),
      b3('VOL-ICF', 'VOLATILITY', 20),
      from('VENDOR', 'VOL-KC', 'VOLATILITY', 38),
    ];
    const black76 = (percent) =>
      by('option-model', call(310 / 1.14 ** years(TODAY), 300, years(TODAY), 14, percent));
    expect(priced('ubs', coffee, [...market, from('DESK', 'VOL-BASIS-ICF', 'VOLATILITY', 3)])).toBe(
      black76(35),
    );
    expect(priced('ubs', coffee, market)).toBe(black76(20));
  });

  it("implies a convertible's volatility from its trades when its option has none", () => {
    const terms = note([
      { kind: 'DEPOSIT', amount: 1000, rate: 14 },
      { kind: 'CALL', underlying: 'SHARE', strike: 20, quantity: 50 },
    ]);
    const worth = (day, pre, spot) =>
      1000 / ((1 + pre / 100) * 1.01) ** years(day) + 50 * call(spot, 20, years(day), pre, 42);
    const day = daysAgo(10);
    const trade = {
      source: 'SND',
      key: 'X',
      date: day,
      period: null,
      qualifier: 'TRADES',
      line: 1,
      figures: { AVERAGE: worth(day, 13, 19).toFixed(6), VOLUME: '100000' },
    };
    const figures = [trade, b3('SHARE', 'CLOSE', 19, day), b3('SHARE', 'CLOSE', 22)];
    expect(priced('ubs', terms, figures, [decision('SPREAD', 'ISSUER:OWN', 1, { from: day })])).toBe(
      by('convertible-implied-volatility', worth(TODAY, 14, 22)),
    );
  });
});

it("fl's check of late quotas covers listed funds", () => {
  const { classes } = presetOf('fl').checks.find(({ method }) => method === 'late-fund-quota');
  const instruments = [listed('FUND11', 'LISTED_FUND')];
  const price = under('fl', 'FUND11', [from('ADMIN', 'FUND11', 'QUOTA', 90, daysAgo(3))], { instruments });
  expect(classes).toContain(assetClassOf(price.instrument.terms));
  expect(price.warnings).toContain(`The quota is of ${daysAgo(3)}.`);
});

describe("fl's regression", () => {
  const history = (key, field, source = 'B3') => [
    b3('INDEX-PEER', 'LEVEL', 150),
    ...Array.from({ length: 20 }, (_, back) => [
      b3('INDEX-PEER', 'LEVEL', 100 + back, daysAgo(back + 10)),
      from(source, key, field, 7 + 2 * (100 + back), daysAgo(back + 10)),
    ]).flat(),
  ];
  const proxy = (code) => [decision('PROXY', code, 0, { text: 'INDEX-PEER' })];

  it('reaches an option with no model, and a note with no parts', () => {
    expect(priced('fl', OPTION, history('X', 'CLOSE'), proxy('X'))).toBe(by('regression', 307));
    expect(priced('fl', note([]), history('X', 'PRICE', 'DESK'), proxy('X'))).toBe(by('regression', 307));
  });

  it('reaches a future, which still settles by its adjustment', () => {
    const price = under('fl', 'BGIV25', history('BGIV25', 'SETTLEMENT'), { decisions: proxy('BGIV25') });
    expect(outcome(price)).toBe(by('regression', 307));
    expect(price.margined.pointValue.toFixed()).toBe('330');
  });
});
