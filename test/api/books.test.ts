import { beforeAll, describe, expect, it } from 'vitest';
import { ledgers } from '../../src/store/books/ledger.js';
import { requireFund } from '../../src/store/queries/funds.js';
import { statementsOf, useApp } from '../support/app.js';
import { book, reverse, setTerms } from '../support/books.js';
import { figure } from '../support/market.js';

const app = useApp();
const [MON, TUE, WED, THU, FRI] = ['03', '04', '05', '06', '07'].map((day) => `2025-02-${day}`);
const SHARE = 'ABCD3';
const ANYWAY = { acknowledge: 'invented figures' };
const expense = (fund, date, amount, more = {}) => ({
  fund,
  date,
  kind: 'EXPENSE',
  amount,
  description: 'Audit',
  ...more,
});

/** 100 shares and R$ 1,000, in 1,000 quotas of R$ 2. */
async function open(fund, settings = {}) {
  await app.api.createFund(fund, settings);
  await app.api.hold(fund, MON, { [SHARE]: '100' }, { cash: '1000' });
}

beforeAll(async () => {
  await app.api.record([MON, TUE, WED, THU, FRI].map((day) => figure('B3', SHARE, 'CLOSE', day, '10')));
});

describe('bookings', () => {
  it('post a trade, owe for it until it settles, and are reversed whole', async () => {
    await open('TRADER');
    const buy = {
      fund: 'trader',
      date: TUE,
      kind: 'BUY',
      instrument: SHARE,
      quantity: '50',
      price: '9',
      costs: '5',
      requestKey: 'k1',
    };
    const first = await book(app.api, [buy, buy]);
    const [{ id }] = first.bookings;
    expect(first).toMatchObject({ recorded: 1, bookings: [{ id, settlementDate: THU }, { id }] });
    expect(await book(app.api, [buy])).toMatchObject({ recorded: 0, bookings: [{ id }] });
    expect(await book(app.api, [{ ...buy, price: '8' }])).toMatchObject({ errorCode: 'CONFLICT' });

    const selection = 'nav cash payables positions { nodes { quantity lot { purchasePrice } } }';
    const nodes = [
      { quantity: '100', lot: null },
      { quantity: '50', lot: { purchasePrice: '9' } },
    ];
    expect(await app.api.valuation('TRADER', WED, selection)).toEqual({
      nav: '2045',
      cash: '1000',
      payables: '455',
      positions: { nodes },
    });
    const { knownAt, ...settled } = await app.api.valuation('TRADER', THU, 'knownAt nav cash payables');
    expect(settled).toEqual({ nav: '2045', cash: '545', payables: '0' });

    const reversal = await reverse(app.api, 'TRADER', id);
    expect(await reverse(app.api, 'TRADER', id)).toEqual(reversal);
    expect(await app.api.valuation('TRADER', THU, 'nav books { investors }')).toEqual({
      nav: '2000',
      books: null,
    });
    expect(await app.api.valuation('TRADER', THU, 'nav', knownAt)).toEqual({ nav: '2045' });
    const { fund } = await app.api.query(
      '{ fund(code: "TRADER") { bookings { totalCount nodes { kind reversedBy recordedBy } } } }',
    );
    expect(fund.bookings).toEqual({
      totalCount: 2,
      nodes: [
        { kind: 'BUY', reversedBy: reversal.id, recordedBy: 'admin' },
        { kind: 'REVERSAL', reversedBy: null, recordedBy: 'admin' },
      ],
    });
    await open('OTHER');
    expect(await reverse(app.api, 'OTHER', id)).toMatchObject({ errorCode: 'NOT_FOUND' });
  });

  it('are refused together, each with its cause', async () => {
    await open('STRICT');
    const order = { fund: 'STRICT', date: TUE, kind: 'REDEMPTION', investor: 'nobody' };
    const refusal = await book(app.api, [
      expense('STRICT', TUE, '1'),
      expense('STRICT', MON, '1'),
      expense('STRICT', '2025-02-08', '1'),
      expense('STRICT', TUE, '-1'),
      expense('STRICT', TUE, '1', { price: '2' }),
      { ...order, amount: '1', all: true },
    ]);
    expect(refusal.details).toEqual(
      [
        '2: .*already covers',
        '3: .*not a business day',
        '4: .*above zero',
        '5: .*takes no price',
        '6: .*exactly one',
      ].map((cause) => expect.stringMatching(cause)),
    );
    expect(await book(app.api, [{ ...order, all: true }])).toMatchObject({ errorCode: 'NOT_FOUND' });
    expect(await app.api.valuation('STRICT', TUE, 'nav')).toEqual({ nav: '2000' });
    expect(
      (await setTerms(app.api, { fund: 'STRICT', performance: { rate: '20', chargeMonths: [3, 6] } }))
        .message,
    ).toMatch('six apart');
  });

  it('give way to a later statement only when that is meant', async () => {
    await open('ENDED');
    await book(app.api, [expense('ENDED', TUE, '100')]);
    expect(await app.api.hold('ENDED', WED, {}, { cash: '7' })).toMatchObject({ errorCode: 'CONFLICT' });
    await app.api.hold('ENDED', WED, {}, { cash: '7', endBooks: true });
    expect(await app.api.valuation('ENDED', TUE, 'nav')).toEqual({ nav: '1900' });
    expect(await app.api.valuation('ENDED', THU, 'nav')).toEqual({ nav: '7' });
  });
});

