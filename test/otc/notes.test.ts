import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { noteTerms } from '../../src/instruments/otc/note.js';
import { figure, priceIn } from '../support/market.js';
import {
  CALENDAR,
  decimals,
  decision,
  flat,
  grow,
  instrument,
  marketWith,
  MATURITY,
  paid,
  priced,
  START,
  TODAY,
  valueOf,
} from './support.js';

const note = (parts, more = {}) =>
  noteTerms(
    decimals({ kind: 'COE', issuer: 'Banco Um', startDate: START, maturity: MATURITY, parts, ...more }),
  );
const DEPOSIT = { kind: 'DEPOSIT', amount: 1000, rate: 14 };
const CALL = { kind: 'CALL', underlying: 'ACME3', strike: 20, quantity: 50 };
const PRE = grow(13, TODAY, MATURITY);
const closes = (today = 22) =>
  [...CALENDAR.businessDaysIn(START, TODAY), TODAY].map((day) =>
    figure('B3', 'ACME3', 'CLOSE', day, String(day === TODAY ? today : 21)),
  );
const market = (volatility = 30, spot = 22) => [
  ...flat('PRE', TODAY, 13),
  ...closes(spot),
  figure('B3', 'VOL-ACME3', 'VOLATILITY', TODAY, String(volatility)),
];
const decisions = [decision('SPREAD', 'ISSUER:BANCO-UM', 1)];
const DEPOSIT_VALUE = 1000 / PRE / grow(1, TODAY, MATURITY);

const BOND = instrument('BOND', {
  family: 'CREDIT_SECURITY',
  kind: 'DEBENTURE',
  issuer: 'Banco Um',
  startDate: START,
  maturity: MATURITY,
  faceValue: '1000',
  index: 'FIXED',
  indexPercent: '100',
  rate: '10',
  interestDates: [TODAY],
});

