import { describe, expect, it } from 'vitest';
import { forwardTerms } from '../../../src/instruments/otc/forward.js';
import { loanTerms } from '../../../src/instruments/otc/loan.js';
import { noteTerms } from '../../../src/instruments/otc/note.js';
import { swapTerms } from '../../../src/instruments/otc/swap.js';
import { LISTING_DETAILS } from '../../../src/pricing/listed/details.js';
import { decimals, instrument } from '../../otc/support.js';
import { inflation } from '../../pricing/credit/support.js';
import { listed } from '../../support/market.js';
import {
  asSourcesGo,
  b3,
  by,
  calendarDaysAgo,
  call,
  daysAgo,
  decision,
  du,
  flat,
  from,
  outcome,
  TODAY,
  under,
} from './support.js';

const END = '2025-08-01';
const years = (start, end = END) => du(start, end) / 252;
const priced = (preset, terms, figures, facts = {}) =>
  under(preset, 'X', figures, { instruments: [instrument('X', terms), listed('SHARE')], ...facts });

describe('a listed option', () => {
  const terms = {
    family: 'OPTION',
    underlyingKind: 'ASSET',
    underlying: 'SHARE',
    right: 'CALL',
    style: 'EUROPEAN',
    strike: '20',
    expiry: END,
    listed: true,
  };
  const market = [b3('SHARE', 'CLOSE', 20), b3('VOL-SHARE', 'VOLATILITY', 30)];
  const found = (preset, figures, facts = {}) =>
    outcome(priced(preset, terms, [...market, ...figures], facts));
  const order = (preset, sources) => asSourcesGo(sources, (figures) => found(preset, figures));
  const model = (volatility, rate = 14) => by('option-model', call(20, 20, years(TODAY), rate, volatility));
  const premium = b3('X', 'PREMIUM', 3);

  it("modal: the day's average with 500 trades, else the model", () => {
    expect(
      [500, 499].map((count) => found('modal', [premium, b3('X', 'AVERAGE', 2), b3('X', 'TRADES', count)])),
    ).toEqual([by('option-average', 2), model(30)]);
  });

  it('sicredi: the reference premium, else the model at the last implied volatility', () => {
    const last = [
      b3('SHARE', 'CLOSE', 21, daysAgo(2)),
      b3('X', 'PREMIUM', call(21, 20, years(daysAgo(2)), 14, 40).toFixed(10), daysAgo(2)),
    ];
    expect(order('sicredi', [premium, last])).toEqual([by('option-premium', 3), model(40), model(30)]);
    const facts = [LISTING_DETAILS.fact('X', '2000-01-01', { thinlyTraded: true })];
    expect(found('sicredi', [premium], { facts, decisions: [decision('VOLATILITY', 'X', 25)] })).toBe(
      model(25),
    );
  });

  it('ubs: the reference premium, vendors, the model', () => {
    expect(order('ubs', [premium, from('BLOOMBERG', 'X', 'PREMIUM', 4)])).toEqual([
      by('option-premium', 3),
      by('option-vendor', 4),
      model(30),
    ]);
  });

  it("azumi: B3's figure, the pool's median, the model", () => {
    const pool = [1, 2, 6].map((value) => from(`BROKER${value}`, 'X', 'PREMIUM', value));
    expect(order('azumi', [premium, pool])).toEqual([
      by('option-premium', 3),
      by('option-pool', 2),
      model(30),
    ]);
  });

  it("fl: the model, on two years' volatility and the day's CDI", () => {
    // Forty returns of the same size, half of them up. An older close is outside the two years.
    const closes = Array.from({ length: 40 }, (_, index) =>
      b3('SHARE', 'CLOSE', index % 2 ? 20 : 20.4, daysAgo(index + 1)),
    );
    const volatility = 100 * Math.log(1.02) * Math.sqrt((252 * 40) / 39);
    const price = priced('fl', terms, [...market, premium, ...closes, b3('SHARE', 'CLOSE', 5, '2023-02-10')]);
    expect(price.value.toNumber()).toBeCloseTo(call(20, 20, years(TODAY), 12.15, volatility), 4);
  });
});

describe('a future with no settlement', () => {
  const last = (ago) => b3('INDQ25', 'SETTLEMENT', 120000, daysAgo(ago));
  const spot = b3('IBOV', 'LEVEL', 100000);
  const found = (preset, figures) => outcome(under(preset, 'INDQ25', [spot, ...figures]));

  it('sicredi: the last one', () => {
    expect([5, 6].map((ago) => found('sicredi', [last(ago)]))).toEqual([
      by('future-last-settlement', 120000),
      'none',
    ]);
  });

  it('ubs: vendors', () => {
    const vendors = [
      from('BROADCAST', 'INDQ25', 'CLOSE', 121000),
      from('BLOOMBERG', 'INDQ25', 'CLOSE', 122000),
    ];
    expect(asSourcesGo(vendors, (figures) => found('ubs', [last(1), ...figures]))).toEqual([
      by('future-vendor', 121000),
      by('future-vendor', 122000),
      'none',
    ]);
  });

  it.each(['standard', 'azumi'])('%s: theoretical', (preset) => {
    const price = under(preset, 'INDQ25', [spot, last(1)]);
    expect(price.method).toBe('future-theoretical');
    expect(price.value.toNumber()).toBeCloseTo(100000 * 1.14 ** years(TODAY, '2025-08-13'), 0);
    expect(found(preset, [last(0)])).toBe(by('future-settlement', 120000));
  });
});

