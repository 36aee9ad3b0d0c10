import { describe, expect, it } from 'vitest';
import { namedPaper } from '../../src/instruments/credit/terms.js';
import { DEFAULT_STATUSES } from '../../src/market/issuers/defaults.js';
import { Decimal } from '../../src/math/decimal.js';
import { performanceFee, runBooks } from '../support/books.js';
import { figure, listed, readAll } from '../support/market.js';

const DAYS = ['03', '04', '05', '06', '07'].map((day) => `2025-02-${day}`);
const [MON, TUE, WED, THU, FRI] = DAYS;
const SINCE_THURSDAY = ['2025-01-30', '2025-01-31', ...DAYS];
const BASES = ['CLOSING', 'OPENING'];

const daily = (source, key, field, values, days = DAYS) =>
  values.map((value, index) => figure(source, key, field, days[index], String(value)));
const steady = (source, key, field, value) => daily(source, key, field, Array(7).fill(value), SINCE_THURSDAY);
const contract = (code, terms) => ({ ...listed(code), terms });
const column = (days, name) => days.map((day) => day[name]?.toNumber());
const trade = (date, kind, instrument, quantity, price, more = {}) => ({
  date,
  kind,
  instrument,
  quantity,
  price,
  ...more,
});
const week = ({ instruments = [], facts = [], ...fund }) =>
  runBooks({ from: MON, to: FRI, ...fund, facts: { instruments, facts } });

/** Within the centavos that cutting each line and each payment may cost. */
function expectMoney(days, name, expected) {
  expect(days.flatMap(({ unpriced }) => unpriced.map(({ reason }) => reason))).toEqual([]);
  expect(column(days, name)).toEqual(expected.map((amount) => expect.closeTo(amount, 1)));
}

const grown = (days, percent = 13) => (1 + percent / 100) ** (days / 252);
const paper = (more = {}) =>
  contract('PAPER', {
    family: 'CREDIT_SECURITY',
    kind: 'DEBENTURE',
    issuer: 'ACME',
    startDate: MON,
    maturity: FRI,
    faceValue: '1000',
    index: 'FIXED',
    indexPercent: '100',
    rate: '13',
    interestDates: [WED],
    ...more,
  });
const status = (from, more = {}) =>
  DEFAULT_STATUSES.fact('PAPER', from, {
    overdueSince: null,
    frozenOn: null,
    frozenPrice: null,
    exempt: false,
    reason: 'invented',
    ...more,
  });
const atPar = { instruments: [paper({ redeemable: true })], positions: { PAPER: 100 } };

describe('credit', () => {
  it.each(BASES)('pays interest, an amortisation and its redemption into a %s quota', (basis) => {
    const amortizations = [
      { date: WED, percent: '40' },
      { date: FRI, percent: '60' },
    ];
    const days = week({
      basis,
      instruments: [paper({ amortizations })],
      figures: steady('ANBIMA', 'PAPER', 'RATE', 13),
      positions: { PAPER: 100 },
    });
    const first = 1e5 * grown(2) - 6e4;
    expectMoney(days, 'cash', [0, 0, first, first, first + 6e4 * grown(2)]);
    expectMoney(days, 'nav', [1e5, 1e5 * grown(1), ...[0, 1, 2].map((n) => first + 6e4 * grown(n))]);
    expect(days.on(FRI).positions).toEqual([]);
  });

  it('keeps a lot held to maturity at its own rate, beside one at the market’s', () => {
    const coupon = 1000 * (grown(2) - 1);
    const worth = (day, rate) =>
      (day < 2 ? coupon / grown(2 - day, rate) : 0) + (1000 + coupon) / grown(4 - day, rate);
    const days = week({
      instruments: [paper()],
      figures: steady('ANBIMA', 'PAPER', 'RATE', 30),
      requests: [
        trade(TUE, 'BUY', 'PAPER', 100, worth(1, 20).toFixed(6), { heldToMaturity: true }),
        trade(TUE, 'BUY', 'PAPER', 100, worth(1, 30).toFixed(6)),
      ],
    });
    const gain = (day, rate) => 100 * (worth(day, rate) + (day < 2 ? 0 : coupon) - worth(1, rate));
    expectMoney(days, 'nav', [0, ...[1, 2, 3, 4].map((day) => gain(day, 20) + gain(day, 30))]);
    expect(days.on(FRI).positions).toEqual([]);
  });

  it('warns of a sale that reaches a lot held to maturity, which no share can be', () => {
    const bought = trade(TUE, 'BUY', 'PAPER', 10, 1000, { heldToMaturity: true });
    const days = week({
      ...atPar,
      requests: [bought, trade(WED, 'SELL', 'PAPER', 100, 1000), trade(THU, 'SELL', 'PAPER', 1, 1000)],
    });
    expect(days.flatMap(({ warnings }) => warnings)).toEqual([
      'Booking 3 sells PAPER from a lot that was held to maturity.',
    ]);
    expect(() => week({ instruments: [listed('PAPER')], requests: [bought] })).toThrow(
      'cannot be held to maturity',
    );
  });

  it.each([
    ['no terms', namedPaper('PAPER', { kind: 'DEBENTURE', issuer: 'ACME', maturity: FRI })],
    ['terms that lack their amortisations', paper({ importedSchedule: 'REQUIRED' })],
  ])('with %s stands at its PU, and is paid by hand', (_, instrument) => {
    const days = week({
      instruments: [instrument],
      figures: daily('ANBIMA', 'PAPER', 'PRICE', [1050, 1051, 1000, 1001]),
      positions: { PAPER: 10 },
      requests: [
        { date: WED, kind: 'INCOME', instrument: 'PAPER', amount: 520, description: 'Coupon' },
        trade(FRI, 'SELL', 'PAPER', 10, 1002),
      ],
    });
    expectMoney(days, 'nav', [10500, 10510, 10520, 10530, 10540]);
    expect(days.on(WED).warnings).toEqual([expect.stringContaining('does not post')]);
  });
});

