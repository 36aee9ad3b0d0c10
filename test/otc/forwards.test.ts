import { describe, expect, it } from 'vitest';
import { forwardTerms } from '../../src/instruments/otc/forward.js';
import { loanTerms } from '../../src/instruments/otc/loan.js';
import { figure } from '../support/market.js';
import {
  CALENDAR,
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

const LIFE = { startDate: START, maturity: MATURITY, cleared: true };
const forward = (more = {}) =>
  forwardTerms(
    decimals({ ...LIFE, kind: 'ASSET', side: 'PURCHASE', underlying: 'ACME3', strike: 23, ...more }),
  );
const PRE = grow(13, TODAY, MATURITY);
const MARKET = [...flat('PRE', TODAY, 13), figure('B3', 'ACME3', 'CLOSE', TODAY, '22')];
const near = (actual, expected) => expect(actual).toBeCloseTo(expected, 8);
const CONTRACT_GROWTH = (23 / 20) ** (du(TODAY, MATURITY) / du(START, MATURITY));

describe('a forward on an asset', () => {
  it('is the share less the discounted strike, and a sale is its opposite', () => {
    near(valueOf(forward({ size: 100 }), MARKET), 100 * (22 - 23 / PRE));
    near(valueOf(forward({ side: 'SALE' }), MARKET), 23 / PRE - 22);
    expect(priced(forward(), MARKET).explain().parts[0].price.instrument.code).toBe('ACME3');
  });

  it("can discount at the contract's rate", () => {
    const step = { method: 'forward-asset', discount: 'CONTRACT' };
    near(valueOf(forward({ tradePrice: 20 }), MARKET, { step }), 22 - 23 / CONTRACT_GROWTH);
    expect(priced(forward(), MARKET, { step }).reason).toContain('no trade price');
  });

  it("takes gold's last price within a limit", () => {
    const gold = forward({ kind: 'GOLD', underlying: 'OZ1D', strike: 700, size: 250 });
    const on = (date) => [...MARKET, figure('B3', 'OZ1D', 'CLOSE', date, '690')];
    near(valueOf(gold, on(TODAY)), 250 * (690 - 700 / PRE));
    expect(priced(gold, on('2026-05-28')).warnings).toContain('The price of OZ1D is of 2026-05-28.');
    expect(priced(gold, on('2026-05-04')).reason).toContain('more than 5 trading days old');
  });

  it('settles for the difference', () => {
    expect(paid(forward({ maturity: '2026-05-31' }), MARKET, TODAY)).toEqual({
      ends: true,
      payments: [['SETTLEMENT', -1]],
    });
    expect(paid(forward(), MARKET, TODAY)).toEqual({ ends: false, payments: [] });
  });
});

describe('a covered sale', () => {
  const sale = (more = {}) => forward({ side: 'COVERED_SALE', ...more });

  it("takes the committee's spread before its own", () => {
    near(valueOf(sale({ spread: 1 }), MARKET), 23 / PRE / grow(1, TODAY, MATURITY));
    const decisions = [decision('SPREAD', 'X', 2)];
    near(valueOf(sale({ spread: 1 }), MARKET, { decisions }), 23 / PRE / grow(2, TODAY, MATURITY));
  });

  it("is worth its cash price when made, and keeps that day's spread", () => {
    const figures = [...MARKET, ...flat('PRE', START, 12)];
    near(valueOf(sale({ tradePrice: 20 }), figures, { date: START }), 20);
    near(
      valueOf(sale({ tradePrice: 20 }), figures),
      ((23 / CONTRACT_GROWTH) * grow(12, TODAY, MATURITY)) / PRE,
    );
  });

  it('is worth its cash price in the opening quota of its day, whatever that day does to the curve', () => {
    const terms = sale({ tradePrice: 20, startDate: TODAY });
    near(valueOf(terms, [...MARKET, ...flat('PRE', '2026-05-29', 12)], { basis: 'OPENING' }), 20);
  });

  it('gives no price at an absurd rate', () => {
    const terms = sale({ startDate: TODAY, maturity: '2026-06-02', tradePrice: 0.01 });
    const step = { method: 'forward-covered-sale', discount: 'CONTRACT' };
    expect(priced(terms, MARKET, { step }).reason).toContain('no finite figure');
  });

  it('is a fallback with no spread, and pays the strike', () => {
    expect(priced(sale(), MARKET).isFallback).toBe(true);
    near(valueOf(sale(), MARKET), 23 / PRE);
    expect(paid(sale(), [], MATURITY).payments).toEqual([['SETTLEMENT', 23]]);
  });
});

describe('a currency forward', () => {
  const ndf = (more = {}) =>
    forward({ kind: 'CURRENCY', underlying: 'USD', strike: 5.4, size: 1000, ...more });
  const vertices = [
    figure('B3', 'CURVE-PTX', 'PRICE', TODAY, '5.5', '2027-02-19'),
    figure('B3', 'CURVE-PTX', 'PRICE', TODAY, '5.54', '2027-03-31'),
  ];
  const ptax = figure('BCB', 'PTAX-USD', 'ASK', '2026-05-29', '5.2');

  it('interpolates the forwards, else builds one from the coupon', () => {
    near(valueOf(ndf(), [...MARKET, ...vertices]), (1000 * (5.51 - 5.4)) / PRE);
    const price = priced(ndf(), [...MARKET, ptax, ...flat('DOL', TODAY, 6)]);
    near(price.value.toNumber(), 1000 * (5.2 / (1 + (0.06 * dc(TODAY, MATURITY)) / 360) - 5.4 / PRE));
    expect(price.isFallback).toBe(true);
  });

  it('crosses a strike in another currency', () => {
    const terms = ndf({ underlying: 'EUR', strike: 1.2, strikeCurrency: 'USD' });
    near(
      valueOf(terms, [...MARKET, ...vertices, ...flat('EUR', TODAY, 6.7, 'PRICE')]),
      (1000 * (6.7 - 1.2 * 5.51)) / PRE,
    );
  });

  it('keeps its PTAX once fixed, and settles on it', () => {
    const terms = ndf({ fixingDate: '2026-05-29', maturity: '2026-06-02' });
    near(valueOf(terms, [...MARKET, ptax]), -200 / 1.13 ** (1 / 252));
    expect(paid(ndf({ maturity: TODAY }), [ptax], TODAY).payments).toEqual([['SETTLEMENT', -200]]);
  });
});

describe('an electricity forward', () => {
  const power = (underlying, more = {}) =>
    forward({ kind: 'ELECTRICITY', underlying, strike: 200, size: 10, ...more });
  // 200 to 215 over sixteen days: the last fifteen average 208.
  const curves = Array.from({ length: 16 }, (_, index) =>
    figure(
      'BBCE',
      'CURVE-POWER-SE',
      'PRICE',
      CALENDAR.addBusinessDays(TODAY, index - 15),
      String(200 + index),
      MATURITY,
    ),
  );
  const plds = [
    figure('CCEE', 'PLD-SE', 'PRICE', '2026-05-29', '180'),
    figure('CCEE', 'PLD-NE', 'PRICE', '2026-05-29', '150'),
  ];

  it("averages fifteen days, and gives a region with no curve the Southeast's plus the PLD gap", () => {
    near(valueOf(power('SE'), [...MARKET, ...curves]), 80 / PRE);
    near(valueOf(power('NE'), [...MARKET, ...curves, ...plds]), -220 / PRE);
    expect(priced(power('S'), [...MARKET, ...curves, ...plds]).reason).toContain('no PLD-S');
  });

  it("falls back on the day's curve, and never extends one", () => {
    const price = priced(power('SE'), [...MARKET, ...curves.slice(-3)]);
    near(price.value.toNumber(), 150 / PRE);
    expect(price.warnings.join()).toContain('only 3 of the last 15');
    expect(priced(power('SE', { maturity: '2027-06-01' }), [...MARKET, ...curves]).reason).toContain(
      'ends before',
    );
  });

  it('settles at the last PLD', () => {
    expect(paid(power('NE', { maturity: TODAY }), plds, TODAY).payments).toEqual([['SETTLEMENT', -500]]);
  });
});

describe('a securities loan', () => {
  const loan = (more = {}) =>
    loanTerms(decimals({ ...LIFE, side: 'LENT', underlying: 'ACME3', rate: 5, ...more }));
  const figures = [...MARKET, figure('B3', 'ACME3', 'AVERAGE', '2026-02-27', '20')];
  const [earned, whole] = [grow(5, START, TODAY) - 1, grow(5, START, MATURITY) - 1];

  it('accrues on the average of the session before it started', () => {
    near(valueOf(loan(), figures), 20 * earned);
    near(valueOf(loan({ side: 'BORROWED', referencePrice: 30 }), []), -30 * earned);
    expect(priced(loan(), MARKET).reason).toContain('no average for 2026-02-27');
  });

  it.each([
    [{ method: 'loan-accrual', accrual: 'PRO_RATA' }, (20 * whole * 62) / 248],
    [{ method: 'loan-accrual', price: 'CURRENT' }, 22 * earned],
    [{ method: 'loan-as-deposit' }, (20 * whole) / PRE],
  ])('follows %j', (step, expected) => {
    near(valueOf(loan(), figures, { step }), expected);
  });

  it('pays the whole fee at the end', () => {
    expect(paid(loan(), figures, MATURITY)).toEqual({
      ends: true,
      payments: [['FEE', expect.closeTo(20 * whole, 8)]],
    });
  });
});

it.each([
  [{ kind: 'CURRENCY', underlying: 'USD', side: 'COVERED_SALE' }, 'a covered sale is of an asset'],
  [{ kind: 'ELECTRICITY', underlying: 'SUL' }, 'the region must be one of'],
  [{ spread: 1 }, 'takes no spread'],
  [{ kind: 'CURRENCY', underlying: 'USD', fixingDate: '2028-01-03' }, 'is outside'],
])('refuses the forward %j', (more, message) => {
  expect(() => forward(more)).toThrow(message);
});
