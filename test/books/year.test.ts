import { describe, expect, it } from 'vitest';
import { Decimal } from '../../src/math/decimal.js';
import { fee, runBooks } from '../support/books.js';
import { figure } from '../support/market.js';
import { noReference, referenceRows, referenceSeries } from '../support/reference.js';

const [OPENED, LAST, SHUT] = ['2023-01-02', '2023-12-28', '2023-12-29'];
const HELD = {
  'LTN-2023-07-01': 3000,
  'LTN-2025-01-01': 2000,
  'NTN-F-2025-01-01': 4000,
  'LFT-2023-09-01': 150,
  'NTN-B-2023-05-15': 600,
  'NTN-B-2026-08-15': 900,
};
const BOUGHT = { date: '2023-07-04', instrument: 'LFT-2027-09-01', quantity: 400 };
const ORDERS = {
  '2023-02-15': 750000,
  '2023-05-15': -1200000.55,
  '2023-07-03': 333333.33,
  '2023-11-30': -2000000,
};
const [CASH, QUOTAS] = [250000, 12000000];
const cut = (value, decimals) => value.toDecimalPlaces(decimals, Decimal.ROUND_DOWN);
const codeOf = ({ kind, maturity }) => `${kind.replace('_', '-')}-${maturity}`;

/** The same fund from ANBIMA's published prices and VNAs, with none of the product's code but its decimals. */
function plainBooks(rows, days) {
  const published = new Map(rows.map((row) => [`${codeOf(row)} ${row.date}`, row.unit_price]));
  const vnas = new Map(rows.map((row) => [`${codeOf(row).slice(0, -11)} ${row.date}`, row.vna]));
  const held = { ...HELD };
  let [cash, quotas, nav] = [new Decimal(CASH), new Decimal(QUOTAS), undefined];
  let owed = [];
  return days.map((day, index) => {
    const [yesterday, month] = [days[index - 1] ?? day, day.slice(0, 7)];
    let received = new Decimal(0);
    for (const [code, quantity] of Object.entries(held)) {
      const [kind, maturity] = [code.slice(0, -11), code.slice(-10)];
      const vna = new Decimal(vnas.get(`${kind} ${day}`) || 1000);
      const otherHalf =
        String(((Number(maturity.slice(5, 7)) + 5) % 12) + 1).padStart(2, '0') + maturity.slice(7);
      const coupon = { 'NTN-F': '0.04880885', 'NTN-B': '0.02956301' }[kind];
      if (
        coupon &&
        [maturity.slice(5), otherHalf].some((date) => yesterday < `2023-${date}` && `2023-${date}` <= day)
      )
        received = received.plus(cut(cut(vna.times(coupon), 6).times(quantity), 2));
      if (maturity > day) continue;
      received = received.plus(cut(vna.times(quantity), 2));
      delete held[code];
    }
    cash = cash.plus(received);
    if (day === BOUGHT.date) {
      held[BOUGHT.instrument] = BOUGHT.quantity;
      cash = cash
        .minus(cut(new Decimal(published.get(`${BOUGHT.instrument} ${day}`)).times(BOUGHT.quantity), 2))
        .minus(35);
    }
    if (nav)
      owed.push({ month, amount: nav.times(0.005).div(252).toDecimalPlaces(2, Decimal.ROUND_HALF_UP) });
    const isPayDay = days.filter((other) => other.startsWith(month))[4] === day;
    const isPaid = (debt) => debt.on === day || (isPayDay && debt.month < month);
    cash = owed.filter(isPaid).reduce((left, { amount }) => left.minus(amount), cash);
    owed = owed.filter((debt) => !isPaid(debt));

    const values = Object.entries(held).map(([code, quantity]) =>
      cut(new Decimal(published.get(`${code} ${day}`) ?? NaN).times(quantity), 2),
    );
    nav = Decimal.sum(cash, ...values, ...owed.map(({ amount }) => amount.negated()));
    const quota = cut(nav.div(quotas), 8);
    const flow = new Decimal(ORDERS[day] ?? 0);
    [nav, quotas] = [nav.plus(flow), quotas.plus(cut(flow.div(quota), 8))];
    if (flow.gt(0)) cash = cash.plus(flow);
    if (flow.lt(0)) owed.push({ on: days[index + 2], amount: flow.negated() });
    return { date: day, nav, quota, cash, quotasOutstanding: quotas, received };
  });
}

