import { describe, expect, it } from 'vitest';
import { CORPORATE_EVENTS } from '../../src/market/corporate-events.js';
import { failedChecks } from '../../src/funds/checks/index.js';
import { DELIVERIES } from '../../src/funds/checks/sources.js';
import { valueFund } from '../../src/funds/valuation.js';
import { curveShifts } from '../../src/market/curves/shift.js';
import { answer } from '../../src/market/in-memory.js';
import { LAST_PUBLISHED_QUOTA } from '../../src/market/published-quotas.js';
import { Decimal, ONE, ZERO } from '../../src/math/decimal.js';
import { tryCurve } from '../../src/policy/market-context.js';
import { STANDARD } from '../../src/policy/presets/standard.js';
import { figure, listed, marketOf, recordOf } from '../support/market.js';
import { DAY, LFT, LTN, NTN_B } from '../support/samples.js';

const BEFORE = '2025-02-10';
const close = (date, value, source = 'B3') => figure(source, 'TEST3', 'CLOSE', date, value);
const rate = (code, value, date = DAY) => figure('ANBIMA', code, 'RATE', date, value);
const line = ({ code, rate: RATE, pu: PRICE }) => ({
  ...recordOf(rate(code, RATE)),
  figures: { RATE, PRICE },
});

/** What a fund of one unit fails: under one step, or under `standard`'s own. */
function check(code, figures, step = undefined, { date = DAY, basis = 'CLOSING', ...facts } = {}) {
  const market = marketOf(figures, { instruments: [listed('TEST3')], ...facts });
  const fund = {
    id: 1,
    code: 'F',
    administrator: 'DEFAULT',
    basis,
    quotaDecimals: 8,
    quotaRounding: 'TRUNCATE',
    positionRounding: 'TRUNCATE',
  };
  const positions = [{ instrument: code, quantity: ONE }];
  const holdings = { date, positions, quotasOutstanding: ONE, cash: ZERO, receivables: ZERO, payables: ZERO };
  const request = { fund, holdings, date, policy: step ? { ...STANDARD, checks: [step] } : STANDARD };
  const valuation = valueFund(market, request);
  expect(valuation.unpriced).toEqual([]);
  return failedChecks(market, { ...request, valuation }).map(({ check, message }) =>
    step ? message : check,
  );
}

describe('daily-move', () => {
  const step = { method: 'daily-move', band: 10 };

  it('passes at the band and fails past it', () => {
    expect(check('TEST3', [close(BEFORE, '100'), close(DAY, '90')], step)).toEqual([]);
    expect(check('TEST3', [close(BEFORE, '100'), close(DAY, '110.01')], step)).toEqual([
      'it moved 10.01%, from 100 on 2025-02-10 to 110.01; the band is 10%',
    ]);
  });

  it('doubles the band over four days without a trade', () => {
    expect(check('TEST3', [close('2025-02-05', '100'), close(DAY, '120')], step)).toEqual([]);
    expect(check('TEST3', [close('2025-02-05', '100'), close(DAY, '120.01')], step)).toHaveLength(1);
  });

  it('counts once a split that an old close was adjusted for', () => {
    const old = close('2025-02-05', '100');
    const facts = (day) => ({
      facts: [CORPORATE_EVENTS.fact('TEST3', day, [{ kind: 'SPLIT', shares: '2', per: '1' }])],
    });
    expect(check('TEST3', [old], step, facts(DAY))).toEqual([]);
    expect(check('TEST3', [old, close(DAY, '50')], step, facts(BEFORE))).toEqual([]);
  });

  it('is net of a dividend, on the day that each basis sees it', () => {
    const figures = [close(BEFORE, '100'), close(DAY, '70')];
    const paid = [...figures, figure('B3', 'TEST3', 'DIVIDEND', DAY, '25')];
    const opening = { basis: 'OPENING', date: '2025-02-12' };
    expect(check('TEST3', paid, step)).toEqual([]);
    expect(check('TEST3', paid, step, opening)).toEqual([]);
    expect(check('TEST3', figures, step, opening)).toHaveLength(1);
  });

  it.each([
    ['SPLIT', '50', 0],
    ['BONUS', '33.33', 0],
    ['SPLIT', '33.33', 1],
  ])('is net of a %s of two for one, at %s', (kind, price, failures) => {
    const facts = [CORPORATE_EVENTS.fact('TEST3', DAY, [{ kind, shares: '2', per: '1' }])];
    expect(check('TEST3', [close(BEFORE, '100'), close(DAY, price)], step, { facts })).toHaveLength(failures);
  });

  it("is net of a bond's coupon, which is over 5% of this price", () => {
    const code = 'NTN-F-2031-01-01';
    const figures = [rate(code, '15', '2025-06-30'), rate(code, '15', '2025-07-01')];
    expect(check(code, figures, { ...step, band: 0.1 }, { date: '2025-07-01' })).toEqual([]);
    expect(check(code, figures, { ...step, band: 0.01 }, { date: '2025-07-01' })[0]).toContain(
      'with 48.8089 paid',
    );
    expect(check(code, figures, undefined, { date: '2025-07-01' })).toEqual([]);
  });

  it('looks only at what its step selects', () => {
    const figures = [close(BEFORE, '100'), close(DAY, '200')];
    expect(check('TEST3', figures, { ...step, classes: ['ETF'] })).toEqual([]);
    expect(check('TEST3', figures, { ...step, startingWith: 'LFT' })).toEqual([]);
  });
});

