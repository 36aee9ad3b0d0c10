import { gunzipSync } from 'node:zlib';
import { unzipSync } from 'fflate';
import { beforeAll, describe, expect, it } from 'vitest';
import { calendarAsOf } from '../../../src/calendar/calendar.js';
import { daysBetween } from '../../../src/calendar/day.js';
import { valuePosition } from '../../../src/funds/valuation.js';
import { futurePu, futureRate } from '../../../src/index.js';
import { futureExpiry } from '../../../src/market/contracts.js';
import { findInstrument } from '../../../src/market/instruments.js';
import { Decimal, truncate } from '../../../src/math/decimal.js';
import { STANDARD } from '../../../src/policy/presets/standard.js';
import { figure, marketOf, priceIn, readAll } from '../../support/market.js';
import { noReference, referenceBytes, referenceRows, referenceSeries } from '../../support/reference.js';
import { decision, paid, withSteps } from './support.js';

const b3 = (key, field, date, value) => figure('B3', key, field, date, value);
const cdi = (...days) => days.map((day) => b3('CDI', 'RATE', day, '12.15'));

function worth(
  market,
  instrument,
  date,
  { quantity = 1, lot = undefined, basis = 'CLOSING', policy = STANDARD } = {},
) {
  const fund = { basis, positionRounding: 'HALF_UP' };
  return valuePosition(
    market,
    { fund, policy, date },
    { instrument, quantity: new Decimal(quantity), lot },
  ).value?.toFixed();
}

it.each([
  ['DI1F27', '2027-01-04'],
  ['DAPQ26', '2026-08-17'],
  ['INDG15', '2015-02-18'],
  ['WINV22', '2022-10-13'],
  ['BGIZ14', '2014-12-30'],
  ['ISPM21', '2021-06-18'],
])('%s expires on %s', (code, expiry) => {
  const market = marketOf([]);
  expect(futureExpiry(market, findInstrument(market, code).terms, '2026-01-02')).toBe(expiry);
});

