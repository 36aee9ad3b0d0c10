import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { calendarAsOf } from '../../../src/calendar/calendar.js';
import { creditSecurityPrice } from '../../../src/index.js';
import { Curve } from '../../../src/market/curves/curve.js';
import { Decimal, sum } from '../../../src/math/decimal.js';
import {
  parOf,
  priceAtRate,
  priceAtSpread,
  rateFromPrice,
  rateFromSpread,
  resolvePaper,
  spreadFromPrice,
  spreadFromRate,
} from '../../../src/pricing/credit/engine.js';
import { paymentsOn } from '../../../src/pricing/credit/payments.js';
import { figure, marketOf } from '../../support/market.js';
import { cdi, du, flatCurve, inflation, PAPER, registered, years } from './support.js';

const calendar = calendarAsOf('NATIONAL', '2025-01-02');
const market = marketOf([
  ...cdi('12'),
  ...cdi('12').map((rate) => ({ ...rate, key: 'SELIC', value: '12.1' })),
  ...inflation('IPCA'),
  ...inflation('INCCM'),
  figure('BCB', 'TR', 'RATE', '2025-01-02', '0.2'),
  figure('BCB', 'TR', 'RATE', '2025-02-02', '0.1'),
  figure('BCB', 'PTAX-USD', 'ASK', '2024-12-31', '6'),
  figure('BCB', 'PTAX-USD', 'ASK', '2025-04-01', '5.7'),
  ...flatCurve('PRE', '2025-04-02', '14.509'),
]);
const on = (date, near = '12', far = near) => ({
  market,
  date,
  curve: () =>
    new Curve(
      {
        convention: 'EXPONENTIAL_252',
        interpolation: 'FLAT_FORWARD',
        vertices: [
          { date: '2026-07-01', rate: new Decimal(near) },
          { date: '2030-01-02', rate: new Decimal(far) },
        ],
      },
      date,
      calendar,
    ),
});
const par = (terms, date) => parOf(registered(terms), on(date)).par.toNumber();
const paid = (terms, date) => {
  const { payments, ends } = paymentsOn(registered(terms), on(date));
  return { ...Object.fromEntries(payments.map(({ kind, amount }) => [kind, amount.toNumber()])), ends };
};

describe('par', () => {
  it.each([
    ['du/252', {}, '2026-01-02', 1100],
    ['actual/365', { dayCount: 'ACTUAL_365' }, '2025-04-02', 1000 * 1.1 ** (90 / 365)],
    ['actual/360, linear', { dayCount: 'ACTUAL_360', compounding: 'LINEAR' }, '2025-04-02', 1025],
    ['30/360, linear', { dayCount: 'THIRTY_360', compounding: 'LINEAR' }, '2025-07-02', 1050],
    [
      'a rate step',
      { rateSteps: [{ from: '2025-07-01', rate: '20' }] },
      '2026-01-02',
      1000 * 1.1 ** years('2025-01-02', '2025-07-01') * 1.2 ** years('2025-07-01', '2026-01-02'),
    ],
    [
      'capitalised interest',
      { capitalizationDates: ['2026-01-02'], interestDates: ['2026-07-02'] },
      '2026-07-02',
      1100,
    ],
    // 0.00044982 is R8(1.12^(1/252) − 1), and 0.00045336 that of 12.1%.
    [
      '110% of CDI plus 10%',
      { index: 'CDI', indexPercent: '110' },
      '2026-01-02',
      1100 * (1 + 1.1 * 0.00044982) ** 252,
    ],
    ['SELIC', { index: 'SELIC', rate: '0' }, '2026-01-02', 1000 * 1.00045336 ** 252],
    ['INCC-M', { index: 'INCCM', anniversary: 2 }, '2026-01-02', 1100 * 1.005 ** 12],
    [
      'a first month pro rata',
      { index: 'IPCA', anniversary: 15, rate: '0' },
      '2025-01-15',
      1000 * 1.005 ** (9 / 20),
    ],
    ['TR', { index: 'TR', anniversary: 2, rate: '0' }, '2025-03-05', 1000 * 1.002 * 1.001],
    [
      'the dollar of the day before',
      { index: 'CURRENCY', currency: 'USD', dayCount: 'ACTUAL_360', compounding: 'LINEAR' },
      '2025-04-02',
      950 * 1.025,
    ],
  ])('accrues %s', (_, terms, date, expected) => {
    expect(par(terms, date) / expected).toBeCloseTo(1, 6);
  });

  it('tells amortisation of the face from that of the balance', () => {
    const instalments = (...percents) =>
      ['2025-07-02', '2026-01-02', '2027-01-04'].map((date, index) => ({ date, percent: percents[index] }));
    expect(par({ rate: '0', amortizations: instalments('20', '50', '30') }, '2026-01-02')).toBe(300);
    expect(
      par(
        { rate: '0', amortizationBase: 'BALANCE', amortizations: instalments('20', '50', '100') },
        '2026-01-02',
      ),
    ).toBe(400);
  });

  it('names a gap in the index instead of skipping it', () => {
    expect(() => par({ index: 'CDI', startDate: '2024-12-27' }, '2025-01-03')).toThrow(
      'no CDI rate for 2024-12-27',
    );
  });
});