const START = '2025-01-02';
const LIFE = { startDate: START, maturity: END, cleared: true };

describe('securities lending', () => {
  const terms = loanTerms(
    decimals({ ...LIFE, side: 'LENT', underlying: 'SHARE', rate: 5, referencePrice: 1000 }),
  );
  const fee = 1000 * (1.05 ** years(START) - 1);

  it.each([
    ['sicredi', by('loan-as-deposit', fee / 1.14 ** years(TODAY))],
    ['ubs', by('loan-accrual', (fee * du(START, TODAY)) / du(START, END))],
    ['azumi', by('loan-accrual', 1000 * (1.05 ** years(START, TODAY) - 1))],
  ])('%s: %s', (preset, expected) => expect(outcome(priced(preset, terms, []))).toBe(expected));
});

it("fl values a swap's IPCA leg on the contract, and not on B3's curve", () => {
  const terms = swapTerms(
    decimals({
      ...LIFE,
      notional: 1000,
      receive: { index: 'IPCA', rate: 6 },
      pay: { index: 'FIXED', rate: 14 },
    }),
  );
  const at = (preset, coupon) =>
    priced(preset, terms, [...inflation('IPCA'), flat('B3', 'DIC', coupon)]).value.toNumber();
  expect(at('fl', 9)).toBeCloseTo(at('standard', 6), 6);
  expect(at('fl', 9)).toBeGreaterThan(at('standard', 9) + 10);
});

describe('abroad', () => {
  it.each([
    ['EUR', 'ESTR', 360],
    ['GBP', 'SONIA', 365],
    ['JPY', 'TONA', 365],
  ])("a swap in %s is priced on a vendor's %s curve", (currency, index, year) => {
    const legs = { receive: { index: 'FIXED', rate: 4 }, pay: { index } };
    const terms = swapTerms(
      decimals({ ...LIFE, startDate: '2025-02-07', notional: 1000, currency, ...legs }),
    );
    const figures = [
      flat('VENDOR', index, 3),
      ...['2025-02-07', '2025-02-10'].map((day) => from('VENDOR', `INDEX-${index}`, 'RATE', 2, day)),
      from('BCB', `PARITY-${currency}`, 'PRICE', 1.2),
      b3('SPOT-USD-CLEAN', 'PRICE', 5),
    ];
    const value =
      (1 + (0.04 * 175) / year) / (1 + (0.03 * 171) / 360) - (1 + 0.06 / year) * (1 + 0.02 / year);
    expect(outcome(priced('azumi', terms, figures))).toBe(by('swap-curves', 6000 * value));
    expect(() => swapTerms(decimals({ ...LIFE, notional: 1, currency: 'USD', ...legs }))).toThrow(
      'takes FIXED and',
    );
  });

  it('a forward between two foreign currencies is priced on their forward parity', () => {
    const terms = forwardTerms(
      decimals({
        ...LIFE,
        kind: 'CURRENCY',
        side: 'PURCHASE',
        underlying: 'EUR',
        strikeCurrency: 'USD',
        strike: 1.05,
        size: 1000,
      }),
    );
    const figures = [
      flat('VENDOR', 'PARITY-EUR', 1.08, TODAY, 'PRICE'),
      flat('B3', 'PTX', 6, TODAY, 'PRICE'),
    ];
    expect(outcome(priced('azumi', terms, figures))).toBe(
      by('forward-currency', (1000 * 0.03 * 6) / 1.14 ** years(TODAY)),
    );
  });
});

it("ubs calibrates a convertible's bond to its own trades of the last 30 days", () => {
  const parts = [
    { kind: 'DEPOSIT', amount: 1000, rate: 14 },
    { kind: 'CALL', underlying: 'SHARE', strike: 20, quantity: 50 },
  ];
  const terms = noteTerms(
    decimals({ kind: 'CONVERTIBLE', issuer: 'Own', startDate: START, maturity: END, parts }),
  );
  const worth = (day, pre, spot, spread) =>
    1000 / ((1 + pre / 100) * (1 + spread / 100)) ** years(day) + 50 * call(spot, 20, years(day), pre, 30);
  const tradedOn = (day) => {
    const trade = {
      source: 'SND',
      key: 'X',
      date: day,
      period: null,
      qualifier: 'TRADES',
      line: 1,
      figures: { AVERAGE: worth(day, 13, 19, 3).toFixed(6), VOLUME: '100000' },
    };
    const figures = [trade, b3('SHARE', 'CLOSE', 19, day), b3('SHARE', 'CLOSE', 22)];
    return priced('ubs', terms, figures, {
      decisions: [decision('VOLATILITY', 'SHARE', 30, { from: START }), decision('SPREAD', 'ISSUER:OWN', 1)],
    });
  };
  expect([29, 32].map((days) => outcome(tradedOn(calendarDaysAgo(days))))).toEqual([
    by('convertible-from-trades', worth(TODAY, 14, 22, 3)),
    by('note-parts', worth(TODAY, 14, 22, 1)),
  ]);
});