describe('a future', () => {
  // The exchange is shut on 24 December, a business day.
  const market = marketOf([
    ...cdi('2024-12-20', '2024-12-23', '2024-12-24', '2024-12-26'),
    b3('WING25', 'SETTLEMENT', '2024-12-20', '123000'),
    b3('WING25', 'SETTLEMENT', '2024-12-23', '122501'),
    b3('WING25', 'SETTLEMENT', '2024-12-26', '122700'),
    b3('DI1F26', 'RATE', '2024-12-23', '15'),
    b3('DI1F26', 'RATE', '2024-12-26', '15.2'),
  ]);
  const pu = (rate, days) => Number((1e5 / (1 + rate / 100) ** (days / 252)).toFixed(2));
  const day = Math.floor(1.1215 ** (1 / 252) * 1e7) / 1e7;

  it("is worth the day's adjustment, from its own price when bought that day", () => {
    expect(worth(market, 'WING25', '2024-12-23', { quantity: -3 })).toBe('299.4');
    const lot = { purchaseDate: '2024-12-23', purchasePrice: new Decimal(122400), heldToMaturity: false };
    expect(worth(market, 'WING25', '2024-12-23', { lot })).toBe('20.2');
    expect(priceIn(market, 'WING25', '2024-12-23').notional.toFixed()).toBe('24500.2');
  });

  it('has no value without a previous price, and no price after expiry', () => {
    expect(worth(market, 'WING25', '2024-12-20')).toBeUndefined();
    expect(priceIn(market, 'WING25', '2025-02-13').reason).toContain('it expired on 2025-02-12');
  });

  it('adjusts by nothing while the exchange is shut, and is then carried for both days', () => {
    expect([worth(market, 'WING25', '2024-12-24'), worth(market, 'DI1F26', '2024-12-24')]).toEqual([
      '0',
      '0',
    ]);
    const { value, margined } = priceIn(market, 'DI1F26', '2024-12-26');
    expect([value.toNumber(), margined.previous.toFixed(2)]).toEqual([
      pu(15.2, 256),
      (pu(15, 258) * day * day).toFixed(2),
    ]);
  });

  it('pays each adjustment once, on the next business day', () => {
    expect(['2024-12-24', '2024-12-26', '2024-12-27'].map((date) => paid(market, 'WING25', date))).toEqual([
      [[['ADJUSTMENT', '-99.8']], false],
      [[], false],
      [[['ADJUSTMENT', '39.8']], false],
    ]);
    const last = marketOf([
      b3('WING25', 'SETTLEMENT', '2025-02-12', '100'),
      b3('WING25', 'PREVIOUS', '2025-02-12', '90'),
    ]);
    expect(paid(last, 'WING25', '2025-02-13')).toEqual([[['ADJUSTMENT', '2']], true]);
  });

  it("opens at yesterday's price, or with DI1's carry where the policy says so", () => {
    expect(worth(market, 'DI1F26', '2024-12-27', { basis: 'OPENING' })).toBe('0');
    const carrying = {
      basis: 'OPENING',
      ...withSteps('FUTURE', { method: 'future-settlement', openingCarry: ['DI1'] }),
    };
    expect(Number(worth(market, 'DI1F26', '2024-12-27', carrying))).toBeCloseTo(
      pu(15.2, 255) - Number((pu(15.2, 256) * day).toFixed(2)),
      6,
    );
    expect(worth(market, 'WING25', '2024-12-27', carrying)).toBe('0');
  });

  it('falls to the last settlement, at its rate, within an age', () => {
    const steps = (maxAge) =>
      withSteps('FUTURE', { method: 'future-settlement' }, { method: 'future-last-settlement', maxAge });
    const price = priceIn(market, 'DI1F26', '2024-12-27', steps('1 trading day'));
    expect([price.value.toNumber(), price.isFallback]).toEqual([pu(15.2, 255), true]);
    expect(priceIn(market, 'DI1F26', '2024-12-30', steps('1 trading day')).attempts[1].reason).toContain(
      'more than 1 trading day old',
    );
  });

  it("is still worth only the adjustment at the committee's price", () => {
    const decisions = [{ ...decision('PRICE', 'WING25', 123100), from: '2024-12-23' }];
    const decided = marketOf([b3('WING25', 'SETTLEMENT', '2024-12-20', '123000')], { decisions });
    expect(worth(decided, 'WING25', '2024-12-23')).toBe('20');
  });

  it('falls to vendors, in order', () => {
    const quoted = marketOf(
      ['ONE', 'TWO'].map((source, index) => figure(source, 'INDG25', 'CLOSE', '2024-12-23', `12000${index}`)),
    );
    const price = priceIn(
      quoted,
      'INDG25',
      '2024-12-23',
      withSteps('FUTURE', { method: 'future-vendor', sources: ['NONE', 'ONE', 'TWO'] }),
    );
    expect([price.value.toFixed(), price.source]).toEqual(['120000', 'ONE']);
  });

  it('has a theoretical price from its curve, its neighbours or its spot', () => {
    const date = '2024-12-23';
    const theory = marketOf([
      ...cdi(date),
      b3('DI1F26', 'RATE', date, '12.15'),
      b3('IBOV', 'LEVEL', date, '120000'),
      b3('DOLG25', 'SETTLEMENT', date, '6200.5'),
      b3('BGIF25', 'SETTLEMENT', date, '300'),
      b3('BGIH25', 'SETTLEMENT', date, '330'),
    ]);
    const value = (code) => priceIn(theory, code, date).value?.toNumber();
    expect(value('DI1N25')).toBe(pu(12.15, 128));
    expect(value('INDG25')).toBeCloseTo(120000 * 1.1215 ** (35 / 252), 3);
    expect(value('WDOG25')).toBe(6200.5);
    expect(value('BGIG25')).toBeCloseTo(300 * 1.1 ** (20 / 39), 3);
    expect(priceIn(theory, 'BGIK25', date).attempts[1].reason).toContain('no INDEX-BGI');
  });

  it("carries a currency's spot at its clean coupon, and never at the dirty one of swaps", () => {
    const date = '2024-12-23';
    const coupon = (code, rate) => figure('VENDOR', `CURVE-${code}`, 'RATE', date, rate, '2026-01-02');
    const known = [
      ...cdi(date),
      b3('DI1F26', 'RATE', date, '12.15'),
      b3('SPOT-GBP', 'PRICE', date, '7.7'),
      coupon('COUPON-GBP', '9'),
    ];
    expect(priceIn(marketOf(known), 'GBPG25', date).attempts[1].reason).toContain('COUPON-GBP-CLEAN');
    // To 2025-02-03: 28 business days, and 42 in all.
    expect(
      priceIn(marketOf([...known, coupon('COUPON-GBP-CLEAN', '5')]), 'GBPG25', date).value.toNumber(),
    ).toBeCloseTo((7700 * 1.1215 ** (28 / 252)) / (1 + (0.05 * 42) / 360), 2);
  });
});

