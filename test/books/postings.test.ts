import { describe, expect, it } from 'vitest';
import { CORPORATE_EVENTS } from '../../src/market/corporate-events.js';
import { DEFAULT_STATUSES } from '../../src/market/issuers/defaults.js';
import { fee, runBooks } from '../support/books.js';
import { figure, listed } from '../support/market.js';

const DAYS = ['03', '04', '05', '06', '07'].map((day) => `2025-02-${day}`);
const [MON, TUE, WED, THU, FRI] = DAYS;
const SHARE = 'ABCD3';
const daily = (key, field, values, days = DAYS) =>
  values.map((value, index) => figure('B3', key, field, days[index], String(value)));
const closes = (...values) => daily(SHARE, 'CLOSE', values);
const contract = (code, terms) => ({ ...listed(code), terms });
const column = (days, name) => days.map((day) => day[name]?.toNumber());
const posted = (day) =>
  day.postings.filter(({ amount }) => !amount.isZero()).map(({ kind, amount }) => `${kind} ${amount}`);
const lots = (day) =>
  day.positions.map(
    ({ instrument, quantity, lot }) => `${instrument} ${quantity}${lot ? ` at ${lot.purchasePrice}` : ''}`,
  );
const trade = (date, kind, instrument, quantity, price) => ({ date, kind, instrument, quantity, price });

function week({ instruments = [], facts = [], ...fund }) {
  return runBooks({
    from: MON,
    to: FRI,
    ...fund,
    facts: { instruments: [listed(SHARE), ...instruments], facts },
  });
}

describe('shares', () => {
  it('are sold from the oldest lot', () => {
    const requests = [
      trade(TUE, 'BUY', SHARE, 10, 9),
      trade(TUE, 'BUY', SHARE, 20, 11),
      trade(WED, 'SELL', SHARE, 15, 10),
      trade(THU, 'SELL', SHARE, 20, 10),
    ];
    const days = week({ figures: closes(10, 10, 10, 10, 10), balances: { cash: 1000 }, requests });
    expect(lots(days.on(WED))).toEqual([`${SHARE} 15 at 11`]);
    expect(lots(days.on(THU))).toEqual([`${SHARE} -5 at 10`]);
    expect(days.on(THU).warnings).toEqual([expect.stringContaining('leaves it short')]);
    expect(column(days, 'cash')).toEqual([1000, 1000, 1000, 690, 840]);
    expect(column(days, 'nav')).toEqual([1000, 990, 990, 990, 990]);
  });

  it.each(['CLOSING', 'OPENING'])('keep a %s quota still through their events', (basis) => {
    const right = 'ABCD1';
    const facts = [
      CORPORATE_EVENTS.fact(SHARE, TUE, [
        { kind: 'DIVIDEND', amount: '2', paymentDate: THU },
        { kind: 'SPLIT', shares: '2', per: '1' },
      ]),
      CORPORATE_EVENTS.fact(SHARE, WED, [{ kind: 'BONUS', shares: '1', per: '4' }]),
      CORPORATE_EVENTS.fact(SHARE, THU, [{ kind: 'RIGHTS', shares: '1', per: '5', right }]),
    ];
    const figures = [
      figure('B3', SHARE, 'CLOSE', '2025-01-31', '22'),
      ...closes(22, 10, 8, 7.8, 7.8),
      ...daily(right, 'CLOSE', [1, 1], [THU, FRI]),
      figure('B3', SHARE, 'DIVIDEND', TUE, '2'),
    ];
    const days = week({
      basis,
      figures,
      facts,
      instruments: [listed(right, 'RIGHT')],
      positions: { [SHARE]: 100 },
    });
    expect(column(days, 'nav')).toEqual(Array(5).fill(2200));
    expect(column(days, 'cash')).toEqual([0, 0, 0, 200, 200]);
    expect(lots(days.on(FRI))).toEqual([`${SHARE} 250`, `${right} 50`]);
  });
});

describe('futures', () => {
  const DOL = 'DOLH25';
  const figures = daily(DOL, 'SETTLEMENT', [5800, 5800, 5810, 5790, 5795, 5795], ['2025-01-31', ...DAYS]);
  const requests = [trade(TUE, 'BUY', DOL, 2, 5804), trade(THU, 'SELL', DOL, 2, 5800)];

  it('adjust from the price of the trade, and pay the next day', () => {
    const days = week({ figures, requests });
    // R$ 50 a point: +6, −20, and +10 to the sale.
    expect(column(days, 'nav')).toEqual([0, 600, -1400, -400, -400]);
    expect(column(days, 'cash')).toEqual([0, 0, 600, -1400, -400]);
    expect(days.on(FRI).positions).toEqual([]);
  });

  it('reach an opening quota a day later', () => {
    expect(column(week({ basis: 'OPENING', figures, requests }), 'nav')).toEqual([0, 0, 600, -1400, -400]);
  });

  it('stand still while only the exchange is shut, as fees go on', () => {
    const sessions = ['2024-12-20', '2024-12-23', '2024-12-26', '2024-12-27'];
    const days = runBooks({
      from: sessions[1],
      to: sessions[3],
      figures: daily('DOLG25', 'SETTLEMENT', [6100, 6102, 6110, 6110], sessions),
      positions: { DOLG25: 1 },
      terms: { fees: [fee(0, { monthlyMinimum: 21 })] },
    });
    expect(days.map(({ date, nav }) => `${date} ${nav}`)).toEqual([
      '2024-12-23 100',
      '2024-12-24 99',
      '2024-12-26 498',
      '2024-12-27 497',
    ]);
  });
});