it('rolls on with an asset that only a custodian names, once the committee prices it', () => {
  const decision = {
    id: 1,
    kind: 'PRICE',
    subject: 'ODD',
    value: new Decimal(7),
    term: null,
    from: MON,
    to: FRI,
  };
  const facts = { instruments: [contract('ODD', { family: 'UNIDENTIFIED_ASSET' })], decisions: [decision] };
  const days = runBooks({ from: MON, to: TUE, facts, positions: { ODD: 10 } });
  expectMoney(days, 'nav', [70, 70]);
  expect(days.on(TUE).warnings).toEqual([expect.stringContaining('does not post')]);
});

describe('a default', () => {
  it('that is recorded after the missed coupon leaves no cash for it', () => {
    const days = week({ ...atPar, facts: [status(THU, { overdueSince: WED, frozenOn: TUE })] });
    expectMoney(days, 'cash', [0, 0, 0, 0, 0]);
    // The first band provides for 0.5%.
    expect(days.on(FRI).nav.toNumber()).toBeCloseTo(1e5 * grown(1) * 0.995, 1);
  });

  it('at maturity must be recorded from that day', () => {
    const days = week({ ...atPar, to: '2025-02-10', facts: [status('2025-02-10', { overdueSince: FRI })] });
    expect(days.on(FRI).unpriced).toMatchObject([
      { reason: expect.stringContaining('record its default from that day') },
    ]);
  });

  it.each([
    ['is still overdue', []],
    ['is cured', [status(FRI)]],
  ])('ends with the recovery of a matured paper that %s', (_, later) => {
    const days = week({
      instruments: [paper({ redeemable: true, maturity: WED })],
      facts: [status(WED, { overdueSince: WED }), ...later],
      positions: { PAPER: 100 },
      requests: [trade(FRI, 'SELL', 'PAPER', 100, 800)],
    });
    const provided = 1e5 * grown(1) * 0.995;
    expectMoney(days, 'nav', [1e5, 1e5 * grown(1), provided, provided, 8e4]);
    expect(days.on(FRI).positions).toEqual([]);
  });

  it('of a note’s part keeps its coupon from passing through', () => {
    const parts = [{ kind: 'INSTRUMENT', underlying: 'PAPER', quantity: '1' }];
    const note = contract('NOTE', {
      family: 'STRUCTURED_NOTE',
      kind: 'CONVERTIBLE',
      issuer: 'ACME',
      startDate: MON,
      maturity: FRI,
      parts,
    });
    const cash = (facts) =>
      week({ instruments: [...atPar.instruments, note], positions: { NOTE: 100 }, facts, to: WED })
        .on(WED)
        .cash.toNumber();
    expect(cash([])).toBeCloseTo(1e5 * (grown(2) - 1), 1);
    expect(cash([status(WED, { overdueSince: WED, frozenOn: TUE })])).toBe(0);
  });
});