describe('a note made of parts', () => {
  it("is its deposit at the issuer's spread plus its option, with their lineage nested", () => {
    const price = priced(note([DEPOSIT, CALL]), market(0), { decisions });
    expect(price.value.toNumber()).toBeCloseTo(DEPOSIT_VALUE + 50 * (22 - 20 / PRE), 4);
    expect(price).toMatchObject({ method: 'note-parts', isFallback: false });
    const [deposit, call] = price.explain().parts;
    expect(deposit.lineage.decisions).toEqual(decisions);
    expect(call.lineage.parts.map((part) => part.price.instrument.code)).toContain('ACME3');
  });

  it('equals the same parts registered on their own', () => {
    const quantity = fc.integer({ min: -90, max: 90 }).filter((value) => value !== 0);
    const barrier = fc.constantFrom(undefined, 'UP_IN', 'UP_OUT');
    fc.assert(
      fc.property(
        quantity,
        quantity,
        fc.integer({ min: 10, max: 29 }),
        fc.constantFrom('CALL', 'PUT'),
        barrier,
        (bonds, options, strike, right, kind) => {
          const option = instrument('OPT', {
            family: 'OPTION',
            underlyingKind: 'ASSET',
            underlying: 'ACME3',
            right,
            style: 'EUROPEAN',
            strike: String(strike),
            start: START,
            expiry: MATURITY,
            listed: false,
            barrier: kind && { kind, level: '30' },
          });
          const terms = note(
            [
              { kind: 'INSTRUMENT', underlying: 'BOND', quantity: bonds },
              { ...CALL, kind: right, strike, quantity: options, barrier: kind, barrierLevel: kind && 30 },
            ],
            { kind: 'CONVERTIBLE' },
          );
          const snapshot = marketWith(terms, market(), { decisions, instruments: [BOND, option] });
          const [whole, bond, own] = ['X', 'BOND', 'OPT'].map((code) => priceIn(snapshot, code, TODAY).value);
          expect(whole.toFixed()).toBe(bond.times(bonds).plus(own.times(options)).toFixed());
        },
      ),
      { numRuns: 15 },
    );
  });

  it('makes a forward of a call less a put', () => {
    const terms = note([CALL, { ...CALL, kind: 'PUT', quantity: -50 }]);
    expect(valueOf(terms, market())).toBeCloseTo(50 * (22 - 20 / PRE), 4);
  });

  it('holds the payoff of an option that has fixed until the note pays', () => {
    const terms = note([{ ...CALL, expiry: '2026-05-20' }]);
    expect(valueOf(terms, market())).toBeCloseTo(50 / PRE, 8);
  });

  it('keeps the rebate of a knock-out until the note pays', () => {
    const sharkFin = { ...CALL, barrier: 'UP_OUT', barrierLevel: 26, rebate: 3 };
    const touch = figure('B3', 'ACME3', 'CLOSE', '2026-04-06', '27');
    expect(valueOf(note([sharkFin]), [...market(), touch])).toBeCloseTo(150 / PRE, 7);
    const ending = note([sharkFin], { maturity: TODAY });
    expect(paid(ending, [...closes(), touch], TODAY).payments).toEqual([['EXERCISE', 150]]);

    const option = instrument('OPT', {
      family: 'OPTION',
      underlyingKind: 'ASSET',
      underlying: 'ACME3',
      right: 'CALL',
      style: 'EUROPEAN',
      strike: '20',
      start: START,
      expiry: MATURITY,
      listed: false,
      barrier: { kind: 'UP_OUT', level: '26', rebate: '3' },
    });
    const registered = note([{ kind: 'INSTRUMENT', underlying: 'OPT', quantity: 50 }]);
    expect(valueOf(registered, [...market(), touch], { instruments: [option] })).toBeCloseTo(150 / PRE, 7);
  });

  it('is sure of a rebate that is paid whether the barrier is touched or not', () => {
    const watched = { ...CALL, barrierLevel: 26, rebate: 3 };
    const both = note(['UP_IN', 'UP_OUT'].map((barrier) => ({ ...watched, barrier })));
    expect(valueOf(both, market())).toBeCloseTo(valueOf(note([CALL]), market()) + 150 / PRE, 7);
  });

  it("falls back on the issuer's quote, then on intrinsic value", () => {
    const terms = note([DEPOSIT, CALL, { ...CALL, strike: 25 }]);
    const quoted = priced(terms, [...closes(), figure('BANCO UM', 'X', 'PRICE', '2026-05-29', '1011.5')]);
    expect([quoted.method, quoted.value.toFixed(), quoted.isFallback]).toEqual(['otc-quote', '1011.5', true]);
    const intrinsic = priced(terms, closes());
    expect(intrinsic).toMatchObject({ method: 'note-intrinsic', fairValueLevel: 'LEVEL_3' });
    expect(intrinsic.value.toNumber()).toBeCloseTo(1000 / grow(14, TODAY, MATURITY) + 100, 4);
  });

  it("keeps the issuer's provision at intrinsic value", () => {
    const provided = [...decisions, decision('PROVISION', 'ISSUER:BANCO-UM', 100)];
    const price = priced(
      note([DEPOSIT, { ...CALL, strike: 25 }]),
      [...flat('PRE', TODAY, 13), ...closes().slice(-1)],
      { decisions: provided },
    );
    expect([price.method, price.value.toFixed()]).toEqual(['note-intrinsic', '0']);
  });

  it('is unpriced when it has no parts, an unknown one, or itself', () => {
    const reason = (parts) => priced(note(parts), market()).reason;
    expect(reason([])).toContain('no parts');
    expect(reason([{ kind: 'INSTRUMENT', underlying: 'NONE' }])).toContain('NONE, is not registered');
    expect(reason([{ kind: 'INSTRUMENT', underlying: 'X' }])).toContain('depends on itself');
  });

  it("pays its deposit and its limited payoff at the end, and passes a bond's coupon on", () => {
    expect(paid(note([DEPOSIT, { ...CALL, limit: 21.5 }], { maturity: TODAY }), closes(), TODAY)).toEqual({
      ends: true,
      payments: [
        ['REDEMPTION', 1000],
        ['EXERCISE', 75],
      ],
    });
    const convertible = note([{ kind: 'INSTRUMENT', underlying: 'BOND', quantity: 2 }, CALL]);
    const { payments, ends } = paid(convertible, [], TODAY, { instruments: [BOND] });
    expect([ends, payments.length]).toEqual([false, 1]);
    expect(payments[0][1]).toBeCloseTo(2000 * (grow(10, START, TODAY) - 1), 4);
  });
});

it.each([
  [{ kind: 'DEPOSIT', amount: 1000 }, "part 1: the issuer's rate is missing"],
  [{ ...CALL, limit: 19 }, 'the limit must be above'],
  [{ ...CALL, barrier: 'UP_OUT' }, 'the barrier level is missing'],
  [{ ...CALL, rebate: 1 }, 'takes no rebate'],
  [{ ...CALL, expiry: '2028-01-03' }, 'is outside'],
])('refuses the part %j', (part, message) => {
  expect(() => note([part])).toThrow(message);
});
