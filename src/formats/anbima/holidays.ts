import { calendarAsOf, type CalendarException } from '../../calendar/calendar.js';
import { FIRST_DAY, isWeekday, LAST_DAY, yearOf, type Day } from '../../calendar/day.js';
import { nationalHolidays } from '../../calendar/holidays.js';
import { parseText } from '../../instruments/identifiers.js';
import { groupBy } from '../../math/collections.js';
import type { Format } from '../format.js';
import { unreadable } from '../input/input-file.js';
import { hasTable, readTable } from '../tables/table.js';

const LAYOUT = {
  columns: {
    date: { names: ['Data', 'date'], required: true },
    weekday: { names: ['Dia da Semana', 'weekday'] },
    holiday: { names: ['Feriado', 'holiday'], required: true },
  },
} as const;

/** A year that lacks more of the usual holidays than this is an extract, and reopens none. */
const MOST_REOPENED = 2;

/** The usual holidays that the sheet leaves out of its years. */
function reopened(listed: ReadonlyMap<Day, string>, warnings: string[]): Day[] {
  const years = [...groupBy([...listed.keys()], yearOf).keys()].sort((a, b) => a - b);
  // A sheet from before the law that made it a holiday says nothing against Black Consciousness Day.
  const isRecent = [...listed.keys()].some((day) => day.endsWith('-11-20'));
  const last = [...listed.keys()].sort().at(-1) ?? FIRST_DAY;
  return years.flatMap((year) => {
    const absent = nationalHolidays(year, isRecent).filter((day) => !listed.has(day) && day <= last);
    if (absent.length <= MOST_REOPENED) return absent.filter(isWeekday);
    warnings.push(`${year} lacks ${absent.length} of the usual holidays, which still count`);
    return [];
  });
}

export const anbimaHolidays: Format = {
  code: 'anbima-holidays',
  description: "ANBIMA's national holidays (feriados_nacionais.xls)",
  detect: (sample) => hasTable(sample, LAYOUT),
  async *read(file, { date: knownFrom, calendarExceptions = [] }) {
    const table = await readTable(file, LAYOUT);
    const listed = new Map(
      table
        .mapRows((row): [Day, string][] => {
          const isFootnote = row.optionalText('holiday') === undefined && /\p{L}{4}/u.test(row.cells.join());
          return isFootnote ? [] : [[row.day('date'), parseText(row.text('holiday'), 'holiday')]];
        })
        .flat(),
    );
    const warnings: string[] = [];
    const known = calendarAsOf('NATIONAL', LAST_DAY, calendarExceptions);
    const differences: Omit<CalendarException, 'calendar' | 'knownFrom'>[] = [
      ...[...listed].map(([date, reason]) => ({ date, isBusinessDay: false, reason })),
      ...reopened(listed, warnings).map((date) => ({
        date,
        isBusinessDay: true,
        reason: "Not in ANBIMA's holiday sheet",
      })),
    ].filter(({ date, isBusinessDay }) => known.isBusinessDay(date) !== isBusinessDay);
    const changes = differences.map(
      ({ date, isBusinessDay }) => `${date} becomes ${isBusinessDay ? 'a business day' : 'a holiday'}`,
    );
    if (changes.length === 0) {
      yield { warnings: [...warnings, `its ${listed.size} holidays agree with the calendar`] };
      return;
    }
    // Without a day to count from, the change would reprice valuations made before anyone knew of it.
    if (!knownFrom)
      throw unreadable(
        `it changes the calendar (${changes[0] ?? ''}), so give the import a date: the first day on which valuations count the change`,
        changes,
      );
    yield {
      calendarExceptions: differences.map((difference) => ({
        ...difference,
        calendar: 'NATIONAL',
        knownFrom,
      })),
      warnings: [...warnings, ...changes.map((change) => `${change}, for valuations from ${knownFrom} on`)],
    };
  },
};