describe('payments', () => {
  it('roll forward, and end the paper at maturity', () => {
    const terms = {
      interestDates: ['2026-01-01'],
      amortizations: [
        { date: '2026-01-01', percent: '30' },
        { date: '2027-01-04', percent: '70' },
      ],
    };
    expect(paid(terms, '2026-01-02')).toEqual({ INTEREST: 100, AMORTIZATION: 300, ends: false });
    expect(paid(terms, '2026-01-05')).toEqual({ ends: false });
    expect(paid(terms, '2027-01-04')).toEqual({
      INTEREST: expect.closeTo(700 * (1.1 ** years('2026-01-02', '2027-01-04') - 1), 5),
      REDEMPTION: 700,
      ends: true,
    });
  });

  it('pay a prepayment with its interest and premium, and shrink what follows', () => {
    const terms = { prepayments: [{ date: '2026-01-02', percent: '40', premium: '1' }] };
    expect(paid(terms, '2026-01-02')).toEqual({ INTEREST: 40, AMORTIZATION: 400, PREMIUM: 4.4, ends: false });
    expect(par(terms, '2026-01-02')).toBeCloseTo(660, 5);
    expect(paid(terms, '2027-01-04').REDEMPTION).toBe(600);
    const whole = { prepayments: [{ date: '2026-01-02', percent: '100' }] };
    expect(paid(whole, '2026-01-02')).toMatchObject({ REDEMPTION: 1000, ends: true });
    expect(() => par(whole, '2026-01-05')).toThrow('repaid in full');
  });
});

describe('the calculator', () => {
  it('prices a fixed-rate paper with no market data, with its duration and sensitivity', () => {
    const terms = { ...PAPER, maturity: '2026-01-02' };
    const result = creditSecurityPrice({ terms, date: '2025-01-02', rate: '25' });
    expect(JSON.parse(JSON.stringify(result))).toMatchObject({
      unitPrice: '880',
      percentOfPar: '88',
      duration: '1',
      spreadSensitivity: (880 - 880 / 1.0001).toFixed(6),
      cashFlows: [{ date: '2026-01-02', businessDays: 252, amount: '1100', presentValue: '880' }],
    });
    expect(creditSecurityPrice({ terms, date: '2025-01-02', unitPrice: '880' }).rate.toFixed()).toBe('25');
  });

  it('projects a floating paper on PRE truncated to 2 decimals', () => {
    const terms = { ...PAPER, index: 'CDI', indexPercent: '110', rate: '0' };
    const daily = 1.145 ** (1 / 252) - 1;
    const expected =
      1000 *
      (1 + 1.1 * 0.00044982) ** du('2025-01-02', '2025-04-02') *
      ((1 + 1.1 * daily) / (1 + 1.2 * daily)) ** du('2025-04-02', '2027-01-04');
    expect(
      creditSecurityPrice({ terms, date: '2025-04-02', rate: '120' }, market).unitPrice.toNumber(),
    ).toBeCloseTo(expected, 4);
  });

  it.each([
    [{ rate: '-100' }, 'gives no price'],
    [{ unitPrice: '0' }, 'no rate from'],
    [{ rate: '10', spread: '1' }, 'only one of'],
    [{ spread: '1' }, 'PRE'],
    [{ date: '2025-01-04' }, 'not a business day'],
    [{ date: '2027-01-04' }, 'matured on 2027-01-04'],
    [{ date: '2024-12-30' }, 'starts to accrue on 2025-01-02'],
  ])('refuses %j', (input, message) => {
    expect(() => creditSecurityPrice({ terms: PAPER, date: '2025-01-02', ...input })).toThrow(message);
  });
});