describe('forwards and notes', () => {
  const SHARE = 'ABCD3';
  const pre = SINCE_THURSDAY.flatMap((day) =>
    ['2025-03-05', '2026-01-02'].map((vertex) => figure('B3', 'CURVE-PRE', 'RATE', day, '13', vertex)),
  );
  const figures = [
    ...pre,
    ...steady('B3', 'CDI', 'RATE', 13),
    ...steady('B3', SHARE, 'CLOSE', 12),
    ...steady('BCB', 'PTAX-USD', 'ASK', 5),
  ];
  const life = { startDate: MON, maturity: THU };
  const forward = {
    family: 'FORWARD',
    ...life,
    cleared: true,
    kind: 'ASSET',
    underlying: SHARE,
    strike: '10',
    strikeCurrency: 'BRL',
    size: '100',
  };
  const note = {
    family: 'STRUCTURED_NOTE',
    kind: 'COE',
    issuer: 'BANK',
    ...life,
    parts: [
      { kind: 'DEPOSIT', amount: '1000', rate: '13', quantity: '1' },
      { kind: 'CALL', underlying: SHARE, strike: '10', expiry: THU, quantity: '50' },
    ],
  };
  const volatility = steady('B3', `VOL-${SHARE}`, 'VOLATILITY', 10);

  it.each([
    ['a purchase', { ...forward, side: 'PURCHASE' }, (discount) => 1200 - 1000 * discount],
    ['a sale', { ...forward, side: 'SALE' }, (discount) => 1000 * discount - 1200],
    ['a covered sale', { ...forward, side: 'COVERED_SALE', spread: '0' }, (discount) => 1000 * discount],
    ['a note with a call deep in the money', note, (discount) => 1000 * discount + 50 * (12 - 10 * discount)],
  ])('settle %s for what it was worth', (_, terms, worth) => {
    const days = week({
      instruments: [listed(SHARE), contract('DEAL', terms)],
      figures: [...figures, ...volatility],
      positions: { DEAL: 10 },
    });
    expectMoney(
      days,
      'nav',
      [3, 2, 1, 0, 0].map((left) => 10 * worth(1 / grown(left))),
    );
    expectMoney(days, 'cash', [0, 0, 0, 10 * worth(1), 10 * worth(1)]);
    expect(days.on(THU).positions).toEqual([]);
  });
});

describe('offshore', () => {
  const dollar = steady('BCB', 'PTAX-USD', 'ASK', 5);
  const security = (code, kind, more = {}) =>
    contract(code, { family: 'OFFSHORE_SECURITY', kind, currency: 'USD', multiplier: '1', ...more });
  const bond = contract('BOND', {
    family: 'OFFSHORE_BOND',
    currency: 'USD',
    faceValue: '1000',
    couponRate: '7.2',
    couponsPerYear: 2,
    dayCount: 'THIRTY_360',
    issueDate: '2020-02-06',
    maturity: THU,
  });
  const bondMarket = { instruments: [bond], figures: [...dollar, ...steady('VENDOR', 'BOND', 'PRICE', 100)] };

  it.each(BASES)('a bond accrues a real a day into a %s quota, up to its redemption', (basis) => {
    const days = week({ ...bondMarket, basis, positions: { BOND: 1 } });
    expectMoney(days, 'nav', [5177, 5178, 5179, 5180, 5180]);
    expectMoney(days, 'cash', [0, 0, 0, 5180, 5180]);
  });

  it('a bond bought at its quote in percent is warned of', () => {
    const { warnings } = week({
      ...bondMarket,
      requests: [trade(TUE, 'BUY', 'BOND', 1, 100), trade(TUE, 'BUY', 'BOND', 1, 5170)],
    }).on(TUE);
    expect(warnings).toEqual([expect.stringMatching(/^Booking 1 .* 5178: check that it is in reais/)]);
  });

  it('a future adjusts from the price of the trade, up to its expiry', () => {
    const days = week({
      instruments: [security('ES', 'FUTURE', { multiplier: '50', expiry: THU })],
      figures: [...dollar, ...daily('VENDOR', 'ES', 'SETTLEMENT', [6000, 6010, 5990, 5995])],
      requests: [trade(TUE, 'BUY', 'ES', 2, 6004)],
    });
    // R$ 500 a point: +6, −20 and +5.
    expectMoney(days, 'nav', [0, 3000, -7000, -4500, -4500]);
    expectMoney(days, 'cash', [0, 0, 3000, -7000, -4500]);
    expect(days.on(FRI).positions).toEqual([]);
  });

  it.each(BASES)('an option, a swap and a dividend become cash in a %s quota', (basis) => {
    const days = week({
      basis,
      instruments: [
        security('INC', 'SHARE'),
        security('PUT', 'PUT', { multiplier: '100', strike: '103', underlying: 'INC', expiry: THU }),
        security('SWAP', 'SWAP', { expiry: THU }),
      ],
      figures: [
        ...dollar,
        ...daily('VENDOR', 'INC', 'CLOSE', [102, 102, 102, 100, 100, 100, 100], SINCE_THURSDAY),
        figure('VENDOR', 'INC', 'DIVIDEND', TUE, '2'),
        ...steady('VENDOR', 'PUT', 'CLOSE', 3),
        ...steady('VENDOR', 'SWAP', 'LEVEL', -40),
      ],
      positions: { INC: 10, PUT: 1, SWAP: 1 },
    });
    expectMoney(days, 'nav', Array(5).fill(5100 + 1500 - 200));
    expect(days.on(FRI).cash.toNumber()).toBe(100 + 1500 - 200);
  });
});

