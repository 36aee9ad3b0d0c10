import { calendarAsOf } from '../calendar/calendar.js';
import type { Day } from '../calendar/day.js';

export const FIRST_DEMO_DAY: Day = '2026-05-29';
export const LAST_DEMO_DAY: Day = '2026-06-12';

/** Ten business days: 4 June is Corpus Christi. */
export const DEMO_DAYS = [
  ...calendarAsOf('NATIONAL', FIRST_DEMO_DAY).businessDaysIn(FIRST_DEMO_DAY, LAST_DEMO_DAY),
  LAST_DEMO_DAY,
];
