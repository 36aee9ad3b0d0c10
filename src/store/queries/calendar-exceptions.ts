import type { CalendarException } from '../../calendar/calendar.js';
import { defineQuery } from '../query.js';

export const calendarExceptions = defineQuery<null, readonly CalendarException[]>(
  async ({ sql, revision }, keys) => {
    const rows = await sql.rows<CalendarException>(
      'SELECT calendar, date, is_business_day, known_from, reason FROM calendar_exception WHERE revision <= $1 ORDER BY id',
      [revision],
    );
    return keys.map(() => rows);
  },
);
