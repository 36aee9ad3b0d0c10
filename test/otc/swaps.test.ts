import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { addDays } from '../../src/calendar/day.js';
import { swapTerms } from '../../src/instruments/otc/swap.js';
import { figure } from '../support/market.js';
import {
  baseFigures,
  CALENDAR,
  cdi,
  dc,
  decimals,
  decision,
  du,
  flat,
  grow,
  MATURITY,
  paid,
  priced,
  START,
  TODAY,
  valueOf,
} from './support.js';

const N = 1_000_000;
const swap = (receive, pay = { index: 'CDI' }, more = {}) =>
  swapTerms(
    decimals({ startDate: START, maturity: MATURITY, notional: N, cleared: true, receive, pay, ...more }),
  );
const CDI_LEG = N * cdi(START, TODAY);
const PRE = grow(13, TODAY, MATURITY);
const FIXED = { index: 'FIXED', rate: 15 };
const FIXED_SWAP = (N * grow(15, START, MATURITY)) / PRE - CDI_LEG;
/** The CDI factor has 8 decimals, which is half a centavo on this notional. */
const near = (actual, expected) => expect(Math.abs(actual - expected)).toBeLessThan(0.011);

const ptax = (date, value, currency = 'USD') => figure('BCB', `PTAX-${currency}`, 'ASK', date, String(value));
const close = (date, value) => figure('B3', 'ACME3', 'CLOSE', date, String(value));
const DOLLAR = [...baseFigures(), ptax('2026-02-27', 5), ptax('2026-05-29', 5.2), ...flat('DOL', TODAY, 6)];
const USD = { index: 'CURRENCY', currency: 'USD', rate: 4 };

