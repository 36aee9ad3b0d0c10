import type { CalendarKind } from '../src/calendar/calendar.js';
import type { Day } from '../src/calendar/day.js';
import { Always, defineEnum, Input, Output } from './decorators.js';
import { resultUnion } from './refusal.js';
import { DateScalar } from './scalars.js';

export const CalendarKindEnum = defineEnum<CalendarKind>('CalendarKind', 'Whose holidays count.', {
  NATIONAL: "The financial system's, on which interest accrues and quotas are published.",
  EXCHANGE: "B3's trading days: the national calendar, less the exchange's own closures.",
});

@Output('CalendarException', "A day that overrides the calendar's rules.")
@Input(
  'CalendarExceptionInput',
  "A day that overrides the calendar's rules. A later one for the same day wins.",
)
export class CalendarExceptionType {
  @Always(() => CalendarKindEnum, 'A national exception holds for the exchange too.') calendar!: CalendarKind;
  @Always(() => DateScalar, 'The day.') date!: Day;
  @Always(() => Boolean, 'False for a new holiday, true for one that was called off.')
  isBusinessDay!: boolean;
  @Always(() => DateScalar, 'Valuations dated before this day do not count it.') knownFrom!: Day;
  @Always(() => String, 'The law or notice behind it.') reason!: string;
}

export const CalendarExceptionResult = resultUnion(
  'CalendarExceptionResult',
  CalendarExceptionType,
  'CalendarException',
);