describe.skipIf(noReference)("against B3's figures", () => {
  const ptax = () =>
    referenceRows('data/series/ptax-usd.csv').map((row) =>
      figure('BCB', 'PTAX-USD', 'ASK', row.date, Object.values(row)[2]),
    );
  const series = () =>
    [...referenceSeries(), ...ptax()].filter(({ date }) => date >= '2020-10' && date < '2021-06');
  const reports = new Map();

  beforeAll(async () => {
    const bytes = (name) => referenceBytes(`data/b3/price-report/${name}`);
    // The last of the day's three snapshots is the one that counts.
    const [last] = Object.values(
      unzipSync(bytes('PR210423.zip'), { filter: ({ name }) => name.includes('1951018509') }),
    );
    const files = { PR210423: last, BVBG086: gunzipSync(bytes('BVBG086-2018-01-02.xml.gz')) };
    for (const day of ['230202', '231222', '240426', '250203', '260112'])
      files[day] = bytes(`SPRD${day}.zip`);
    for (const [name, content] of Object.entries(files))
      reports.set(
        name,
        (await readAll(content)).records.filter(({ key }) => /^\w{3}[FGHJKMNQUVXZ]\d\d$/.test(key)),
      );
  }, 300_000);

  it("one contract is worth B3's own adjustment, in centavos", () => {
    const records = reports.get('PR210423');
    // B3's dollar for that day, read back from its ICF adjustments.
    const market = marketOf([...series(), ...records, b3('INDEX-DOL-D1', 'LEVEL', '2021-04-23', '5.4949')]);
    const known = records.filter(({ key, figures }) => findInstrument(market, key) && figures.ADJUSTMENT);
    expect(new Set(known.map(({ key }) => key.slice(0, 3))).size).toBe(18);
    expect(known.map(({ key, date }) => [key, worth(market, key, date)])).toEqual(
      known.map(({ key, figures }) => [key, truncate(new Decimal(figures.ADJUSTMENT), 2).toFixed()]),
    );
  });

  it('the rate gives the PU in every price report', () => {
    const market = marketOf([]);
    const rows = [...reports.values()]
      .flat()
      .filter(({ key, figures }) => /^(DI1|DAP|DDI)/.test(key) && figures.RATE && figures.SETTLEMENT);
    const wrong = rows.filter(({ key, date, figures }) => {
      const expiry = futureExpiry(market, findInstrument(market, key).terms, date);
      const [quotation, days] = key.startsWith('DDI')
        ? ['RATE_360', daysBetween(date, expiry)]
        : ['RATE_252', calendarAsOf('NATIONAL', date).businessDays(date, expiry)];
      const isRateBack = days < 100 || futureRate(quotation, figures.SETTLEMENT, days).eq(figures.RATE);
      return !futurePu(quotation, figures.RATE, days).eq(figures.SETTLEMENT) || !isRateBack;
    });
    expect(new Set(rows.map(({ date }) => date)).size).toBe(7);
    expect(wrong).toEqual([]);
  });

  // B3 does not carry a few prices by the rule. 36 of DAP's misses are around 11 February, when our pro rata IPCA is not B3's.
  it.each([
    ['DI1', 2919, 4],
    ['DDI', 2919, 4],
    ['DAP', 1361, 40],
  ])("%s's previous price is carried as B3 does", (contract, count, misses) => {
    const rows = referenceRows('cases/futures-settlements.csv').filter((row) =>
      row.contract.startsWith(contract),
    );
    const market = marketOf([
      ...series(),
      ...rows.map((row) => b3(row.contract, 'SETTLEMENT', row.date, row.settlement)),
    ]);
    const policy = withSteps('FUTURE', { method: 'future-settlement' });
    const carried = rows.flatMap((row) => {
      const previous = priceIn(market, row.contract, row.date, policy).margined?.previous;
      return previous ? [{ ...row, ours: previous.toFixed() }] : [];
    });
    const wrong = carried.filter(({ previous, ours }) => Number(previous) !== Number(ours));
    expect([carried.length, wrong.length]).toEqual([count, misses]);
  });
});