describe('the legs of a swap', () => {
  it('prices fixed against CDI, and explains it', () => {
    expect([du(START, TODAY), du(TODAY, MATURITY)]).toEqual([62, 186]);
    const price = priced(swap(FIXED), baseFigures());
    near(price.value.toNumber(), FIXED_SWAP);
    expect(price).toMatchObject({ method: 'swap-curves', isFallback: false, fairValueLevel: 'LEVEL_2' });
    const { cashFlows, curves, inputs } = price.explain();
    expect(cashFlows.map(({ date, presentValue }) => [date, presentValue])).toEqual([
      [MATURITY, price.value],
    ]);
    expect(curves.map(({ code }) => code)).toEqual(['PRE']);
    expect(inputs).toHaveLength(62);
  });

  it("projects a percentage of CDI, and discounts at the committee's", () => {
    const at = (percent) => (1 + ((1.13 ** (1 / 252) - 1) * percent) / 100) ** 186;
    const terms = swap({ index: 'CDI', percent: 110 });
    const amount = N * cdi(START, TODAY, 110) * at(110);
    near(valueOf(terms, baseFigures()), amount / PRE - CDI_LEG);
    near(
      valueOf(terms, baseFigures(), { decisions: [decision('RATE', 'RECEIVE:X', 104)] }),
      amount / at(104) - CDI_LEG,
    );
  });

  it("accrues a spread over the leg's whole life", () => {
    const terms = swap({ index: 'CDI', rate: 2 });
    const leg = CDI_LEG * grow(2, START, MATURITY);
    near(valueOf(terms, baseFigures()), leg - CDI_LEG);
    const decisions = [decision('SPREAD', 'RECEIVE:X', 1.5)];
    near(valueOf(terms, baseFigures(), { decisions }), leg / grow(1.5, TODAY, MATURITY) - CDI_LEG);
  });

  it('reads SELIC for a SELIC leg, and is unpriced without it', () => {
    const selic = CALENDAR.businessDaysIn(START, TODAY).map((day) =>
      figure('BCB', 'SELIC', 'RATE', day, '15'),
    );
    near(valueOf(swap({ index: 'SELIC' }), [...baseFigures(), ...selic]), N * 1.00055476 ** 62 - CDI_LEG);
    expect(priced(swap({ index: 'SELIC' }), baseFigures()).reason).toContain('no SELIC rate for 2026-03-02');
  });

  it("takes the dollar's PTAX of the day before, and the coupon linear on 360", () => {
    const leg = (N * 1.04 * (1 + (0.04 * 364) / 360)) / (1 + (0.06 * dc(TODAY, MATURITY)) / 360);
    near(valueOf(swap(USD), DOLLAR), leg - CDI_LEG);
    near(valueOf(swap({ ...USD, initialPrice: 4 }), DOLLAR), leg * 1.25 - CDI_LEG);
  });

  it("takes another currency from a vendor's forwards", () => {
    const figures = [...baseFigures(), ...flat('FX-GBP', TODAY, 7.7, 'PRICE', 'VENDOR')];
    near(
      valueOf(swap({ index: 'CURRENCY', currency: 'GBP', initialPrice: 7 }), figures),
      (N * 1.1) / PRE - CDI_LEG,
    );
  });

  it('corrects IPCA pro rata, and discounts on the swap curve or at the contract rate', () => {
    const start = '2026-04-15';
    const figures = [
      ...baseFigures(),
      figure('IBGE', 'IPCA', 'INDEX', '2026-04-10', '7000', '2026-03-01'),
      figure('IBGE', 'IPCA', 'INDEX', '2026-05-12', '7042', '2026-04-01'),
      figure('ANBIMA', 'IPCA', 'PROJECTION', '2026-05-15', '0.4', '2026-05-01'),
      ...flat('DIC', TODAY, 8),
    ];
    const terms = swap({ index: 'IPCA', rate: 7 }, undefined, { startDate: start });
    const updated = N * 1.006 * 1.004 ** (11 / 20);
    const other = N * cdi(start, TODAY);
    near(valueOf(terms, figures), (updated * grow(7, start, MATURITY)) / grow(8, TODAY, MATURITY) - other);
    const step = { method: 'swap-curves', inflationCoupon: 'CONTRACT' };
    near(valueOf(terms, figures, { step }), updated * grow(7, start, TODAY) - other);
  });

  it.each([
    ['IGPM', 'DIM', [figure('FGV', 'IGPM', 'CHANGE', '2026-05-28', '0.5', '2026-05-01')]],
    ['TR', 'TR', [figure('BCB', 'TR', 'RATE', '2026-05-01', '0.5')]],
  ])('corrects %s, and discounts on its coupon', (index, curve, figures) => {
    const start = '2026-05-01';
    const terms = swap({ index, rate: 6 }, undefined, { startDate: start });
    near(
      valueOf(terms, [...baseFigures(), ...figures, ...flat(curve, TODAY, 9)]),
      (N * 1.005 * grow(6, start, MATURITY)) / grow(9, TODAY, MATURITY) - N * cdi(start, TODAY),
    );
  });

  it("counts a share's dividends since the start, once each", () => {
    const dividend = (source, date) => figure(source, 'ACME3', 'DIVIDEND', date, '1');
    const dividends = [dividend('B3', START), dividend('B3', '2026-04-06'), dividend('VENDOR', '2026-04-06')];
    const price = priced(swap({ index: 'ASSET', underlying: 'ACME3' }), [
      ...baseFigures(),
      close(START, 20),
      close(TODAY, 23),
      ...dividends,
    ]);
    near(price.value.toNumber(), (N * (23 + 1 / PRE)) / 20 - CDI_LEG);
    expect(price.explain().parts.map((part) => part.price.date)).toEqual([START, TODAY]);
  });

  it("gives a future's price no interest", () => {
    const figures = ['SETTLEMENT', 'PREVIOUS'].map((field) => figure('B3', 'INDJ27', field, TODAY, '165000'));
    const terms = swap(
      { index: 'ASSET', underlying: 'INDJ27', initialPrice: 150000 },
      { index: 'FIXED', rate: 0 },
    );
    near(valueOf(terms, [...baseFigures(), ...figures]), (N * 0.1) / PRE);
  });

  it('prices US fixed against SOFR in dollars, then converts', () => {
    const start = '2026-05-21';
    const days = ['21', '22', '26', '27', '28', '29'];
    const fixings = days.map((day) => figure('NYFED', 'SOFR', 'RATE', `2026-05-${day}`, '3.6'));
    const market = [...flat('SOFR', TODAY, 3.5, 'RATE', 'VENDOR'), ptax(TODAY, 5)];
    const terms = swap({ index: 'FIXED', rate: 4 }, { index: 'SOFR' }, { startDate: start, currency: 'USD' });
    const price = priced(terms, [...market, ...fixings]);
    const fixed = (1 + (0.04 * dc(start, MATURITY)) / 360) / (1 + (0.035 * dc(TODAY, MATURITY)) / 360);
    near(price.value.toNumber(), 5 * N * (fixed - 1.0001 ** 4 * 1.0004 * 1.0003));
    expect(price.warnings).toEqual(['Taken as US holidays, having no SOFR: 2026-05-25.']);
    expect(priced(terms, [...market, ...fixings.slice(0, 2)]).reason).toContain('no SOFR between 2026-05-22');
  });

  it("accrues both legs on the contract's terms, with no curve", () => {
    const figures = baseFigures().filter(({ key }) => key === 'CDI');
    near(
      valueOf(swap(FIXED), figures, { step: { method: 'swap-accrual' } }),
      N * grow(15, START, TODAY) - CDI_LEG,
    );
  });

  it("moves an opening quota a day on, at yesterday's curve", () => {
    const figures = [...baseFigures().filter(({ key }) => key === 'CDI'), ...flat('PRE', '2026-05-29', 13)];
    near(valueOf(swap(FIXED), figures, { basis: 'OPENING' }), FIXED_SWAP);
  });
});

