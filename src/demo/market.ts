import { addMonths, makeDay } from '../calendar/day.js';
import { calendarAsOf } from '../calendar/calendar.js';
import type { TypedFigure } from '../market/typed-figure.js';
import { present } from '../math/collections.js';
import { Decimal, round } from '../math/decimal.js';
import { recordObservations } from '../workflows/record-observations.js';
import { DEMO_DAYS, FIRST_DEMO_DAY } from './days.js';
import { daily, DEMO_AUTHOR, type DemoPart } from './part.js';

const CALENDAR = calendarAsOf('NATIONAL', FIRST_DEMO_DAY);

/** The central bank's selling rates, as published. */
const PTAX: TypedFigure[] = [
  { source: 'BCB', key: 'PTAX-USD', field: 'ASK', date: '2026-05-28', value: new Decimal('5.0517') },
  ...daily('BCB', 'PTAX-USD', 'ASK', '5.0569 5.0303 5.016 5.0415 5.1244 5.1695 5.1693 5.1763 5.1478 5.0827'),
];

/** CDI and SELIC stood at 14.40% throughout May 2026 and the demo's days. */
const OVERNIGHT = CALENDAR.businessDaysIn('2026-05-04', '2026-06-13').flatMap((date): TypedFigure[] => [
  { source: 'B3', key: 'CDI', field: 'RATE', date, value: new Decimal('14.40') },
  { source: 'BCB', key: 'SELIC', field: 'RATE', date, value: new Decimal('14.40') },
]);

/** Invented, and close to the LTN rates of those days. */
const DI1 = {
  DI1N26: '14.367 14.38 14.38 14.395 14.416 14.414 14.415 14.421 14.374 14.367',
  DI1V26: '13.96 14.003 13.948 14.001 14.068 14.085 14.119 14.108 14.01 14.034',
  DI1J27: '13.839 13.952 13.945 14.126 14.274 14.424 14.497 14.488 14.262 14.254',
  DI1F28: '13.811 13.967 13.988 14.295 14.561 14.785 14.851 14.829 14.483 14.437',
  DI1F29: '13.88 14.02 14.093 14.464 14.771 14.958 14.998 15.002 14.595 14.487',
  DI1F32: '14.049 14.114 14.22 14.545 14.765 14.861 14.902 14.926 14.554 14.438',
};

/** An invented dollar coupon, and the forwards that go with it at about 14% in reais. */
function dollarCurves(): TypedFigure[] {
  return DEMO_DAYS.flatMap((date, index) =>
    [1, 6, 12, 36].flatMap((months): TypedFigure[] => {
      const vertex = {
        source: 'B3',
        date,
        period: CALENDAR.following(addMonths(makeDay(2026, 6, 15), months)),
      };
      const coupon = new Decimal(months).div(60).plus('4.9');
      const carry = new Decimal('1.14').pow(months / 12).div(coupon.times(months).div(1200).plus(1));
      return [
        { ...vertex, key: 'CURVE-DOL', field: 'RATE', value: round(coupon, 2) },
        { ...vertex, key: 'CURVE-DOC', field: 'RATE', value: round(coupon, 2) },
        {
          ...vertex,
          key: 'CURVE-PTX',
          field: 'PRICE',
          value: round(carry.times(present(PTAX[index + 1], 'a PTAX').value), 4),
        },
      ];
    }),
  );
}

export const marketData: DemoPart = {
  name: 'curves and indexes',
  async load(database) {
    await recordObservations(
      database,
      DEMO_AUTHOR,
      [...PTAX, ...OVERNIGHT],
      'demo: published PTAX, CDI and SELIC',
    );
    const di1 = Object.entries(DI1).flatMap(([code, rates]) => daily('B3', code, 'RATE', rates));
    await recordObservations(
      database,
      DEMO_AUTHOR,
      [...di1, ...dollarCurves()],
      'demo: invented DI1 rates and dollar curves',
    );
  },
};