describe('published books', () => {
  it('keep investors at the published quota after a late booking, until it is restated', async () => {
    await open('LATE');
    await book(app.api, [{ fund: 'LATE', date: TUE, kind: 'SUBSCRIPTION', investor: 'Ana', amount: '1000' }]);
    for (const day of [TUE, WED])
      expect(await app.api.publish('LATE', day)).toMatchObject({ value: '2', nav: '3000' });

    await book(app.api, [expense('LATE', TUE, '400')]);
    const figures = () => app.api.valuation('LATE', THU, 'nav quotasOutstanding');
    expect(await figures()).toEqual({ nav: '2600', quotasOutstanding: '1500' });
    expect(await app.api.publish('LATE', TUE, ANYWAY)).toMatchObject({ errorCode: 'CONFLICT' });
    expect(await app.api.restate('LATE', TUE, 'late invoice', ANYWAY)).toMatchObject({ value: '1.6' });
    expect(await figures()).toEqual({ nav: '2600', quotasOutstanding: '1625' });

    const { fund } = await app.api.query(`{ fund(code: "LATE") { quota(date: "${TUE}") {
      valuation { books { postings { kind amount } balances { nodes { investor quotas value } } } }
      supersedes { valuation { books { flows { investor quota quotas } } } } } } }`);
    expect(fund.quota.supersedes.valuation.books.flows).toEqual([
      { investor: 'ANA', quota: '2', quotas: '500' },
    ]);
    expect(fund.quota.valuation.books).toEqual({
      postings: [{ kind: 'EXPENSE', amount: '-400' }],
      balances: {
        nodes: [
          { investor: null, quotas: '1000', value: '1600' },
          { investor: 'ANA', quotas: '625', value: '1000' },
        ],
      },
    });
  });

  it('are rolled from, even after orders of their own day, and take in a late event', async () => {
    const share = 'WXYZ3';
    await app.api.record([MON, TUE, WED, THU].map((day) => figure('B3', share, 'CLOSE', day, '10')));
    await app.api.createFund('KEPT');
    await app.api.hold('KEPT', MON, { [share]: '252' });
    // 10% a year of 2,520 is 1.00 a day.
    await setTerms(app.api, {
      fund: 'KEPT',
      fees: [{ kind: 'ADMINISTRATION', rate: '10' }],
      dealing: { cutOff: '14:00' },
    });
    expect(await app.api.publish('KEPT', WED)).toMatchObject({ nav: '2518', value: '2.518' });
    const order = {
      fund: 'KEPT',
      kind: 'SUBSCRIPTION',
      investor: 'Bia',
      amount: '5036',
      date: TUE,
      time: '14:01',
    };
    expect((await book(app.api, [order])).bookings).toMatchObject([{ date: WED, conversionDate: WED }]);

    // A replay would accrue Wednesday's fee on this price; the publication has already accrued it.
    await app.api.record([figure('B3', share, 'CLOSE', TUE, '20')]);
    expect(await app.api.valuation('KEPT', THU, 'nav quotasOutstanding')).toEqual({
      nav: '7551',
      quotasOutstanding: '3000',
    });

    const events = [{ kind: 'DIVIDEND', amount: '1', paymentDate: FRI }];
    await app.api.mutate(
      'recordCorporateEvents',
      'CorporateEventsInput',
      { instrument: share, exDate: WED, events },
      '__typename',
    );
    expect(await app.api.valuation('KEPT', THU, 'receivables quotasOutstanding')).toEqual({
      receivables: '252',
      quotasOutstanding: '3000',
    });
  });

  it('share an opening NAV among subclasses', async () => {
    await open('CLASS');
    const terms = {
      fund: 'CLASS',
      subclasses: [
        { code: 'a', name: 'A', fees: [{ kind: 'MANAGEMENT', rate: '25.2' }] },
        { code: 'b', name: 'B' },
      ],
    };
    expect(await setTerms(app.api, terms)).toEqual(await setTerms(app.api, terms));
    const holders = [
      { investor: 'Ana', subclass: 'A', quotas: '100' },
      { investor: 'Bia', subclass: 'B', quotas: '250' },
    ];
    const subclasses = [
      { code: 'A', quota: '10' },
      { code: 'B', quota: '4' },
    ];
    await app.api.mutate(
      'recordRegister',
      'RegisterInput',
      { fund: 'CLASS', holders, subclasses },
      '__typename',
    );
    await app.api.publish('CLASS', TUE);
    expect(
      await app.api.valuation('CLASS', WED, 'nav warnings books { investors subclasses { code quota nav } }'),
    ).toEqual({
      nav: '1998',
      warnings: [],
      books: {
        investors: 2,
        subclasses: [
          { code: 'A', quota: '9.98', nav: '998' },
          { code: 'B', quota: '4', nav: '1000' },
        ],
      },
    });
  });

  it.each(['CLOSING', 'OPENING'])('give the same %s quotas day by day as in one roll', async (basis) => {
    const share = basis === 'CLOSING' ? 'CLOS3' : 'OPEN3';
    const days = ['2025-01-31', MON, TUE, WED, THU, FRI];
    await app.api.record(days.map((day, index) => figure('B3', share, 'CLOSE', day, `${10 + index}`)));
    const [daily, once] = [`DAILY-${basis}`, `ONCE-${basis}`];
    const business = (fund, date) => [
      { fund, date, kind: 'BUY', instrument: share, quantity: '7', price: '11', costs: '1' },
      { fund, date, kind: 'SUBSCRIPTION', investor: 'Ana', amount: '300' },
      { fund, date, kind: 'REDEMPTION', quotas: '40' },
    ];
    for (const fund of [daily, once]) {
      await app.api.createFund(fund, { basis });
      await app.api.hold(fund, MON, { [share]: '100' });
      const dealing = { subscriptionDays: 1, redemptionDays: 1, paymentDays: 1 };
      await setTerms(app.api, {
        fund,
        dealing,
        fees: [{ kind: 'CUSTODY', monthlyMinimum: '100' }],
        performance: { rate: '20' },
      });
    }
    for (const date of [TUE, WED, THU]) {
      // An opening quota is out before the day's business is known.
      if (basis === 'OPENING') await app.api.publish(daily, date, ANYWAY);
      await book(app.api, [...business(daily, date), ...business(once, date)]);
      if (basis === 'CLOSING') await app.api.publish(daily, date, ANYWAY);
    }
    const selection = 'nav quota cash payables quotasOutstanding books { balances { nodes { quotas } } }';
    expect(await app.api.valuation(daily, FRI, selection)).toEqual(
      await app.api.valuation(once, FRI, selection),
    );

    const view = await app.database.view();
    const { id: fundId } = await requireFund(view, daily);
    const { checkpoint } = await view.load(ledgers, { fundId, opened: MON, from: FRI, to: FRI });
    expect(checkpoint.date).toBe(THU);
  });

  it('take no more SQL statements for many funds than for one', async () => {
    for (const fund of ['MANY1', 'MANY2', 'MANY3']) {
      await open(fund);
      await book(app.api, [expense(fund, TUE, '1')]);
    }
    const count = async (search) =>
      (
        await statementsOf(() =>
          app.api.query(`{ funds(search: "${search}") { nodes { valuation(date: "${THU}") { nav } } } }`),
        )
      ).length;
    const one = await count('MANY1');
    expect(await count('MANY')).toBeLessThanOrEqual(one);
  });
});

it('warns when a holding that is only stated has paid since its statement', async () => {
  const bond = 'NTN-F-2027-01-01';
  await app.api.createFund('STATED');
  await app.api.hold('STATED', '2024-12-30', { [bond]: '1' });
  await app.api.record([figure('ANBIMA', bond, 'RATE', '2025-01-03', '15')]);
  expect(await app.api.valuation('STATED', '2024-12-31', 'warnings')).toEqual({ warnings: [] });
  const warnings = [expect.stringContaining(`${bond} paid COUPON on 2025-01-02`)];
  expect(await app.api.valuation('STATED', '2025-01-03', 'cash warnings')).toEqual({ cash: '0', warnings });
  await app.api.publish('STATED', '2025-01-03', ANYWAY);
  expect(
    (await app.api.query('{ fund(code: "STATED") { quota { valuation { warnings } } } }')).fund.quota
      .valuation,
  ).toEqual({ warnings });
});
