import type { CalendarException } from '../calendar/calendar.js';
import { parseText } from '../instruments/identifiers.js';
import type { Database } from '../store/database.js';
import { CalendarExceptionRow } from '../store/entities/market.js';

export async function recordCalendarException(
  database: Database,
  author: string,
  input: CalendarException,
): Promise<CalendarException> {
  const { calendar, date, isBusinessDay, knownFrom } = input;
  const exception = { calendar, date, isBusinessDay, knownFrom, reason: parseText(input.reason, 'reason') };
  await database.write(author, (writer) =>
    writer.sql.insert(CalendarExceptionRow, {
      ...exception,
      revision: writer.record('record calendar exception', { calendar, date }),
    }),
  );
  return exception;
}
