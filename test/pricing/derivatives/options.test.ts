import { describe, expect, it } from 'vitest';
import { calendarAsOf } from '../../../src/calendar/calendar.js';
import { COPOM_MEETINGS } from '../../../src/market/contracts.js';
import { black76, blackScholes } from '../../../src/math/options/european.js';
import { americanOption } from '../../../src/math/options/american.js';
import { barrierOption } from '../../../src/math/options/barrier.js';
import { figure, listed, marketOf, priceIn } from '../../support/market.js';
import { decision, paid, withSteps } from './support.js';

const DAY = '2025-03-10';
const EXPIRY = '2025-07-01';
const CALENDAR = calendarAsOf('NATIONAL', DAY);
const yearsTo = (day, from = DAY) => CALENDAR.businessDays(from, day) / 252;
const [YEARS, RATE] = [yearsTo(EXPIRY), Math.log(1.12)];
const b3 = (key, field, value, date = DAY) => figure('B3', key, field, date, value);
const closes = (values) =>
  Object.entries(values).map(([day, close]) => b3('TEST3', 'CLOSE', close, `2025-${day}`));
const flat = (date) => [b3('CDI', 'RATE', '12', date), b3('DI1F27', 'RATE', '12', date)];
const BASE = [...flat(DAY), ...closes({ '03-06': '48', '03-07': '53', '03-10': '50' })];
const VOL = b3('VOL-TEST3', 'VOLATILITY', '30');
const PLAIN = {
  right: 'CALL',
  underlying: 50,
  strike: 52,
  years: YEARS,
  rate: RATE,
  carryYield: 0,
  volatility: 0.3,
};

function marketWith(terms, figures, facts = {}) {
  const option = {
    family: 'OPTION',
    underlyingKind: 'ASSET',
    underlying: 'TEST3',
    right: 'CALL',
    style: 'EUROPEAN',
    strike: '52',
    expiry: EXPIRY,
    listed: false,
    ...terms,
  };
  return marketOf([...BASE, ...figures], {
    ...facts,
    instruments: [listed('TEST3'), { ...listed('OPT'), terms: option }],
  });
}

function priced(terms, figures = [VOL], options = {}, date = DAY) {
  return priceIn(marketWith(terms, figures), 'OPT', date, options);
}

function valueOf(price) {
  expect(price.reason).toBeUndefined();
  return price.value.toNumber();
}

const stepOf = (price, name) =>
  price
    .explain()
    .steps.findLast((step) => step.name === name)
    .value.toNumber();

describe('a listed option', () => {
  const traded = [VOL, b3('OPT', 'CLOSE', '3.2'), b3('OPT', 'AVERAGE', '3.1'), b3('OPT', 'TRADES', '499')];

  it('takes the reference premium, then the close, then the model', () => {
    const prices = [[...traded, b3('OPT', 'PREMIUM', '3.3')], traded, [VOL]].map((figures) =>
      priced({ listed: true, pointValue: '10' }, figures),
    );
    expect(prices.map(({ method, isFallback }) => [method, isFallback])).toEqual([
      ['option-premium', false],
      ['option-close', true],
      ['option-model', true],
    ]);
    expect(prices.map(valueOf)).toEqual([33, 32, expect.closeTo(10 * blackScholes(PLAIN), 8)]);
    expect(prices[2].explain().parts.map(({ role }) => role)).toEqual(['underlying']);
  });

  it('takes the average only with enough trades, and a pool or a vendor where the policy says so', () => {
    const quotes = ['3', '3.6', '5'].map((value, index) =>
      figure(`BANK${index}`, 'OPT', 'PREMIUM', DAY, value),
    );
    const by = (step) => priced({ listed: true }, [...traded, ...quotes], withSteps('LISTED_OPTION', step));
    expect(valueOf(by({ method: 'option-average', minTrades: 499 }))).toBe(3.1);
    expect(by({ method: 'option-average', minTrades: 500 }).reason).toContain('499 trades');
    expect(valueOf(by({ method: 'option-pool' }))).toBe(3.6);
    expect(valueOf(by({ method: 'option-vendor', sources: ['BANK2', 'BANK0'] }))).toBe(5);
  });
});

