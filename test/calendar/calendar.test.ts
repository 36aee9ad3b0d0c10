import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { calendarAsOf } from '../../src/calendar/calendar.js';
import { addMonths, dayNumber, FIRST_DAY, fromDayNumber, isDay, LAST_DAY } from '../../src/calendar/day.js';
import { accrualFactor, countDays, yearsBetween } from '../../src/calendar/day-count.js';
import { Decimal } from '../../src/math/decimal.js';
import { noReference, referenceRows } from '../support/reference.js';

const national = calendarAsOf('NATIONAL', '2026-01-02');
const exchange = calendarAsOf('EXCHANGE', '2026-01-02');
const anyDay = fc.integer({ min: dayNumber('1990-01-01'), max: dayNumber('2099-12-31') }).map(fromDayNumber);

describe('days', () => {
  it("agree with JavaScript's own calendar over the whole range", () => {
    const wrong = [];
    for (let number = dayNumber(FIRST_DAY); number <= dayNumber(LAST_DAY); number++) {
      const day = new Date(number * 86_400_000).toISOString().slice(0, 10);
      if (fromDayNumber(number) !== day || dayNumber(day) !== number || !isDay(day)) wrong.push(day);
    }
    expect(wrong).toEqual([]);
  });

  it.each(['2025-02-29', '2100-02-29', '2025-13-01', '2025-1-1', '1899-12-31', '2025-04-31'])(
    'refuse %s',
    (text) => {
      expect(isDay(text)).toBe(false);
    },
  );

  it("keep to the month's end when months are added", () => {
    expect([addMonths('2024-01-31', 1), addMonths('2025-03-31', -13)]).toEqual(['2024-02-29', '2024-02-29']);
  });
});

describe('the national calendar', () => {
  it.skipIf(noReference)('has exactly the days on which the central bank published SELIC', () => {
    const published = referenceRows('data/series/selic.csv').map(({ date }) => date);
    expect(national.businessDaysIn(published[0], published.at(-1))).toEqual(published.slice(0, -1));
  });

  it.each(['2038-04-23', '2049-04-16', '2076-04-17', '2008-03-21'])(
    'shuts on Good Friday %s, a hard case of the computus',
    (day) => {
      expect(national.isBusinessDay(day)).toBe(false);
    },
  );

  it('counts 20 November only once it was known', () => {
    const isOpen = (asOf, day) => calendarAsOf('NATIONAL', asOf).isBusinessDay(day);
    expect([
      isOpen('2023-12-22', '2024-11-20'),
      isOpen('2023-12-26', '2024-11-20'),
      isOpen('2023-12-26', '2023-11-20'),
    ]).toEqual([true, false, true]);
  });

  it('counts an exception from the day it was known, on both calendars', () => {
    const exceptions = [
      {
        calendar: 'NATIONAL',
        date: '2027-03-10',
        isBusinessDay: false,
        knownFrom: '2026-06-01',
        reason: 'a new law',
      },
    ];
    const isOpen = (kind, asOf) => calendarAsOf(kind, asOf, exceptions).isBusinessDay('2027-03-10');
    expect([
      isOpen('NATIONAL', '2026-05-29'),
      isOpen('NATIONAL', '2026-06-01'),
      isOpen('EXCHANGE', '2026-06-01'),
    ]).toEqual([true, false, false]);
  });

  it('adds up over adjoining periods, and undoes addBusinessDays', () => {
    fc.assert(
      fc.property(anyDay, anyDay, anyDay, fc.integer({ min: -400, max: 400 }), (a, b, c, count) => {
        expect(national.businessDays(a, b) + national.businessDays(b, c)).toBe(national.businessDays(a, c));
        const start = national.following(a);
        expect(national.businessDays(start, national.addBusinessDays(start, count))).toBe(count);
      }),
    );
  });
});

describe('the exchange calendar', () => {
  it.each([
    ['2023-12-29', false],
    ['2024-12-24', false],
    ['2024-12-31', false],
    ['2021-01-25', false],
    ['2021-07-09', false],
    ['2019-11-20', false],
    ['2020-07-09', true],
    ['2020-11-20', true],
    ['2022-01-25', true],
    ['2025-03-05', true],
  ])('on the business day %s is open: %s', (day, isOpen) => {
    expect([national.isBusinessDay(day), exchange.isBusinessDay(day)]).toEqual([true, isOpen]);
  });
});

describe('day counts', () => {
  it.each([
    ['BUSINESS_252', '2025-02-28', '2025-03-10', 4],
    ['ACTUAL_360', '2024-02-01', '2024-03-01', 29],
    ['THIRTY_360', '2025-01-31', '2025-03-31', 60],
    ['THIRTY_360', '2025-02-28', '2025-03-31', 33],
  ])('%s from %s to %s is %i', (dayCount, from, to, days) => {
    expect(countDays(dayCount, from, to, national)).toBe(days);
  });

  it('accrue linearly or exponentially', () => {
    const years = yearsBetween('ACTUAL_365', '2025-01-01', '2027-01-01', national);
    expect(
      ['LINEAR', 'EXPONENTIAL'].map((kind) => accrualFactor(new Decimal(10), years, kind).toFixed()),
    ).toEqual(['1.2', '1.21']);
  });
});
