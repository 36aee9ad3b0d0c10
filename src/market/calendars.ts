import {
  calendarAsOf,
  type Calendar,
  type CalendarException,
  type CalendarKind,
} from '../calendar/calendar.js';
import type { Day } from '../calendar/day.js';
import { dataset, type Snapshot } from './snapshot.js';

/** In order of recording. */
export const CALENDAR_EXCEPTIONS = dataset<null, readonly CalendarException[]>(
  'calendar exceptions',
  () => '',
);

/** The calendar as known on `asOf`, with the users' exceptions. */
export function calendarOn(market: Snapshot, kind: CalendarKind, asOf: Day): Calendar {
  return market.memoIn(kind, asOf, () => calendarAsOf(kind, asOf, market.read(CALENDAR_EXCEPTIONS, null)));
}