describe('contracts that end', () => {
  const call = contract('ABCDB10', {
    family: 'OPTION',
    underlyingKind: 'ASSET',
    underlying: SHARE,
    right: 'CALL',
    style: 'EUROPEAN',
    strike: '10',
    expiry: WED,
    listed: true,
  });
  const market = {
    instruments: [call],
    figures: [...closes(12, 12, 13, 14, 14), ...daily(call.code, 'CLOSE', [2, 2, 3])],
  };

  it('exercise what is left of an option after the last day’s trades', () => {
    const days = week({
      ...market,
      positions: { [call.code]: 100 },
      requests: [trade(WED, 'SELL', call.code, 40, 2.5)],
    });
    expect(posted(days.on(WED))).toEqual(['TRADE 100', 'EXERCISE 180']);
    expect(column(days, 'nav')).toEqual([200, 200, 280, 280, 280]);
  });

  it('exercise an option that a statement lists on its last day', () => {
    expect(
      week({ ...market, from: WED, positions: { [call.code]: 100 } })
        .on(THU)
        .cash.toNumber(),
    ).toBe(300);
  });

  it('post nothing for a paper in default, and keep it', () => {
    const terms = {
      family: 'CREDIT_SECURITY',
      kind: 'CDB',
      issuer: 'BANK',
      startDate: MON,
      maturity: THU,
      faceValue: '1000',
      index: 'FIXED',
      rate: '13',
    };
    const status = {
      overdueSince: THU,
      frozenOn: THU,
      frozenPrice: '400',
      exempt: false,
      reason: 'not paid',
    };
    const day = week({
      instruments: [contract('BAD', terms)],
      facts: [DEFAULT_STATUSES.fact('BAD', THU, status)],
      positions: { BAD: 1 },
    }).on(THU);
    expect([day.cash.toNumber(), lots(day), day.warnings]).toEqual([
      0,
      ['BAD 1'],
      [expect.stringContaining('in default')],
    ]);
  });

  const life = { startDate: MON, maturity: THU };
  const threeDays = (percent) => (1 + percent / 100) ** (3 / 252) - 1;
  const leg = (rate) => ({
    index: 'FIXED',
    rate,
    dayCount: 'BUSINESS_252',
    compounding: 'EXPONENTIAL',
    paymentDates: [THU],
  });
  it.each([
    [
      'a swap',
      {
        family: 'SWAP',
        ...life,
        cleared: true,
        notional: '1000',
        currency: 'BRL',
        receive: leg('15'),
        pay: leg('10'),
      },
      1e6 * (threeDays(15) - threeDays(10)),
    ],
    [
      'a loan',
      {
        family: 'SECURITIES_LOAN',
        ...life,
        cleared: true,
        side: 'LENT',
        underlying: SHARE,
        rate: '5',
        referencePrice: '10',
      },
      1e4 * threeDays(5),
    ],
    [
      'a repo',
      {
        family: 'CREDIT_SECURITY',
        ...life,
        kind: 'REPO',
        issuer: 'BANK',
        faceValue: '1000',
        index: 'FIXED',
        rate: '13',
      },
      1e6 * (1 + threeDays(13)),
    ],
  ])('turn %s into cash', (_, terms, expected) => {
    const day = week({ instruments: [contract('DEAL', terms)], positions: { DEAL: 1000 } }).on(THU);
    expect(day.positions).toEqual([]);
    expect(Math.abs(day.cash.toNumber() - expected)).toBeLessThan(0.02);
  });
});

describe('a day that cannot be priced', () => {
  const fund = { figures: daily(SHARE, 'CLOSE', [10, 10], [THU, FRI]), positions: { [SHARE]: 100 } };

  it('is passed over when nothing needs its NAV', () => {
    expect(column(week(fund), 'nav')).toEqual([undefined, undefined, undefined, 1000, 1000]);
  });

  it.each([
    { terms: { fees: [fee(1)] } },
    { requests: [{ date: TUE, kind: 'SUBSCRIPTION', investor: 'Ana', amount: 5 }] },
  ])('stops the books when a fee or an order does', (more) => {
    const { nav, unpriced } = week({ ...fund, ...more }).on(FRI);
    expect(nav).toBeUndefined();
    expect(unpriced).toMatchObject([
      { code: SHARE, reason: expect.stringContaining('the books need the NAV of') },
    ]);
  });
});

it('accrues a monthly minimum exactly, and pays it on the fifth business day', () => {
  const terms = {
    fees: [
      fee(1, { monthlyMinimum: 1000 }),
      fee(12, { name: 'Other', accrual: 'EXPONENTIAL', paymentDay: 10 }),
    ],
  };
  const days = runBooks({ from: '2024-12-31', to: FRI, balances: { cash: 100000 }, terms });
  expect(days[1].fees[1].amount.toNumber()).toBeCloseTo(100000 * (1.12 ** (1 / 252) - 1), 2);
  expect(column(days.slice(-2), 'cash')).toEqual([100000, 99000]);
});