describe('a performance fee', () => {
  const fund = (benchmark, figures, more = {}) =>
    week({
      instruments: [listed('ABCD3')],
      figures: [
        ...daily('B3', 'ABCD3', 'CLOSE', [100, 100, 100, 110, 110, 104, 95], SINCE_THURSDAY),
        ...figures,
      ],
      positions: { ABCD3: 1000 },
      terms: { performance: performanceFee({ benchmark }) },
      ...more,
    });
  const ibov = daily('B3', 'IBOV', 'LEVEL', [1000, 1000, 1000, 1040, 1120, 700, 700], SINCE_THURSDAY);

  it('over a share index is a fifth of the lead, and never goes below the high-water mark', () => {
    const navs = [1e5, 11e4 - 0.2 * 6000, 11e4, 1e5, 95e3];
    expectMoney(fund('IBOV', ibov), 'nav', navs);
    expectMoney(fund('IBOV', ibov, { basis: 'OPENING' }), 'nav', [1e5, ...navs.slice(0, -1)]);
  });

  it('over the dollar starts from the last rate before a mark that is dated on a weekend', () => {
    const highWaterMark = { quota: 100, date: '2025-02-01' };
    const register = { holders: [], subclasses: [{ code: null, quota: null, highWaterMark }] };
    const dollar = daily('BCB', 'PTAX-USD', 'ASK', [4, 5, 5, 5.2], SINCE_THURSDAY);
    expectMoney(fund('PTAX-USD', dollar, { register, to: TUE }), 'nav', [1e5, 11e4 - 0.2 * 6000]);
  });

  it('over inflation goes pro rata, and says when it has no projection', () => {
    const december = figure('IBGE', 'IPCA', 'CHANGE', '2025-01-10', '0.5', '2024-12-01');
    const projection = figure('ANBIMA', 'IPCA', 'PROJECTION', '2025-01-27', '1', '2025-01-01');
    // There are 23 business days from 15 January to 15 February.
    const net = (growth) => [1e5, 11e4 - 0.2 * (11e4 - 1e5 * growth ** (1 / 23))];
    const [projected, guessed] = [[december, projection], [december]].map((figures) =>
      fund('IPCA', figures, { to: TUE }),
    );
    expectMoney(projected, 'nav', net(1.01));
    expectMoney(guessed, 'nav', net(1.005));
    expect(projected.on(TUE).warnings).toEqual([]);
    expect(guessed.on(TUE).warnings).toContainEqual(
      expect.stringContaining('no projection for IPCA of 2025-01'),
    );
  });
});

it('refuses a split whose ratio runs against its name', async () => {
  const read = (row) => readAll(`ativo;evento;data ex;acoes;para cada\nABCD3;${row}\n`);
  await expect(read('grupamento;04/02/2025;10;')).rejects.toThrow('cannot turn 1 shares into 10');
  await expect(read('desdobramento;04/02/2025;1;2')).rejects.toThrow('cannot turn 2 shares into 1');
  expect((await read('grupamento;04/02/2025;1;10')).facts[0].body).toEqual([
    { kind: 'SPLIT', shares: '1', per: '10' },
  ]);
});
