import { describe, expect, it } from 'vitest';
import { federalBondPrice } from '../../src/index.js';
import { PRESETS } from '../../src/policy/presets/index.js';
import {
  ADJUSTMENT_REGISTRY,
  CURRENCY_REGISTRY,
  CURVE_REGISTRY,
  METHODS,
} from '../../src/pricing/registry.js';
import { figure, listed, marketOf, priceIn, recordOf } from '../support/market.js';
import { DAY, LFT, LTN } from '../support/samples.js';

const rate = (code, value, date = DAY, source = 'ANBIMA') => figure(source, code, 'RATE', date, value);
const line = ({ code, rate: value, pu }) => ({
  ...recordOf(rate(code, value)),
  figures: { RATE: value, PRICE: pu },
});
const summary = (price) =>
  price.priced ? [price.method, price.value.toFixed(), price.fairValueLevel, price.isFallback] : price.reason;
const ltnAt = (date, value) =>
  String(Number(federalBondPrice({ kind: 'LTN', date, maturity: '2026-01-01', rate: value }).unitPrice));

it('every step of every preset names a method, with parameters that it takes', () => {
  for (const { steps, adjustments, curves, currency } of PRESETS) {
    const lists = [
      [METHODS, Object.values(steps).flat()],
      [ADJUSTMENT_REGISTRY, adjustments],
      [CURVE_REGISTRY, Object.values(curves).flat()],
      [CURRENCY_REGISTRY, currency],
    ];
    for (const [registry, list] of lists) {
      for (const { method, ...parameters } of list)
        expect(registry.get(method)?.parameters.safeParse(parameters), method).toMatchObject({
          success: true,
        });
    }
  }
});

describe('a federal bond', () => {
  it("is priced from ANBIMA's rate", () => {
    expect(summary(priceIn(marketOf([line(LTN)]), LTN.code, DAY))).toEqual([
      'federal-rate',
      LTN.pu,
      'LEVEL_1',
      false,
    ]);
  });

  it('takes the published PU, and says why, when ours differs or cannot be computed', () => {
    const market = marketOf([line({ ...LTN, rate: '15' }), line(LFT)]);
    expect(summary(priceIn(market, LTN.code, DAY))).toEqual(['federal-pu', LTN.pu, 'LEVEL_1', true]);
    expect(priceIn(market, LTN.code, DAY).warnings[0]).toContain(`ANBIMA publishes the PU ${LTN.pu}`);
    expect(priceIn(market, LFT.code, DAY).warnings[0]).toContain('no VNA');
  });

  it('never keeps a PU whose rate was corrected since', () => {
    const market = marketOf([line(LTN), line(LFT), rate(LTN.code, '15'), rate(LFT.code, '0.2')]);
    expect(summary(priceIn(market, LTN.code, DAY))).toEqual([
      'federal-rate',
      ltnAt(DAY, '15'),
      'LEVEL_1',
      false,
    ]);
    expect(priceIn(market, LFT.code, DAY).priced).toBe(false);
  });

  it('is interpolated flat-forward between its neighbours, and never beyond them', () => {
    const market = marketOf([rate('LTN-2025-10-01', '14.5945'), rate('LTN-2026-04-01', '15.075')]);
    // The three maturities are 160, 224 and 285 business days away.
    const [near, far] = [1.145945 ** (160 / 252), 1.15075 ** (285 / 252)];
    const expected = (((near * (far / near) ** (64 / 125)) ** (252 / 224) - 1) * 100).toFixed(4);
    expect(summary(priceIn(market, LTN.code, DAY))).toEqual([
      'federal-interpolation',
      ltnAt(DAY, expected),
      'LEVEL_2',
      true,
    ]);
    expect(priceIn(market, 'LTN-2027-01-01', DAY).priced).toBe(false);
  });

  it('moves on at its last rate for 5 business days, then takes the median of the pool', () => {
    const quotes = ['15.1', '15.30', '19', '15.2001'].map((value, index) =>
      rate(LTN.code, value, '2025-02-19', `BROKER${index}`),
    );
    const market = marketOf([line(LTN), ...quotes]);
    expect(summary(priceIn(market, LTN.code, '2025-02-18'))).toEqual([
      'federal-last-rate',
      ltnAt('2025-02-18', LTN.rate),
      'LEVEL_2',
      true,
    ]);
    expect(summary(priceIn(market, LTN.code, '2025-02-19'))).toEqual([
      'federal-pool',
      ltnAt('2025-02-19', '15.2501'),
      'LEVEL_2',
      true,
    ]);
  });

  it('is unpriced, with every attempt, when no step serves', () => {
    const { attempts } = priceIn(marketOf([line(LTN)]), LTN.code, '2025-02-19');
    expect(attempts.map(({ cause }) => cause)).toEqual([
      'MISSING_DATA',
      'MISSING_DATA',
      'MISSING_DATA',
      'STALE_DATA',
      'MISSING_DATA',
    ]);
  });

  it('has no price at an impossible rate, on a holiday or once matured', () => {
    const market = marketOf([rate(LTN.code, '-150')]);
    expect([DAY, '2025-03-04', '2026-01-02'].map((date) => summary(priceIn(market, LTN.code, date)))).toEqual(
      [
        expect.stringContaining('a rate must be from'),
        '2025-03-04 is not a business day',
        'it matured on 2026-01-01',
      ],
    );
  });

  it("opens on yesterday's rate with one day less", () => {
    const market = marketOf([line(LTN), rate(LTN.code, '20', '2025-02-12')]);
    expect(summary(priceIn(market, LTN.code, '2025-02-12', { basis: 'OPENING' }))).toEqual([
      'federal-rate',
      ltnAt('2025-02-12', LTN.rate),
      'LEVEL_1',
      false,
    ]);
  });

  it('explains itself well enough to be redone by hand', () => {
    const { inputs, steps, cashFlows } = priceIn(
      marketOf([line(LFT), figure('ANBIMA', 'LFT', 'VNA', DAY, LFT.vna)]),
      LFT.code,
      DAY,
    ).explain();
    expect(inputs.map(({ field, value }) => `${field} ${value}`)).toEqual([
      `RATE ${LFT.rate}`,
      `VNA ${LFT.vna}`,
    ]);
    expect(steps.at(-1).formula).toBe(`T6(${LFT.vna} × 99.561 / 100)`);
    expect(cashFlows.map(({ date, amount }) => `${date} ${amount}`)).toEqual(['2029-03-01 100']);
  });
});

