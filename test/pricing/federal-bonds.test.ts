import { Decimal as DecimalJs } from 'decimal.js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { addMonths, dayNumber, fromDayNumber } from '../../src/calendar/day.js';
import { calendarAsOf, federalBondPrice, federalBondRate, federalBondRisk } from '../../src/index.js';
import { Discounter, roundedPower } from '../../src/math/compounding.js';
import { Decimal } from '../../src/math/decimal.js';
import { figure, marketOf, priceIn } from '../support/market.js';
import { noReference, referenceRows, referenceSeries } from '../support/reference.js';

const Exact = DecimalJs.clone({ precision: 40 });
const T = (value, decimals) => value.toDecimalPlaces(decimals, Exact.ROUND_DOWN);
const R = (value, decimals) => value.toDecimalPlaces(decimals, Exact.ROUND_HALF_UP);
const growth = (rate, du) =>
  new Exact(rate)
    .div(100)
    .plus(1)
    .pow(T(new Exact(du).div(252), 14));

/** The Treasury's rules, all in decimal, with nothing of the fast path. */
function oracle({ kind, date, maturity, rate, vna }) {
  const calendar = calendarAsOf('NATIONAL', date);
  const [face, coupon, decimals] = {
    LTN: [1000],
    NTN_F: [1000, '48.80885', 9],
    LFT: [100],
    NTN_B_PRINCIPAL: [100],
    NTN_B: [100, '2.956301', 10],
  }[kind];
  const discount = (amount, day) => new Exact(amount).div(growth(rate, calendar.businessDays(date, day)));
  let sum = coupon ? R(discount(Exact.add(face, coupon), maturity), decimals) : discount(face, maturity);
  for (let day = addMonths(maturity, -6); coupon && day > date; day = addMonths(day, -6))
    sum = sum.plus(R(discount(coupon, day), decimals));
  return (face === 1000 ? T(sum, 6) : T(T(sum, 4).times(vna).div(100), 6)).toFixed(6);
}

const anyBond = fc
  .record({
    kind: fc.constantFrom('LTN', 'NTN_F', 'LFT', 'NTN_B', 'NTN_B_PRINCIPAL'),
    date: fc.integer({ min: dayNumber('2005-01-01'), max: dayNumber('2030-01-01') }).map(fromDayNumber),
    months: fc.integer({ min: 2, max: 180 }),
    rate: fc.integer({ min: -30_000, max: 400_000 }).map((units) => (units / 1e4).toFixed(4)),
    vna: fc.constant('4403.440464'),
  })
  .map(({ months, ...bond }) => ({ ...bond, maturity: addMonths(`${bond.date.slice(0, 8)}15`, months) }));

describe.skipIf(noReference)("ANBIMA's published prices", () => {
  it('all come out exactly from the rate', () => {
    const cases = referenceRows('cases/federal-bonds.csv');
    expect(cases).toHaveLength(49_695);
    expect(
      cases.filter(
        (bond) =>
          federalBondPrice({ ...bond, kind: bond.kind.replace('-', '_') }).unitPrice !== bond.unit_price,
      ),
    ).toEqual([]);
  });

  it('of every LFT and NTN-B come out from SELIC and IPCA alone', () => {
    const cases = referenceRows('cases/federal-bonds.csv').filter(
      ({ kind }) => kind === 'LFT' || kind === 'NTN-B',
    );
    const market = marketOf([
      ...referenceSeries(),
      ...cases.map(({ kind, maturity, date, rate }) =>
        figure('ANBIMA', `${kind}-${maturity}`, 'RATE', date, rate),
      ),
    ]);
    expect(cases.length).toBeGreaterThan(29_000);
    expect(
      cases.filter(
        ({ kind, maturity, date, unit_price }) =>
          priceIn(market, `${kind}-${maturity}`, date).value?.toFixed(6) !== unit_price,
      ),
    ).toEqual([]);
  });
});