describe('agreement', () => {
  it('sets source against source', () => {
    const step = { method: 'source-against-source', percent: 2, points: 0.5 };
    expect(check('TEST3', [close(DAY, '100'), close(DAY, '102', 'VENDOR')], step)).toEqual([]);
    expect(check('TEST3', [close(DAY, '100'), close(DAY, '97.99', 'VENDOR')], step)).toEqual([
      'B3 gives the CLOSE 100, but VENDOR gives 97.99',
    ]);
    const quoted = (value) => [rate(LTN.code, '14'), figure('BANK', LTN.code, 'RATE', DAY, value)];
    expect(check(LTN.code, quoted('14.5'), step)).toEqual([]);
    expect(check(LTN.code, quoted('14.51'), step)).toHaveLength(1);
  });

  it('sets computed against published, only when both exist', () => {
    const step = { method: 'computed-against-published', source: 'ANBIMA', percent: 0.01 };
    expect(check(LTN.code, [line({ ...LTN, pu: '884' })], step)).toEqual([]);
    expect(check(LTN.code, [line({ ...LTN, pu: '884.01' })], step)).toEqual([
      "ANBIMA's rate 14.8911 gives 883.918248, which is -0.0104% from its PU 884.01",
    ]);
    expect(check(LFT.code, [line(LFT)], step)).toEqual([]);
    const opening = { basis: 'OPENING', date: '2025-02-12' };
    expect(check(LTN.code, [line(LTN)], step, opening)).toEqual([]);
    expect(check(LTN.code, [line({ ...LTN, pu: '884.01' })], step, opening)).toHaveLength(1);
  });
});

describe('stale-data', () => {
  it.each([
    ['TEST3', (date) => close(date, '10')],
    [LTN.code, (date) => rate(LTN.code, '14', date)],
  ])('holds %s to its limit', (code, of) => {
    const step = { method: 'stale-data', maxAge: '3 business days' };
    expect(check(code, [of('2025-02-06')], step)).toEqual([]);
    expect(check(code, [of('2025-02-05')], step)).toEqual([expect.stringContaining('is of 2025-02-05')]);
  });

  it('sees through a curve', () => {
    const step = { method: 'stale-data', maxAge: '2 business days' };
    const pre = (date) => [figure('B3', 'CURVE-PRE', 'RATE', date, '14', '2030-01-02')];
    expect(
      check('DI1F27', [...pre('2025-02-07'), figure('B3', 'DI1F27', 'PREVIOUS', DAY, '78000')], step),
    ).toEqual([]);
    expect(
      check('DI1F27', [...pre('2025-02-06'), figure('B3', 'DI1F27', 'PREVIOUS', DAY, '78000')], step),
    ).toEqual([expect.stringContaining('Curve PRE: Its figures are of 2025-02-06')]);
  });
});

describe('outlier', () => {
  const step = { method: 'outlier', points: 2 };
  const curve = (middle) => [
    rate('LTN-2027-01-01', '14'),
    rate('LTN-2028-01-01', middle),
    rate('LTN-2029-01-01', '15'),
  ];

  it('accuses a rate far from all its neighbours, and not the neighbours', () => {
    expect(check('LTN-2028-01-01', curve('17'), step)).toEqual([]);
    expect(check('LTN-2028-01-01', curve('17.01'), step)).toEqual([
      expect.stringContaining('its neighbours'),
    ]);
    expect(check('LTN-2027-01-01', curve('145'), step)).toEqual([]);
  });

  it('accuses a rate far from its past, and not the day after', () => {
    const code = 'LTN-2028-01-01';
    const days = (...values) =>
      ['2025-02-07', BEFORE, DAY].map((date, index) => rate(code, values[index], date));
    expect(check(code, days('14', '14', '16.01'), step)).toEqual([expect.stringContaining('its past')]);
    expect(check(code, days('14', '14', '16.01'), { ...step, percent: 15 })).toEqual([]);
    expect(check(code, days('14', '140', '14'), step)).toEqual([]);
  });
});

