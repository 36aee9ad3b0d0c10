import { addDays, isDay, makeDay, startOfMonth, type Day } from '../../calendar/day.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import { fold } from '../input/text.js';

const MONTH_NAMES = [
  'jan',
  'fev|feb',
  'mar',
  'abr|apr',
  'mai|may',
  'jun',
  'jul',
  'ago|aug',
  'set|sep',
  'out|oct',
  'nov',
  'dez|dec',
].map((names) => new RegExp(`^(${names})`));
const TIME_OF_DAY = /[T ]\d{1,2}:\d{2}(:\d{2}(\.\d+)?)?( ?[AP]M)?(Z|[+-]\d{2}:?\d{2})?$/i;
const SPREADSHEET_EPOCH: Day = '1899-12-30';

/** 1 to 12 for a month's number or its Portuguese or English name; otherwise a number that is no month. */
export function monthNumber(text: string): number {
  return /^\d+$/.test(text) ? Number(text) : MONTH_NAMES.findIndex((name) => name.test(fold(text))) + 1;
}

function partsOf(text: string): (string | undefined)[] {
  const yearFirst =
    /^(\d{4})(\d{2})(\d{2})$/.exec(text) ?? /^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})$/.exec(text);
  if (yearFirst) return yearFirst.slice(1);
  const dayFirst = /^(\d{1,2})(?: de |[-/. ])(\d{1,2}|\p{L}{3,9})\.?(?: de |[-/. ])(\d{4}|\d{2})$/u.exec(
    text,
  );
  if (dayFirst) return dayFirst.slice(1).reverse();
  const [, month, day, year] = /^(\p{L}{3,9})\.? (\d{1,2}),? (\d{4})$/u.exec(text) ?? [];
  return [year, month, day];
}

/** Reads 2025-02-11, 20250211, 11/02/2025, 11-fev-2025 or a spreadsheet's serial number. Never month first. */
export function readDay(cell: string): Day {
  const text = cell.length <= 60 ? cell.trim().replace(TIME_OF_DAY, '') : '';
  // Serial numbers from 1954 to 2119: anything else of five digits is more likely a slip.
  if (/^[2-7]\d{4}([.,]0+)?$/.test(text)) return addDays(SPREADSHEET_EPOCH, Number(text.slice(0, 5)));
  const [year, month, day] = partsOf(text);
  if (year && month && day) {
    if (year.length === 2)
      throw invalidInput(`the date ${quoted(cell)} is ambiguous: write the year in full`);
    const found = makeDay(Number(year), monthNumber(month), Number(day));
    if (isDay(found)) return found;
    if (isDay(makeDay(Number(year), Number(day), Number(month)))) {
      throw invalidInput(
        `the date ${quoted(cell)} has the month first: write dates as YYYY-MM-DD or DD/MM/YYYY`,
      );
    }
  }
  throw invalidInput(`expected a date such as 2025-02-11 or 11/02/2025, got ${quoted(cell)}`);
}

/** The first day of a month written 2025-02, 202502, 02/2025 or fev/2025, or as any of its days. */
export function readMonth(cell: string): Day {
  const text = cell.slice(0, 60).trim();
  const [year, month] =
    /^(\d{4})[-/.]?(\d{2})$/.exec(text)?.slice(1) ??
    /^(\d{1,2}|\p{L}{3,9})\.?(?: de |[-/. ])(\d{4}|\d{2})$/u.exec(text)?.slice(1).reverse() ??
    [];
  if (!year || !month) return startOfMonth(readDay(cell));
  if (year.length === 2) throw invalidInput(`the month ${quoted(cell)} is ambiguous: write the year in full`);
  const first = makeDay(Number(year), monthNumber(month), 1);
  if (isDay(first)) return first;
  throw invalidInput(`expected a month such as 2025-02 or 02/2025, got ${quoted(cell)}`);
}
