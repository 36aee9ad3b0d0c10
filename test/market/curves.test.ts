import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { calendarAsOf } from '../../src/calendar/calendar.js';
import { addDays, addMonths } from '../../src/calendar/day.js';
import { Curve } from '../../src/market/curves/curve.js';
import { Decimal, round } from '../../src/math/decimal.js';
import { tryCurve } from '../../src/policy/market-context.js';
import { STANDARD } from '../../src/policy/presets/standard.js';
import { figure, marketOf, readAll } from '../support/market.js';
import { noReference, referenceBytes, referenceRows } from '../support/reference.js';

const DAY = '2025-01-02';
const calendar = calendarAsOf('NATIONAL', DAY);
const inYears = (years) => calendar.addBusinessDays(DAY, 252 * years);
const build = (figures, code, date = DAY, basis = 'CLOSING') =>
  tryCurve(marketOf(figures), code, { policy: STANDARD, date, basis });
const curveOf = (convention, interpolation, rates) =>
  new Curve(
    {
      convention,
      interpolation,
      vertices: Object.entries(rates).map(([date, rate]) => ({ date, rate: new Decimal(rate) })),
    },
    DAY,
    calendar,
  );

describe.skipIf(noReference)('published curves', () => {
  it("B3's PRE comes from the day's DI1 and CDI", () => {
    const date = '2021-01-04';
    const settlements = referenceRows('cases/futures-settlements.csv').filter((row) => row.date === date);
    const { curve } = build(
      [
        figure('B3', 'CDI', 'RATE', date, '1.90'),
        ...settlements.map((row) => figure('B3', row.contract, 'SETTLEMENT', date, row.settlement)),
      ],
      'PRE',
      date,
    );
    const published = referenceRows('cases/pre-curve-2021-01-04.csv');
    expect(published.length).toBeGreaterThan(250);
    expect(
      published.map((row) => ({ date: row.date, rate: round(round(curve.rate(row.date), 3), 2).toFixed(2) })),
    ).toEqual(published);
  });

  it.each(['ms250211.txt', 'ms190102.txt', 'ms261030.txt'])(
    'the IPCA curve reprices each NTN-B of %s',
    async (file) => {
      const { records } = await readAll(referenceBytes(`data/anbima/federal/${file}`));
      const { date } = records[0];
      const { curve } = build(records, 'IPCA', date);
      const bonds = records.filter(({ key }) => key.startsWith('NTN-B'));
      expect(curve.vertices).toHaveLength(bonds.length);
      for (const { key, figures } of bonds) {
        let [onCurve, atYield] = [0, 0];
        for (
          let day = key.slice(-10), amount = 102.956301;
          day > date;
          day = addMonths(day, -6), amount = 2.956301
        ) {
          onCurve += amount * curve.discountFactor(day).toNumber();
          atYield += amount / (1 + figures.RATE / 100) ** (curve.businessDays(day) / 252);
        }
        expect(onCurve, key).toBeCloseTo(atYield, 8);
      }
    },
  );
});

describe('interpolation', () => {
  it('flat-forward keeps the forward between vertices and past the last', () => {
    const curve = curveOf('EXPONENTIAL_252', 'FLAT_FORWARD', { [inYears(1)]: '10', [inYears(3)]: '12' });
    const forward = (1.12 ** 3 / 1.1) ** 0.5;
    expect(curve.growth(inYears(2)).toNumber()).toBeCloseTo(1.1 * forward, 11);
    expect(curve.growth(inYears(4)).toNumber()).toBeCloseTo(1.12 ** 3 * forward, 11);
    expect(curve.forwardRate(inYears(2), inYears(4)).toNumber()).toBeCloseTo(100 * (forward - 1), 9);
    expect(curve.rate(addDays(DAY, 30)).toFixed()).toBe('10');
  });

  it('is linear on the rate, on simple factors, or on forward prices', () => {
    const [near, middle, far] = [180, 270, 360].map((days) => addDays(DAY, days));
    expect(
      curveOf('EXPONENTIAL_252', 'LINEAR', { [inYears(1)]: '10', [inYears(3)]: '12' })
        .rate(inYears(2))
        .toFixed(),
    ).toBe('11');
    // Half way from 1.02 to 1.07.
    expect(
      curveOf('LINEAR_360', 'LINEAR_FACTOR', { [near]: '4', [far]: '7' })
        .growth(middle)
        .toFixed(),
    ).toBe('1.045');
    expect(
      curveOf('PRICE', 'LINEAR', { [near]: '5', [far]: '5.5' })
        .rate(middle)
        .toFixed(),
    ).toBe('5.25');
  });

  it('leaves a flat curve exactly flat, so that truncating it is safe', () => {
    fc.assert(
      fc.property(fc.integer({ min: -200, max: 3000 }), fc.integer({ min: 1, max: 9000 }), (points, days) => {
        const rate = String(points / 100);
        expect(
          curveOf('EXPONENTIAL_252', 'FLAT_FORWARD', { [inYears(1)]: rate, [inYears(2)]: rate })
            .rate(addDays(DAY, days))
            .toFixed(),
        ).toBe(rate);
      }),
    );
  });
});