describe('fallback', () => {
  it('fails unless the method is allowed, or the fallback is not new', () => {
    const step = { method: 'fallback' };
    expect(check('TEST3', [close(DAY, '10')], step)).toEqual([]);
    expect(check('TEST3', [close(BEFORE, '10')], step)).toEqual([
      expect.stringMatching(/^last-close gives 10, since close was/),
    ]);
    expect(check('TEST3', [close(BEFORE, '10')], { ...step, allow: ['last-close'] })).toEqual([]);
    expect(check('TEST3', [close(BEFORE, '10')], { ...step, onlyWhenNew: true })).toHaveLength(1);
    expect(check('TEST3', [close('2025-02-07', '10')], { ...step, onlyWhenNew: true })).toEqual([]);
  });
});

describe('late-source', () => {
  const step = { method: 'late-source', source: 'B3', cutOff: '20:00' };
  const delivered = (delivery) => ({
    answers: [answer(DELIVERIES, () => ({ format: 'file', ...delivery }))],
  });

  it.each([
    [BEFORE, '2025-02-11 20:00', 0],
    [BEFORE, '2025-02-11 20:01', 1],
    [BEFORE, '2025-02-16 20:01', 0],
    [DAY, '2025-02-11 20:01', 0],
  ])('with a feed up to %s, at %s', (lastDate, knownAt, failures) => {
    expect(check('TEST3', [close(BEFORE, '10')], step, delivered({ lastDate, knownAt }))).toHaveLength(
      failures,
    );
  });

  it('minds a late arrival only when told to', () => {
    const late = delivered({ lastDate: DAY, arrivedAt: '2025-02-11 20:01' });
    expect(check('TEST3', [close(DAY, '10')], step, late)).toEqual([]);
    expect(check('TEST3', [close(DAY, '10')], { ...step, evenIfArrived: true }, late)).toEqual([
      'its file for 2025-02-11 was due by 2025-02-11 20:00, and came at 2025-02-11 20:01',
    ]);
  });
});

describe('quota-move', () => {
  it.each([
    [BEFORE, '105', 0],
    [BEFORE, '105.01', 1],
    ['2025-02-05', '90', 0],
    ['2025-02-05', '89.99', 1],
  ])('from 100 on %s to %s', (date, price, failures) => {
    const answers = [answer(LAST_PUBLISHED_QUOTA, () => ({ date, value: new Decimal(100) }))];
    expect(check('TEST3', [close(DAY, price)], { method: 'quota-move', band: 5 }, { answers })).toHaveLength(
      failures,
    );
  });
});

describe('standard', () => {
  it("lets through a first day on ANBIMA's file alone, and a share that missed some sessions", () => {
    for (const bond of [LTN, LFT, NTN_B]) expect(check(bond.code, [LTN, LFT, NTN_B].map(line))).toEqual([]);
    expect(check('TEST3', [close('2025-02-04', '10')])).toEqual([]);
  });

  it("catches an LFT's rate ten times too big", () => {
    const others = [rate('LFT-2028-03-01', '0.08'), rate('LFT-2030-03-01', '0.13')];
    expect(check(LFT.code, [...others, line({ ...LFT, rate: '1.096' })])).toEqual(['outlier']);
  });
});

describe('a curve shift', () => {
  const betas = Object.entries({
    BETA1: '0.14',
    BETA2: '-0.01',
    BETA3: '0.02',
    BETA4: '0.01',
    LAMBDA1: '1',
    LAMBDA2: '0.5',
  });
  const figures = [
    figure('B3', 'CURVE-DOL', 'RATE', DAY, '5', '2026-01-02'),
    figure('B3', 'CURVE-PTX', 'PRICE', DAY, '6', '2026-01-02'),
    ...betas.map(([qualifier, value]) => ({
      ...recordOf(figure('ANBIMA', 'SVENSSON-PRE', 'PARAMETER', DAY, value)),
      qualifier,
    })),
  ];

  it.each([
    ['USD', 0.5],
    ['FX-USD', 0.03],
    ['ANBIMA-PRE', 0.5],
  ])('of 50 basis points moves %s by %s, on its own day only', (curve, move) => {
    const rateWith = (shifts) => {
      const market = marketOf(figures);
      curveShifts(market, shifts);
      return tryCurve(market, curve, { policy: STANDARD, date: DAY, basis: 'CLOSING' }).curve.rate(
        '2026-01-02',
      );
    };
    const shift = { curve, date: DAY, basisPoints: new Decimal(50) };
    expect(rateWith([shift]).minus(rateWith([])).toNumber()).toBeCloseTo(move, 9);
    expect(rateWith([{ ...shift, date: BEFORE }])).toEqual(rateWith([]));
  });
});
