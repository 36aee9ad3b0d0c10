import { Ctx, Int, Resolver } from 'type-graphql';
import { CalendarExceptionResult, CalendarExceptionType, CalendarKindEnum } from '../schema/calendar.js';
import { DateScalar } from '../schema/scalars.js';
import type { CalendarException, CalendarKind } from '../src/calendar/calendar.js';
import type { Day } from '../src/calendar/day.js';
import { calendarOn } from '../src/market/calendars.js';
import { calendarExceptions } from '../src/store/queries/calendar-exceptions.js';
import { recordCalendarException } from '../src/workflows/record-calendar-exception.js';
import type { Context } from './context.js';
import { Needs, Read, Takes, Write } from './decorators.js';

@Resolver()
export class CalendarResolver {
  @Read(() => Int, 'Counts `from` and leaves out `to`, on the holidays known on `asOf` (default: `from`).')
  async businessDays(
    @Ctx() context: Context,
    @Needs('from', () => DateScalar, 'The first day.') from: Day,
    @Needs(
      'to',
      () => DateScalar,
      'The day after the last. If it comes before `from`, the count is negative.',
    )
    to: Day,
    @Needs('calendar', () => CalendarKindEnum, 'Whose holidays count.', 'NATIONAL') kind: CalendarKind,
    @Takes('asOf', () => DateScalar, 'Holidays announced after this day are not counted.') asOf?: Day | null,
  ): Promise<number> {
    return (await context.view()).evaluate((market) =>
      calendarOn(market, kind, asOf ?? from).businessDays(from, to),
    );
  }

  @Read(() => [CalendarExceptionType], 'The exceptions that users added, in the order they came.')
  async calendarExceptions(@Ctx() context: Context): Promise<readonly CalendarException[]> {
    return (await context.view()).load(calendarExceptions, null);
  }

  @Write('price', () => CalendarExceptionResult, 'Adds a holiday, or calls one off.')
  recordCalendarException(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => CalendarExceptionType, 'The exception.') input: CalendarExceptionType,
  ): Promise<CalendarException> {
    return recordCalendarException(database, caller.name, input);
  }
}