describe('federalBondPrice', () => {
  it("uses the holidays known on the day (ANBIMA's price of 2021-04-23)", () => {
    expect(
      federalBondPrice({
        kind: 'NTN_B',
        date: '2021-04-23',
        maturity: '2050-08-15',
        rate: '4.4125',
        vna: '3517.844181',
      }).unitPrice,
    ).toBe('4460.278154');
  });

  it('equals the all-decimal price', () => {
    fc.assert(
      fc.property(anyBond, (bond) => void expect(federalBondPrice(bond).unitPrice).toBe(oracle(bond))),
      { numRuns: 200 },
    );
  });

  it('equals it too at rates built to put the price a hair from its next digit', () => {
    fc.assert(
      fc.property(anyBond, fc.integer({ min: -3, max: 3 }), (bond, nudge) => {
        const priceAt = (rate) => federalBondPrice({ ...bond, rate: rate.toFixed(15) }).unitPrice;
        let [low, high] = [new Exact(bond.rate), new Exact(bond.rate).plus(0.1)];
        const start = priceAt(low);
        while (high.minus(low).gt('1e-14')) {
          const middle = low.plus(high).div(2);
          [low, high] = priceAt(middle) === start ? [middle, high] : [low, middle];
        }
        const rate = low.plus(nudge * 1e-14);
        expect(priceAt(rate)).toBe(oracle({ ...bond, rate: rate.toFixed(15) }));
      }),
      { numRuns: 60 },
    );
  });

  it('is exact when the true price sits on a boundary', () => {
    const bond = { kind: 'LTN', date: '2025-01-02', maturity: '2026-01-02' };
    expect(federalBondPrice({ ...bond, rate: '25' })).toEqual({
      unitPrice: '800.000000',
      quotation: null,
      businessDays: 252,
    });
    expect(federalBondPrice({ ...bond, rate: '0' }).unitPrice).toBe('1000.000000');
  });

  it.each([
    [{ maturity: '2025-01-02' }, /matures on/],
    [{ rate: '-100' }, /rate must be from/],
    [{ rate: 'NaN' }, /expected a decimal/],
    [{ rate: '-99', maturity: '2090-01-01' }, /out of all range/],
    [{ kind: 'NTN_B' }, /needs a VNA/],
    [{ kind: 'CDB' }, /expected a kind/],
    [{ date: '02/01/2025' }, /YYYY-MM-DD/],
  ])('refuses %o', (change, message) => {
    expect(() =>
      federalBondPrice({ kind: 'LTN', date: '2025-01-02', maturity: '2026-01-01', rate: '10', ...change }),
    ).toThrow(message);
  });
});

describe('powers in doubles', () => {
  it('round as decimals do, for rates built to land a hair from a boundary', () => {
    const nearBoundary = [
      fc.integer({ min: 1, max: 9000 }),
      fc.integer({ min: 5e8, max: 999_999_999 }),
      fc.constantFrom('1e-9', '-1e-9', '1e-13', '-1e-13'),
      fc.boolean(),
    ];
    fc.assert(
      fc.property(...nearBoundary, (du, target, hair, isHalfUp) => {
        const present = new Exact(target).plus(isHalfUp ? 0.5 : 0).plus(hair);
        const rate = new Exact(1e9)
          .div(present)
          .pow(new Exact(1).div(T(new Exact(du).div(252), 14)))
          .minus(1)
          .times(100);
        const expected = (isHalfUp ? R : T)(present, 0).toNumber();
        expect(
          new Discounter(new Decimal(rate)).presentUnits(1e9, du, isHalfUp ? 'HALF_UP' : 'TRUNCATE'),
        ).toBe(expected);
      }),
    );
  });

  it('give the same factors as decimals', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: -500, max: 6000 }),
        fc.integer({ min: 0, max: 2520 }),
        fc.integer({ min: 6, max: 16 }),
        (points, du, decimals) => {
          const [base, exponent] = [new Exact(points).div(1e4).plus(1), new Exact(du).div(252)];
          expect(roundedPower(new Decimal(base), new Decimal(exponent), decimals, 'TRUNCATE').toFixed()).toBe(
            T(base.pow(exponent), decimals).toFixed(),
          );
        },
      ),
    );
  });
});

describe('rate from price, duration and DV01', () => {
  it("finds ANBIMA's rate from its PU", () => {
    expect(
      federalBondRate({
        kind: 'NTN_B',
        date: '2025-02-11',
        maturity: '2035-05-15',
        unitPrice: '3980.507621',
        vna: '4403.440464',
      }),
    ).toBe('7.6642');
    expect(
      federalBondRate({ kind: 'LTN', date: '2025-02-11', maturity: '2026-01-01', unitPrice: '883.918248' }),
    ).toBe('14.8911');
  });

  it('returns from price to rate to the same price', () => {
    fc.assert(
      fc.property(anyBond, (bond) => {
        const { unitPrice } = federalBondPrice(bond);
        expect(federalBondPrice({ ...bond, rate: federalBondRate({ ...bond, unitPrice }) }).unitPrice).toBe(
          unitPrice,
        );
      }),
    );
  });

  it('gives a zero-coupon bond its own term', () => {
    // 800 − T6(1000 / 1.2501)
    expect(federalBondRisk({ kind: 'LTN', date: '2025-01-02', maturity: '2026-01-02', rate: '25' })).toEqual({
      duration: '1',
      dv01: '0.063995',
    });
  });

  it('ties DV01 to duration', () => {
    const bond = { kind: 'NTN_F', date: '2025-02-11', maturity: '2031-01-01', rate: '15.0076' };
    const { duration, dv01 } = federalBondRisk(bond);
    expect(Number(dv01) / ((831.612285 * Number(duration) * 1e-4) / 1.150076)).toBeCloseTo(1, 3);
  });
});
