import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { LAST_DEMO_DAY } from '../../src/demo/days.js';
import { Decimal } from '../../src/math/decimal.js';
import { useApp } from '../support/app.js';
import { figure } from '../support/market.js';
import { noReference, referenceRows } from '../support/reference.js';

const app = useApp({ demo: true });
const example = (name) => readFileSync(new URL(`../../examples/${name}`, import.meta.url));
const CALCULATE =
  'query ($inputs: [OptionModelInput!]!) { calculateOptions(inputs: $inputs) { premium delta } }';
const CALL = {
  model: 'BLACK_SCHOLES',
  right: 'CALL',
  underlying: '42',
  strike: '40',
  years: '0.5',
  rate: '10',
  volatility: '20',
};

describe('the calculator', () => {
  it.skipIf(noReference)("gives QuantLib's premiums and deltas", async () => {
    const rows = referenceRows('cases/options.csv');
    const percent = (fraction) => new Decimal(fraction).times(100).toFixed();
    const inputs = rows.map((row) => ({
      model: row.model.toUpperCase().replace('BLACK76', 'BLACK_76'),
      right: row.call_put.toUpperCase(),
      underlying: row.spot_or_forward,
      strike: row.strike,
      years: row.years,
      rate: percent(row.rate),
      carryYield: percent(row.carry_yield),
      volatility: percent(row.vol),
      barrierKind: row.barrier_kind.toUpperCase() || null,
      barrier: row.barrier || null,
      rebate: row.rebate || null,
      payout: row.cash_payout || null,
    }));
    const { calculateOptions } = await app.api.query(CALCULATE, { inputs });
    const wrong = rows.filter((row, index) => {
      const { premium, delta } = calculateOptions[index];
      const tolerance = (row.model === 'american' ? 2e-4 : 1e-9) * Number(row.spot_or_forward);
      return (
        !(Math.abs(premium - Number(row.price)) <= tolerance) ||
        (row.delta !== '' && !(Math.abs(delta - Number(row.delta)) <= 1e-9))
      );
    });
    expect([rows.length, wrong]).toEqual([200, []]);
  });

  it("finds a premium's volatility, with Greeks in the market's units", async () => {
    // Hull's example, which he gives as 2.40, 0.522, 0.066, 12.1 and 8.91 for each unit, and −4.31 a year.
    const input = {
      ...CALL,
      volatility: undefined,
      underlying: '49',
      strike: '50',
      years: '0.3846',
      rate: '5',
      premium: '2.4005',
    };
    const { found } = await app.api.query(
      'query ($inputs: [OptionPremiumInput!]!) { found: calculateImpliedVolatilities(inputs: $inputs) { volatility delta gamma vega theta rho } }',
      { inputs: [input] },
    );
    expect(Object.values(found[0]).map(Number)).toEqual(
      [
        [20, 2],
        [0.522, 3],
        [0.066, 3],
        [0.121, 3],
        [-4.31 / 252, 4],
        [0.0891, 4],
      ].map(([value, digits]) => expect.closeTo(value, digits)),
    );
  });

  it.each([
    [{ volatility: '-1' }, 'volatility must be from 0 to 1000'],
    [{ strike: '0' }, 'strike must be above zero'],
    [{ model: 'BARRIER', barrierKind: 'UP_IN' }, 'barrier is needed'],
    [{ barrier: '50' }, 'BLACK_SCHOLES takes no barrier'],
    [{ model: 'CASH_OR_NOTHING' }, 'payout is needed'],
  ])('refuses %o', async (change, message) => {
    expect(
      (await app.api.send(CALCULATE, { inputs: [CALL, { ...CALL, ...change }] })).errors[0].message,
    ).toContain(`input 2: ${message}`);
  });
});