describe('periodic flows', () => {
  const dates = ['2026-05-01', '2026-11-02'];
  const [first, second] = ['2026-05-04', '2026-11-03'];
  const terms = swap({ ...FIXED, paymentDates: dates }, { index: 'CDI', paymentDates: dates });

  it('leaves out what was paid', () => {
    const fixed = (grow(15, first, second) - 1) / grow(13, TODAY, second) + grow(15, second, MATURITY) / PRE;
    near(valueOf(terms, baseFigures()), N * (fixed - cdi(first, TODAY)));
  });

  it('pays the difference on the rolled date, and only then', () => {
    const { payments, ends } = paid(terms, baseFigures(), first);
    near(payments[0][1], N * (grow(15, START, first) - cdi(START, first)));
    expect(ends).toBe(false);
    expect(paid(terms, baseFigures(), TODAY).payments).toEqual([]);
  });

  it("pays a currency's interest on the corrected principal, and the correction at the end", () => {
    const short = swap({ ...USD, paymentDates: [first] }, { index: 'FIXED', rate: 0 }, { maturity: TODAY });
    const figures = [...DOLLAR, ptax('2026-04-30', 5.5)];
    near(paid(short, figures, first).payments[0][1], (N * 1.1 * 0.04 * 63) / 360);
    expect(paid(short, figures, TODAY)).toEqual({
      ends: true,
      payments: [['SETTLEMENT', expect.closeTo(N * (1.04 * (1 + (0.04 * 28) / 360) - 1), 2)]],
    });
    expect(priced(short, figures).reason).toBe('it settled on 2026-06-01');
  });
});

describe('a swap at market rates', () => {
  const rate = fc.integer({ min: 100, max: 3000 }).map((value) => value / 100);
  const life = fc.integer({ min: 10, max: 3000 }).map((days) => CALENDAR.following(addDays(TODAY, days)));
  const months = fc.option(fc.integer({ min: 1, max: 24 }));

  it('is worth zero, whatever its schedules and its start', () => {
    fc.assert(
      fc.property(rate, rate, life, months, months, fc.nat(5), (pre, real, maturity, own, other, delay) => {
        const startDate = CALENDAR.addBusinessDays(TODAY, delay);
        const figures = [...flat('PRE', TODAY, pre), ...flat('DIC', TODAY, real), close(TODAY, 20)];
        for (const leg of [
          { index: 'FIXED', rate: pre },
          { index: 'IPCA', rate: real },
          { index: 'ASSET', underlying: 'ACME3' },
        ]) {
          const terms = swap(
            { ...leg, periodMonths: own },
            { index: 'CDI', periodMonths: other },
            { startDate, maturity },
          );
          // Each interest factor has 9 decimals.
          expect(Math.abs(valueOf(terms, figures))).toBeLessThan(
            N * 5e-10 * (terms.receive.paymentDates.length + 1),
          );
        }
      }),
      { numRuns: 25 },
    );
  });

  it('is worth zero in dollars too', () => {
    fc.assert(
      fc.property(rate, rate, life, (pre, coupon, maturity) => {
        const figures = [...flat('PRE', TODAY, pre), ...flat('DOL', TODAY, coupon), ptax('2026-05-29', 5.2)];
        const terms = swap({ ...USD, rate: coupon }, undefined, { startDate: TODAY, maturity });
        expect(Math.abs(valueOf(terms, figures))).toBeLessThan(N * 1e-9);
      }),
      { numRuns: 25 },
    );
  });
});