describe('for any paper', () => {
  const hundredths = (min, max) =>
    fc.integer({ min: min * 100, max: max * 100 }).map((units) => (units / 100).toFixed(2));
  const remuneration = fc.oneof(
    fc.record({ index: fc.constantFrom('FIXED', 'IPCA', 'CDI'), rate: hundredths(1, 20) }),
    fc.record({
      index: fc.constant('CDI'),
      indexPercent: hundredths(80, 150),
      rate: fc.constantFrom('0', '2'),
    }),
  );
  const terms = fc
    .tuple(
      remuneration,
      fc.record({
        dayCount: fc.constantFrom('BUSINESS_252', 'ACTUAL_360', 'ACTUAL_365', 'THIRTY_360'),
        compounding: fc.constantFrom('EXPONENTIAL', 'LINEAR'),
        interestRule: fc.record({
          first: fc.constant('2025-03-17'),
          everyMonths: fc.constantFrom(1, 3, 6, 12),
        }),
        capitalizationDates: fc.constantFrom([], ['2025-03-17']),
      }),
      fc.integer({ min: 0, max: 90 }),
    )
    .map(([earns, schedule, early]) => ({
      ...earns,
      ...schedule,
      maturity: '2029-03-17',
      amortizations: [
        { date: '2026-03-17', percent: `${early}` },
        { date: '2029-03-17', percent: `${100 - early}` },
      ],
    }));
  const contexts = fc
    .tuple(fc.integer({ min: 0, max: 360 }), hundredths(8, 14), hundredths(11, 16))
    .map(([days, near, far]) => on(calendar.addBusinessDays('2025-01-02', days), near, far));
  const RUNS = { numRuns: 60 };

  it('its own contract rate gives par', () => {
    fc.assert(
      fc.property(terms, contexts, (given, context) => {
        const paper = registered(given);
        const { rate, par } = parOf(paper, context);
        expect(priceAtRate(paper, rate, context).value.minus(par).abs().toNumber()).toBeLessThan(1e-5);
      }),
      RUNS,
    );
  });

  it('the price falls as the spread widens', () => {
    fc.assert(
      fc.property(terms, contexts, hundredths(-2, 30), hundredths(1, 5), (given, context, spread, more) => {
        const [narrow, wide] = [new Decimal(spread), new Decimal(spread).plus(more)].map(
          (at) => priceAtSpread(registered(given), at, context).value,
        );
        expect(wide.lt(narrow)).toBe(true);
      }),
      RUNS,
    );
  });

  it('rate to price to rate returns, and so does a spread', () => {
    fc.assert(
      fc.property(terms, contexts, hundredths(-2, 30), (given, context, drawn) => {
        const [paper, spread] = [registered(given), new Decimal(drawn)];
        const rate = rateFromSpread(paper, spread, context);
        const { value } = priceAtRate(paper, rate, context);
        expect(rateFromPrice(paper, value, context).toNumber()).toBeCloseTo(rate.toNumber(), 4);
        expect(spreadFromPrice(paper, value, context).toNumber()).toBeCloseTo(spread.toNumber(), 5);
        expect(spreadFromRate(paper, rate, context).toNumber()).toBeCloseTo(spread.toNumber(), 5);
      }),
      RUNS,
    );
  });

  it('across a payment date the price drops by the payment', () => {
    fc.assert(
      fc.property(terms, hundredths(1, 25), (given, drawn) => {
        const [paper, rate] = [registered(given), new Decimal(drawn)];
        const [eve, day] = [on('2026-03-16'), on('2026-03-17')];
        const payment = sum(paymentsOn(paper, day).payments.map(({ amount }) => amount));
        const [before, after] = [eve, day].map((context) => priceAtRate(paper, rate, context).value);
        // Less the one day that it earns meanwhile: at the market rate, and on a monthly index.
        const resolved = resolvePaper(paper, eve);
        const earned =
          resolved.atRate(rate.toNumber()).growths[0] *
          (given.index === 'IPCA' ? 1.005 ** (1 / du('2026-02-17', '2026-03-17')) : 1);
        expect(payment.gt(0)).toBe(true);
        expect(Math.abs(before.times(earned).minus(payment).minus(after).toNumber())).toBeLessThan(1e-4);
      }),
      RUNS,
    );
  });
});