describe('a fund of derivatives', () => {
  it('is in the demo, with a method for each kind', async () => {
    const { nav, positions } = await app.api.valuation(
      'BARAUNA',
      LAST_DEMO_DAY,
      'nav positions { nodes { instrument { code } value price { ... on Price { method notional } } } }',
    );
    const byCode = Object.fromEntries(
      positions.nodes.map(({ instrument, value, price }) => [instrument.code, { value, ...price }]),
    );
    expect(nav).not.toBeNull();
    expect(byCode).toMatchObject({
      WDON26: { method: 'future-settlement', value: String(-20 * (5102 - 5169) * 10), notional: '51020' },
      DEMOG320: { method: 'option-premium', value: '-40800' },
      DOLN26C005200: { method: 'option-model' },
      'FLEX-USD-ASIAN': { method: 'option-monte-carlo' },
      CPMM26C100000: { method: 'copom-model' },
    });
    expect(await app.api.price('WDON26', '2026-06-09', 'method isFallback')).toEqual({
      method: 'future-theoretical',
      isFallback: true,
    });
  });

  it("holds months of a user's own contract", async () => {
    const instrument = (code) =>
      app.api.query(`{ instrument(code: "${code}") { ... on Future { expiry contract { pointValue } } } }`);
    expect(await instrument('OZ1N26')).toEqual({ instrument: null });
    const gold = { code: 'oz1', name: 'Gold', pointValue: '250', expiryRule: 'FIRST_BUSINESS_DAY' };
    expect(
      await app.api.mutate(
        'registerFutureContract',
        'FutureContractInput',
        gold,
        '... on FutureContract { code }',
      ),
    ).toEqual({ code: 'OZ1' });
    await app.api.upload('contracts.csv', example('future-contracts.csv'));
    expect(await instrument('ALGN26')).toEqual({
      instrument: { expiry: '2026-07-31', contract: { pointValue: '27.5' } },
    });
    await app.api.record([
      figure('B3', 'OZ1N26', 'SETTLEMENT', '2026-06-11', '700.125'),
      figure('B3', 'OZ1N26', 'SETTLEMENT', LAST_DEMO_DAY, '701'),
    ]);
    await app.api.createFund('GOLD');
    await app.api.hold('GOLD', LAST_DEMO_DAY, { OZ1N26: '4' });
    expect(await app.api.valuation('GOLD', LAST_DEMO_DAY, 'nav')).toEqual({ nav: '875' });
  });
});

describe('an option', () => {
  const OPTION = {
    code: 'OWN-1',
    underlying: 'demo3',
    right: 'CALL',
    strike: '31.5',
    start: '2026-05-29',
    expiry: '2026-12-15',
    barrier: { kind: 'UP_OUT', level: '40', rebate: '0.25' },
  };
  const register = (input) =>
    app.api.mutate(
      'registerOption',
      'OptionInput',
      input,
      '... on InstrumentRegistration { instrument { name ... on Option { underlyingInstrument { code } optionTerms { style pointValue barrier { level } } } } }',
    );

  it('has one price, whether registered or imported', async () => {
    expect((await register(OPTION)).instrument).toEqual({
      name: 'DEMO3 call 31.5 2026-12-15',
      underlyingInstrument: { code: 'DEMO3' },
      optionTerms: { style: 'EUROPEAN', pointValue: '1', barrier: { level: '40' } },
    });
    await app.api.upload('options.csv', example('options.csv'));
    const prices = await Promise.all(
      ['OWN-1', 'FLEX-1', 'FLEX-2', 'FLEX-3', 'DEMOT300'].map((code) => app.api.price(code, LAST_DEMO_DAY)),
    );
    expect(prices.map(({ method }) => method)).toEqual([
      'option-model',
      'option-model',
      'option-monte-carlo',
      'option-monte-carlo',
      'option-model',
    ]);
    expect(prices[1]).toEqual(prices[0]);
  });

  it.each([
    [{ start: null }, "a barrier needs the option's start"],
    [{ style: 'AMERICAN' }, 'an American option takes no barrier'],
    [{ limit: '30' }, 'the limit must be above the strike'],
    [{ averagingDates: ['2027-01-04'] }, 'after the expiry'],
    [{ underlying: 'DDIF27' }, 'cannot be an underlying of the kind FUTURE'],
    [{ underlying: 'COPOM', barrier: null }, 'needs its point value'],
    [{ code: 'DOLN26C005200' }, 'built in'],
  ])('is refused with %o', async (change, message) => {
    expect((await register({ ...OPTION, ...change })).message).toContain(message);
  });

  it('that is its own underlying is unpriced', async () => {
    await register({ ...OPTION, code: 'LOOP', underlying: 'LOOP' });
    expect((await app.api.price('LOOP', LAST_DEMO_DAY)).reason).toContain('depends on itself');
  });
});

it('keeps the Copom calendar by year, and takes one day for each meeting', async () => {
  const record = (dates) =>
    app.api.mutate('recordCopomMeetings', 'CopomMeetingsInput', { dates }, '... on CopomMeetings { dates }');
  expect((await record(['2027-01-26', '2027-01-27'])).message).toContain('are one meeting');
  await record(['2027-01-27']);
  expect(await app.api.query('{ copomMeetings { dates } }')).toEqual({
    copomMeetings: { dates: ['2026-06-17', '2026-08-05', '2027-01-27'] },
  });
});

it("lets B3 give an expired option's ticker to a new series", async () => {
  await app.api.upload('PE250310', '20250310\nREUSD300;C;A;20250417;30;1.42;31.5\n');
  await app.api.upload('PE260310', '20260310\nREUSD300;C;A;20260417;30;2.5;31.5\n');
  const premiums = await Promise.all(
    ['2025-03-10', '2026-03-10'].map((date) => app.api.price('REUSD300', date, 'value')),
  );
  expect(premiums).toEqual([{ value: '1.42' }, { value: '2.5' }]);
});
