import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { investorBalances } from '../../src/funds/books/investors.js';
import { Decimal } from '../../src/math/decimal.js';
import { fee, performanceFee, runBooks, subclass } from '../support/books.js';
import { figure, listed } from '../support/market.js';

// The half-year ends on the fourth of these.
const DAYS = ['06-25', '06-26', '06-27', '06-30', '07-01', '07-02', '07-03', '07-04', '07-07'].map(
  (day) => `2025-${day}`,
);
const SHARE = 'ABCD3';
const column = (days, name) => days.map((day) => day[name].toNumber());
const total = (items, name) => Decimal.sum(0, ...items.map((item) => item[name]));
const subscribe = (day, investor, amount, more = {}) => ({
  date: DAYS[day],
  kind: 'SUBSCRIPTION',
  investor,
  amount,
  ...more,
});
const redeem = (day, more) => ({ date: DAYS[day], kind: 'REDEMPTION', ...more });

/** 10,000 shares in 10,000 quotas, so that the gross quota starts as the share's price. */
function run(prices, { figures = [], ...fund }) {
  return runBooks({
    from: DAYS[0],
    to: DAYS[prices.length - 1],
    figures: [
      ...figures,
      ...prices.map((price, index) => figure('B3', SHARE, 'CLOSE', DAYS[index], String(price))),
    ],
    facts: { instruments: [listed(SHARE)] },
    positions: { [SHARE]: 10000 },
    balances: { quotasOutstanding: 10000 },
    ...fund,
  });
}

describe('orders', () => {
  it('convert and are paid after their lags', () => {
    const terms = {
      dealing: {
        cutOff: '14:00',
        subscriptionDays: 1,
        redemptionDays: 2,
        redemptionInCalendarDays: true,
        paymentDays: 1,
      },
    };
    const requests = [
      subscribe(1, 'Ana', 2500, { time: '14:00' }),
      redeem(1, { investor: 'ana', all: true, time: '14:30' }),
    ];
    const days = run([10, 10, 12.5, 12.5, 12.5], { terms, requests });
    expect(column(days, 'quotasOutstanding')).toEqual([10000, 10000, 10200, 10000, 10000]);
    expect(column(days, 'payables')).toEqual([0, 2500, 0, 2500, 0]);
    expect(column(days, 'cash')).toEqual([0, 2500, 2500, 2500, 0]);
  });

  it('redeem no more than the investor has, and say so', () => {
    const [, , day] = run([10, 10, 10], {
      requests: [subscribe(1, 'Ana', 100), redeem(2, { investor: 'Ana', amount: 500 })],
    });
    expect(column(day.flows, 'amount')).toEqual([-100]);
    expect(day.warnings).toEqual([expect.stringContaining('more than its investor holds')]);
  });
});

describe('a performance fee by class', () => {
  it('is provided for, released, charged, and not charged again below the high-water mark', () => {
    const days = run([10, 12, 9, 11, 10, 10.5, 11, 12, 12], { terms: { performance: performanceFee() } });
    expect(column(days, 'quota')).toEqual([10, 11.6, 9, 10.8, 9.8, 10.3, 10.8, 11.6, 11.6]);
    expect(column(days.slice(-2), 'cash')).toEqual([0, -2000]);
  });

  it('takes only the gain over the benchmark', () => {
    const figures = DAYS.map((day) => figure('B3', 'CDI', 'RATE', day, '14.40'));
    const [, day] = run([10, 11], { figures, terms: { performance: performanceFee({ benchmark: 'CDI' }) } });
    // CDI at 14.40% is 0.0534% a day: 20% of 110,000 − 100,053.40.
    expect(column(day.fees, 'amount')).toEqual([1989.32]);
  });

  it('keeps what a leaver owed, though the gain is later lost', () => {
    const days = run([10, 12, 10], {
      terms: { performance: performanceFee() },
      requests: [redeem(1, { quotas: 1000 })],
    });
    expect(days[2].openItems.map(({ description, amount }) => `${description} ${amount}`)).toEqual([
      'Performance fee -400',
    ]);
  });

  it('carries on from a stated high-water mark', () => {
    const register = {
      holders: [],
      subclasses: [{ code: null, quota: null, highWaterMark: { quota: 10, date: '2025-01-02' } }],
    };
    const balances = { quotasOutstanding: 10000, payables: 4000 };
    expect(
      column(run([12, 12, 10], { terms: { performance: performanceFee() }, register, balances }), 'quota'),
    ).toEqual([11.6, 11.6, 10]);
  });
});