describe('volatility', () => {
  const from = (...volatility) => withSteps('FLEXIBLE_OPTION', { method: 'option-model', volatility });

  it("is the committee's first, and is never guessed", () => {
    const decided = priceIn(
      marketWith({}, [VOL], { decisions: [decision('VOLATILITY', 'TEST3', 45)] }),
      'OPT',
      DAY,
    );
    expect([valueOf(decided), decided.fairValueLevel]).toEqual([
      expect.closeTo(blackScholes({ ...PLAIN, volatility: 0.45 }), 8),
      'LEVEL_3',
    ]);
    expect(priced({}, []).reason).toMatch(/no volatility for TEST3 .*surface: .*implied: .*historical: /);
  });

  it("is implied by the last premium, on that day's price and term", () => {
    const premium = blackScholes({
      ...PLAIN,
      underlying: 53,
      years: yearsTo(EXPIRY, '2025-03-07'),
      volatility: 0.41,
    });
    expect(stepOf(priced({}, [b3('OPT', 'PREMIUM', premium.toFixed(12), '2025-03-07')]), 'Volatility')).toBe(
      41,
    );
  });

  it('is read off a smile at the delta that it gives', () => {
    const smile = [
      ['D25', '40'],
      ['D75', '20'],
    ].map(([qualifier, value]) => ({
      source: 'B3',
      key: 'VOL-TEST3',
      date: DAY,
      period: EXPIRY,
      qualifier,
      figures: { VOLATILITY: value },
      line: 1,
    }));
    const price = priced({}, smile);
    expect(stepOf(price, 'Volatility')).toBeCloseTo(40 - (100 * stepOf(price, 'Delta') - 25) * 0.4, 3);
  });

  it("comes from past prices, or from the index's surface with a premium", () => {
    const days = CALENDAR.businessDaysIn('2024-07-01', '2025-03-11').filter((day) =>
      calendarAsOf('EXCHANGE', DAY).isBusinessDay(day),
    );
    const swings = (key, field, size) =>
      days.map((day, index) => b3(key, field, (50 * Math.exp(size * (index % 2))).toFixed(12), day));
    const figures = [
      ...swings('TEST3', 'CLOSE', 0.02),
      ...swings('IBOV', 'LEVEL', 0.01),
      b3('VOL-IND', 'VOLATILITY', '18'),
    ];
    const volatility = (source, name = 'Volatility of TEST3') =>
      stepOf(priced({}, figures, from(source)), name);
    for (const estimator of ['historical', 'ewma', 'garch'])
      expect(volatility({ from: estimator })).toBeCloseTo(2 * Math.sqrt(252), 0);
    expect(volatility({ from: 'index-surface', premium: 7 }, 'Volatility')).toBe(25);
    expect(volatility({ from: 'index-surface' }, 'Volatility')).toBeCloseTo(18 + Math.sqrt(252), 0);
  });
});