describe('a listed security', () => {
  const instruments = [listed('TEST3'), listed('TEST11', 'LISTED_FUND')];
  const close = (code, date, value) => figure('B3', code, 'CLOSE', date, value);

  it('takes the close, else the last close for 30 trading days', () => {
    const market = marketOf([close('TEST3', '2025-06-02', '10.5')], { instruments });
    expect(
      ['2025-06-02', '2025-07-15', '2025-07-16'].map((date) => summary(priceIn(market, 'TEST3', date))),
    ).toEqual([
      ['close', '10.5', 'LEVEL_1', false],
      ['last-close', '10.5', 'LEVEL_2', true],
      expect.stringContaining('no B3 close'),
    ]);
  });

  it('repeats its price when only the exchange is shut, and opens on the close before', () => {
    const market = marketOf([close('TEST3', '2023-12-27', '9'), close('TEST3', '2023-12-28', '10')], {
      instruments,
    });
    expect(summary(priceIn(market, 'TEST3', '2023-12-29'))).toEqual(['close', '10', 'LEVEL_1', false]);
    expect(summary(priceIn(market, 'TEST3', '2023-12-28', { basis: 'OPENING' }))).toEqual([
      'close',
      '9',
      'LEVEL_1',
      false,
    ]);
  });

  it("falls to the administrator's quota if it is a fund", () => {
    const market = marketOf(
      [close('TEST11', '2025-06-02', '90'), figure('CVM', 'TEST11', 'QUOTA', '2025-06-30', '101.25')],
      { instruments },
    );
    expect(summary(priceIn(market, 'TEST11', '2025-07-16'))).toEqual([
      'administrator-quota',
      '101.25',
      'LEVEL_2',
      true,
    ]);
  });
});