describe('the PRE curve', () => {
  const di1 = (date) => [
    figure('B3', 'CDI', 'RATE', date, '12.15'),
    figure('B3', 'DI1F26', 'RATE', date, '15'),
  ];
  const vertex = (source, date) => figure(source, 'CURVE-PRE', 'RATE', date, '14', '2026-01-02');
  const ltn = (date, rate) => figure('ANBIMA', 'LTN-2026-01-01', 'RATE', date, rate);
  const summary = ({ figures, curve }) => [
    figures.method,
    figures.source,
    figures.isFallback,
    curve.rate('2026-01-02').toFixed(),
  ];

  it("falls from DI1 to B3's own, the last one, a vendor's, and federal bonds less their spread", () => {
    const later = '2025-01-08';
    expect(summary(build([...di1(DAY), vertex('B3', DAY)], 'PRE'))).toEqual(['di1-curve', 'B3', false, '15']);
    expect(summary(build([vertex('B3', DAY)], 'PRE'))).toEqual(['published-curve', 'B3', true, '14']);
    expect(summary(build([...di1(DAY), vertex('VENDOR', '2025-01-07')], 'PRE', '2025-01-07'))).toEqual([
      'di1-curve',
      'B3',
      true,
      '15',
    ]);
    expect(summary(build([...di1(DAY), vertex('VENDOR', later)], 'PRE', later))).toEqual([
      'published-curve',
      'VENDOR',
      true,
      '14',
    ]);
    expect(summary(build([...di1(DAY), ltn(DAY, '15.1'), ltn(later, '15.5')], 'PRE', later))).toEqual([
      'federal-spread-curve',
      'ANBIMA',
      true,
      '15.4',
    ]);
    expect(build(di1(DAY), 'PRE', later).reason).toContain('no DI1 settlements');
  });

  it('is no fallback when only the exchange is shut, or for an opening quota', () => {
    expect(summary(build(di1('2024-12-30'), 'PRE', '2024-12-31'))).toEqual(['di1-curve', 'B3', false, '15']);
    expect(summary(build(di1(DAY), 'PRE', '2025-01-03', 'OPENING'))).toEqual([
      'di1-curve',
      'B3',
      false,
      '15',
    ]);
  });

  it('gives the dollar coupon with the dollar futures, by covered parity', () => {
    const figures = [
      ...di1(DAY),
      figure('B3', 'DOLF26', 'SETTLEMENT', DAY, '6600'),
      figure('BCB', 'PTAX-USD', 'ASK', '2024-12-31', '6'),
      figure('BCB', 'PTAX-USD', 'ASK', DAY, '6.1'),
    ];
    const [dirty, clean] = ['USD', 'USD-CLEAN'].map((code) => build(figures, code));
    expect(dirty.curve.growth('2026-01-02').toNumber()).toBeCloseTo((1.15 * 6) / 6.6, 10);
    expect(clean.curve.growth('2026-01-02').toNumber()).toBeCloseTo((1.15 * 6.1) / 6.6, 10);
    expect(dirty.explained().lineage.curves.map(({ code }) => code)).toEqual(['PRE', 'FX-USD']);
  });
});