describe.skipIf(noReference)('a fund over 2023, on ANBIMA’s rates', () => {
  it('agrees each day with a plain calculation, and does not jump on a coupon day', () => {
    const rows = referenceRows('cases/federal-bonds.csv').filter(
      ({ date }) => date >= OPENED && date <= LAST,
    );
    const price = rows.find(
      (row) => codeOf(row) === BOUGHT.instrument && row.date === BOUGHT.date,
    ).unit_price;
    const rates = rows.filter((row) => codeOf(row) in HELD || codeOf(row) === BOUGHT.instrument);
    const days = [...new Set(rows.map(({ date }) => date))].sort();
    const ours = runBooks({
      from: OPENED,
      to: SHUT,
      figures: [
        ...referenceSeries(),
        ...rates.map((row) => figure('ANBIMA', codeOf(row), 'RATE', row.date, row.rate)),
      ],
      positions: HELD,
      balances: { cash: CASH, quotasOutstanding: QUOTAS },
      terms: {
        fees: [fee(0.5)],
        dealing: { cutOff: null, subscriptionDays: 0, redemptionDays: 0, paymentDays: 2 },
      },
      requests: [
        { ...BOUGHT, kind: 'BUY', price, costs: 35 },
        ...Object.entries(ORDERS).map(([date, amount]) =>
          amount > 0
            ? { date, kind: 'SUBSCRIPTION', investor: 'Ana', amount }
            : { date, kind: 'REDEMPTION', amount: -amount },
        ),
      ],
    });
    const plain = plainBooks(rows, days);
    const figures = ({ date, nav, quota, cash, quotasOutstanding }) =>
      [date, nav, quota, cash, quotasOutstanding].join(' ');
    expect(ours.slice(0, -1).map(figures)).toEqual(plain.map(figures));

    const paydays = [...plain.entries()].filter(([, { received }]) => received.gt(0));
    expect(paydays.map(([, { date }]) => date.slice(5))).toEqual([
      '02-15',
      '05-15',
      '07-03',
      '08-15',
      '09-01',
    ]);
    // With the market held still, a payday earns a day's interest like any other, though 0.3% of the NAV or more is paid.
    for (const [index, { date, received }] of paydays) {
      const before = ours[index - 1];
      const vnas = rows.filter((row) => row.vna && [before.date, date].includes(row.date));
      const [eve, payday] = runBooks({
        from: before.date,
        to: date,
        figures: [
          ...vnas.map((row) => figure('ANBIMA', row.kind.replace('_', '-'), 'VNA', row.date, row.vna)),
          ...rates
            .filter((row) => row.date === before.date)
            .flatMap((row) =>
              [before.date, date].map((day) => figure('ANBIMA', codeOf(row), 'RATE', day, row.rate)),
            ),
        ],
        positions: Object.fromEntries(
          before.positions.map(({ instrument, quantity }) => [instrument, quantity]),
        ),
      });
      expect(received.div(eve.nav).toNumber()).toBeGreaterThan(0.003);
      expect(payday.quota.div(eve.quota).toNumber()).toBeGreaterThan(1.0002);
      expect(payday.quota.div(eve.quota).toNumber()).toBeLessThan(1.0008);
    }

    // With the exchange shut there are no rates, and the bonds move on at the last ones.
    expect(ours.at(-1).date).toBe(SHUT);
    const move = ours.at(-1).quota.div(ours.at(-2).quota).toNumber() - 1;
    expect(move).toBeGreaterThan(0.0002);
    expect(move).toBeLessThan(0.0006);
  }, 60_000);
});