describe('the model', () => {
  const byTicker = (code, figures) => priceIn(marketOf([...flat(DAY), ...figures]), code, DAY);

  it('takes American exercise, a dividend yield, a limit and the CDI', () => {
    expect(valueOf(priced({ style: 'AMERICAN', dividendYield: '15' }))).toBeCloseTo(
      americanOption({ ...PLAIN, carryYield: 0.15 }),
      8,
    );
    expect(valueOf(priced({ limit: '60' }))).toBeCloseTo(
      blackScholes(PLAIN) - blackScholes({ ...PLAIN, strike: 60 }),
      8,
    );
    const atCdi = priced(
      {},
      [VOL, b3('CDI', 'RATE', '10')],
      withSteps('FLEXIBLE_OPTION', { method: 'option-model', rate: 'CDI' }),
    );
    expect(valueOf(atCdi)).toBeCloseTo(blackScholes({ ...PLAIN, rate: Math.log(1.1) }), 8);
  });

  it('prices the index, the dollar, IDI and a commodity', () => {
    const onIndex = priced({ underlyingKind: 'INDEX', underlying: 'IBOV' }, [
      b3('IBOV', 'LEVEL', '50'),
      b3('VOL-IND', 'VOLATILITY', '30'),
    ]);
    expect(valueOf(onIndex)).toBeCloseTo(blackScholes(PLAIN), 8);
    const dollar = byTicker('DOLN25P005900', [
      figure('BCB', 'PTAX-USD', 'ASK', DAY, '5.8'),
      b3('DOLN25', 'SETTLEMENT', '5950'),
      b3('VOL-DOL', 'VOLATILITY', '15'),
    ]);
    expect(valueOf(dollar)).toBeCloseTo(
      50 * black76({ ...PLAIN, right: 'PUT', underlying: 5950, strike: 5900, volatility: 0.15 }),
      6,
    );
    const idi = byTicker('IDIN25C465000', [b3('IDI', 'LEVEL', '450000'), b3('VOL-IDI', 'VOLATILITY', '0.3')]);
    expect(valueOf(idi)).toBeCloseTo(
      blackScholes({ ...PLAIN, underlying: 450000, strike: 465000, volatility: 0.003 }),
      6,
    );
    const cattle = byTicker('BGIM25C031000', [
      b3('BGIM25', 'SETTLEMENT', '305'),
      b3('VOL-BGI', 'VOLATILITY', '30'),
    ]);
    expect(valueOf(cattle)).toBeCloseTo(
      330 *
        americanOption({
          ...PLAIN,
          underlying: 305,
          strike: 310,
          years: yearsTo('2025-06-30'),
          carryYield: RATE,
        }),
      6,
    );
  });

  it('prices a call on the DI1 rate as a put on the forward PU', () => {
    const term = yearsTo('2026-07-01', EXPIRY);
    const put = {
      ...PLAIN,
      right: 'PUT',
      underlying: 1e5 / 1.12 ** term,
      strike: Number((1e5 / 1.115 ** term).toFixed(2)),
    };
    const onRate = byTicker('D13N25C001150', [b3('VOL-D13', 'VOLATILITY', '20')]);
    expect(valueOf(onRate)).toBeCloseTo(black76({ ...put, volatility: (0.2 * term * 0.12) / 1.12 }), 6);
    // Black's formula on the rate itself, times the PU's slope, is the other way to the same premium.
    const slope = (put.underlying * term) / 1.12;
    expect(
      valueOf(onRate) / (slope * black76({ ...PLAIN, underlying: 0.12, strike: 0.115, volatility: 0.2 })),
    ).toBeCloseTo(1, 1);
    const policy = withSteps('LISTED_OPTION', { method: 'option-model', di1Volatility: 'PRICE' });
    const onPrice = priceIn(
      marketOf([...flat(DAY), b3('VOL-D13', 'VOLATILITY', '2')]),
      'D13N25C001150',
      DAY,
      policy,
    );
    expect(valueOf(onPrice)).toBeCloseTo(black76({ ...put, volatility: 0.02 }), 6);
  });

  it("opens on yesterday's market with a day less", () => {
    expect(valueOf(priced({}, [VOL], { basis: 'OPENING' }, '2025-03-11'))).toBeCloseTo(
      blackScholes({ ...PLAIN, years: YEARS - 1 / 252 }),
      8,
    );
  });

  it('gives the payoff at expiry with no curve or volatility, and pays it', () => {
    const market = marketWith({ pointValue: '100' }, closes({ '07-01': '52.37' }));
    expect(valueOf(priceIn(market, 'OPT', EXPIRY))).toBe(37);
    expect([paid(market, 'OPT', DAY), paid(market, 'OPT', EXPIRY)]).toEqual([
      [[], false],
      [[['EXERCISE', '37']], true],
    ]);
    expect(priceIn(market, 'OPT', '2025-07-02').reason).toBe('it expired on 2025-07-01');
    const fixed = marketOf([
      figure('BCB', 'PTAX-USD', 'ASK', '2025-06-30', '5.4571'),
      figure('BCB', 'PTAX-USD', 'ASK', EXPIRY, '9'),
    ]);
    expect(valueOf(priceIn(fixed, 'WDON25C005400', EXPIRY))).toBe(571);
  });
});

describe('a barrier', () => {
  const watched = (kind, level, more = {}) => ({
    start: '2025-03-06',
    barrier: { kind, level, rebate: '1.5', ...more },
  });

  it('is in closed form until it is touched', () => {
    const price = priced(watched('UP_OUT', '65'));
    expect([valueOf(price), price.warnings]).toEqual([
      expect.closeTo(barrierOption(PLAIN, { kind: 'UP_OUT', level: 65, rebate: 1.5 }), 8),
      [],
    ]);
  });

  it('remembers a touch, from the closes or as told', () => {
    expect(valueOf(priced(watched('UP_IN', '53')))).toBeCloseTo(blackScholes(PLAIN), 8);
    expect(valueOf(priced(watched('UP_IN', '55', { touchedOn: '2025-03-07' })))).toBeCloseTo(
      blackScholes(PLAIN),
      8,
    );
    const market = marketWith(watched('UP_OUT', '53'), []);
    expect(['2025-03-07', DAY].map((date) => valueOf(priceIn(market, 'OPT', date)))).toEqual([1.5, 0]);
    expect(paid(market, 'OPT', '2025-03-07')).toEqual([[['REBATE', '1.5']], true]);
  });

  it('says when closes are missing, and pays the rebate if it never knocks in', () => {
    const price = priced(watched('DOWN_IN', '40'), closes({ '07-01': '60' }), {}, EXPIRY);
    expect([valueOf(price), price.warnings]).toEqual([
      1.5,
      [expect.stringContaining('trading days from 2025-03-11 on')],
    ]);
  });
});