describe('caps and floors', () => {
  const withVolatility = (value) => [...DOLLAR, figure('B3', 'VOL-DOL', 'VOLATILITY', TODAY, String(value))];
  const interest = 1 + (0.04 * 364) / 360;
  const forward = (5.2 * PRE) / (1 + (0.06 * dc(TODAY, MATURITY)) / 360);

  it('takes off a call, here integrated over the lognormal', () => {
    const deviation = 0.15 * Math.sqrt(186 / 252);
    let expected = 0;
    for (let z = -9; z < 9; z += 1e-4) {
      const rate = forward * Math.exp(deviation * z - deviation ** 2 / 2);
      expected += (Math.min(rate, 5.6) * Math.exp((-z * z) / 2) * 1e-4) / Math.sqrt(2 * Math.PI);
    }
    near(
      valueOf(swap({ ...USD, cap: 5.6 }), withVolatility(15)),
      (N * (expected / 5) * interest) / PRE - CDI_LEG,
    );
  });

  it('makes a fixed leg of one whose cap is its floor', () => {
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 60 }), fc.integer({ min: 3, max: 9 }), (volatility, level) => {
        const value = valueOf(swap({ ...USD, cap: level, floor: level }), withVolatility(volatility));
        near(value, (N * (level / 5) * interest) / PRE - CDI_LEG);
      }),
      { numRuns: 15 },
    );
    const figures = [...baseFigures(), figure('B3', 'VOL-IDI', 'VOLATILITY', TODAY, '1')];
    near(valueOf(swap({ index: 'CDI', cap: 15, floor: 15 }), figures), FIXED_SWAP);
  });

  it("takes no volatility of the CDI from the IDI's past", () => {
    const levels = CALENDAR.businessDaysIn(START, TODAY).map((day) =>
      figure('B3', 'IDI', 'LEVEL', day, (1e5 * cdi(START, day)).toFixed(2)),
    );
    const { reason } = priced(swap({ index: 'CDI', cap: 15 }), [...baseFigures(), ...levels]);
    expect(reason).toContain('no volatility for IDI');
  });

  it('needs a volatility until it settles', () => {
    expect(priced(swap({ ...USD, cap: 5.1 }), DOLLAR).reason).toContain('no volatility for DOL');
    const ending = swap({ ...USD, rate: 0, cap: 5.1 }, { index: 'FIXED', rate: 0 }, { maturity: TODAY });
    expect(paid(ending, DOLLAR, TODAY).payments).toEqual([['SETTLEMENT', 20_000]]);
  });
});

describe('a swap that is not cleared', () => {
  const open = { cleared: false, counterparty: 'Banco Um' };
  const decisions = [decision('SPREAD', 'ISSUER:BANCO-UM', 2)];
  const [asset, liability] = [swap(FIXED, undefined, open), swap({ index: 'CDI' }, FIXED, open)];

  it("takes the counterparty's spread on what it is owed", () => {
    const risky = FIXED_SWAP / grow(2, TODAY, MATURITY);
    near(valueOf(asset, baseFigures(), { decisions }), risky);
    near(valueOf(liability, baseFigures(), { decisions }), -FIXED_SWAP);
    near(
      valueOf(liability, baseFigures(), { decisions, step: { method: 'swap-curves', spreadOn: 'ALL' } }),
      -risky,
    );
  });

  it("interpolates the committee's spreads by term", () => {
    const curve = [decision('SPREAD', 'X', 1, '2027-02-22'), decision('SPREAD', 'X', 3, '2027-03-22')];
    near(
      valueOf(asset, baseFigures(), { decisions: [...decisions, ...curve] }),
      FIXED_SWAP / grow(1.5, TODAY, MATURITY),
    );
  });

  it('falls back on a quote, then on the riskless value with a warning', () => {
    const quoted = priced(asset, [...baseFigures(), figure('BANCO UM', 'X', 'LEVEL', TODAY, '-120.5')]);
    expect([quoted.method, quoted.value.toFixed(), quoted.isFallback]).toEqual(['otc-quote', '-120.5', true]);
    const bare = priced(asset, baseFigures());
    near(bare.value.toNumber(), FIXED_SWAP);
    expect(bare.isFallback).toBe(true);
    expect(bare.warnings.join()).toContain('The risk of Banco Um is not in the price');
  });
});

it.each([
  [{ index: 'FIXED' }, {}, 'the receive leg: FIXED needs a rate'],
  [{ ...FIXED, percent: 110 }, {}, 'FIXED takes no percent'],
  [{ index: 'SOFR' }, {}, 'only it takes SOFR'],
  [{ index: 'CURRENCY' }, {}, 'needs a foreign currency'],
  [{ ...USD, cap: 5, floor: 6 }, {}, 'is above the cap'],
  [{ ...FIXED, periodMonths: 0 }, {}, 'from 1 to 120'],
  [{ ...FIXED, paymentDates: ['2030-01-02'] }, {}, 'is outside'],
  [FIXED, { cleared: false }, 'name the counterparty'],
  [FIXED, { maturity: START }, 'must come after'],
  [FIXED, { notional: 0 }, 'must be above zero'],
])('refuses %j %j', (leg, more, message) => {
  expect(() => swap(leg, undefined, more)).toThrow(message);
});