it('charges a performance fee by subscription on each investor’s own gain, in quotas', () => {
  const requests = [
    subscribe(1, 'Ana', 800),
    subscribe(1, 'Bia', 800),
    redeem(2, { investor: 'Bia', all: true }),
  ];
  const terms = { performance: performanceFee({ method: 'SUBSCRIPTION' }) };
  // With the subscriptions idle in cash, a price of 10.04 makes a quota of 10.
  const days = run([10, 8, 10.04, 10.04], { terms, requests });
  expect(column(days, 'quota')).toEqual([10, 8, 10, 10]);
  expect(column(days[2].flows, 'performanceFee')).toEqual([40]);
  expect(column(investorBalances(days[2].books), 'performanceProvision')).toEqual([0, 40]);
  expect(column(investorBalances(days[3].books), 'quotas')).toEqual([10000, 96]);
  expect(column(days[3].openItems, 'amount')).toEqual([-80]);
});

describe('for any prices and orders', () => {
  const prices = fc.array(
    fc.integer({ min: 800, max: 1300 }).map((cents) => cents / 100),
    { minLength: 6, maxLength: 6 },
  );
  const orders = (day) =>
    fc.array(
      fc.record({
        day,
        investor: fc.constantFrom('ANA', 'BIA'),
        cents: fc.integer({ min: -2e6, max: 9e6 }).filter(Boolean),
        subclass: fc.constantFrom('A', 'B', 'C'),
      }),
      { minLength: 1, maxLength: 8 },
    );
  const performance = fc.constantFrom(null, performanceFee(), performanceFee({ method: 'SUBSCRIPTION' }));
  const requestsOf = (list, hasSubclasses) =>
    list.map(({ day, investor, cents, subclass: code }) => ({
      ...(cents > 0
        ? subscribe(day, investor, cents / 100)
        : redeem(day, { investor: investor === 'ANA' ? investor : null, amount: -cents / 100 })),
      subclass: hasSubclasses ? code : null,
    }));
  const subclasses = (fees) => [
    subclass('A', { fees }),
    subclass('B', { initialQuota: 100 }),
    subclass('C', { initialQuota: 10 }),
  ];

  it('flows leave the quota unchanged, on their day and the next', () => {
    fc.assert(
      fc.property(
        prices,
        orders(fc.constant(1)),
        performance,
        fc.boolean(),
        ([first, second], list, own, hasSubclasses) => {
          const terms = { performance: own, subclasses: hasSubclasses ? subclasses([]) : [] };
          const without = run([first, second], { terms });
          const days = run([first, second, second], { terms, requests: requestsOf(list, hasSubclasses) });
          expect(days[1].quota).toEqual(without[1].quota);
          // A centavo of rounding on at least 1,000 quotas.
          fc.pre(days[1].quotasOutstanding.gte(1000));
          expect(days[2].quota.minus(days[1].quota).abs().toNumber()).toBeLessThanOrEqual(0.00001);
        },
      ),
      { numRuns: 60 },
    );
  });

  it('subclasses add up to their class, and the day explains the change in NAV', () => {
    fc.assert(
      fc.property(prices, orders(fc.integer({ min: 1, max: 5 })), performance, (path, list, own) => {
        const terms = {
          fees: [fee(0.3)],
          performance: own,
          subclasses: subclasses([fee(2, { name: 'Own' })]),
        };
        const days = run(path, { terms, requests: requestsOf(list, true) });
        for (const [index, day] of days.entries()) {
          expect(total(day.subclasses, 'nav').toFixed()).toBe(day.nav.toFixed());
          const before = days[index - 1];
          if (!before) continue;
          const moved = total(day.lines, 'value').minus(total(before.lines, 'value'));
          const explained = Decimal.sum(
            before.nav,
            moved,
            total(day.postings, 'amount'),
            total(day.flows, 'amount'),
          ).minus(total(day.fees, 'amount'));
          expect(explained.toFixed()).toBe(day.nav.toFixed());
        }
      }),
      { numRuns: 40 },
    );
  });
});