describe('a flexible option', () => {
  function expectSimulated(terms, expected, options = {}) {
    const price = priced(terms, [VOL], options);
    expect([price.method, price.isFallback]).toEqual(['option-monte-carlo', false]);
    const error = stepOf(price, 'Standard error');
    expect(error).toBeLessThan(expected / 50);
    expect(Math.abs(valueOf(price) - expected)).toBeLessThan(4 * error);
  }
  const digital = (strike, years) =>
    (blackScholes({ ...PLAIN, years, strike: strike - 1e-4 }) -
      blackScholes({ ...PLAIN, years, strike: strike + 1e-4 })) /
    2e-4;

  it('averages the closes that are fixed with those to come', () => {
    // (48 + 53 + S) / 3 − 52 is a third of S − 55.
    expectSimulated(
      { averagingDates: ['2025-03-06', '2025-03-07', EXPIRY] },
      blackScholes({ ...PLAIN, strike: 55 }) / 3,
    );
    expect(priced({ averagingDates: ['2025-02-03', EXPIRY] }).reason).toContain('has no price on 2025-02-03');
  });

  it('looks at a discrete barrier only on its days', () => {
    const expected = blackScholes(PLAIN) - blackScholes({ ...PLAIN, strike: 62 }) - 10 * digital(62, YEARS);
    expectSimulated({ barrier: { kind: 'UP_OUT', level: '62', dates: ['2025-03-06', EXPIRY] } }, expected);
    expect(valueOf(priced({ barrier: { kind: 'UP_OUT', level: '53', dates: ['2025-03-07'] } }))).toBe(0);
  });

  it('ends early on an autocall', () => {
    expectSimulated(
      { strike: '5000', autocalls: [{ date: '2025-05-02', trigger: '51', amount: '4' }] },
      4 * digital(51, yearsTo('2025-05-02')),
    );
    const market = marketWith({ autocalls: [{ date: DAY, trigger: '50', amount: '4' }] }, []);
    expect([valueOf(priceIn(market, 'OPT', DAY)), paid(market, 'OPT', DAY)]).toEqual([
      4,
      [[['AUTOCALL', '4']], true],
    ]);
  });

  it('meets the closed form when the policy simulates all', () => {
    const terms = { start: DAY, barrier: { kind: 'DOWN_OUT', level: '45', rebate: '2' } };
    expectSimulated(
      terms,
      valueOf(priced(terms)),
      withSteps('FLEXIBLE_OPTION', { method: 'option-monte-carlo', always: true, paths: 20_000 }),
    );
  });
});

describe('a Copom option', () => {
  const copom = (strike, expiry) => ({
    underlyingKind: 'COPOM',
    underlying: 'COPOM',
    strike,
    expiry,
    pointValue: '100',
  });
  const facts = [COPOM_MEETINGS.fact('2025', '1900-01-01', ['2025-03-19', '2025-05-07', '2025-06-18'])];
  // The overnight rate is 12%, then 13% from 20 March, then 13.4% from 8 May.
  const growthTo = (day) =>
    CALENDAR.businessDaysIn(DAY, day).reduce(
      (growth, each) =>
        growth * (each < '2025-03-20' ? 1.12 : each < '2025-05-08' ? 1.13 : 1.134) ** (1 / 252),
      1,
    );
  const di1 = Object.entries({ J25: '2025-04-01', K25: '2025-05-02', M25: '2025-06-02' }).map(
    ([month, day]) =>
      b3(`DI1${month}`, 'RATE', (100 * (growthTo(day) ** (1 / yearsTo(day)) - 1)).toFixed(10)),
  );

  it('is worth the chance that DI1 implies', () => {
    const values = ['0', '0.25', '0.5', '0.75'].map((strike) =>
      valueOf(priceIn(marketWith(copom(strike, '2025-05-08'), di1, { facts }), 'OPT', DAY)),
    );
    expect(values).toEqual(
      [0, 0.4, 0.6, 0].map((chance) => expect.closeTo((10_000 * chance) / growthTo('2025-05-08'), 1)),
    );
    expect(priced(copom('0', '2025-05-08'), di1).reason).toContain(
      'no Copom meeting is recorded for 2025-05-07',
    );
  });

  it('pays on the decision', () => {
    const rates = [b3('CDI', 'RATE', '13.15', '2025-03-19'), b3('CDI', 'RATE', '14.15', '2025-03-20')];
    expect(
      ['1', '0.75'].map((strike) =>
        paid(marketWith(copom(strike, '2025-03-20'), rates), 'OPT', '2025-03-20'),
      ),
    ).toEqual([
      [[['EXERCISE', '10000']], true],
      [[], true],
    ]);
  });
});
