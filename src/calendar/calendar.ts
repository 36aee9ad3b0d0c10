import { invalidInput } from '../math/refusal.js';
import {
  dayNumber,
  FIRST_DAY,
  FIRST_YEAR,
  fromDayNumber,
  LAST_DAY,
  LAST_YEAR,
  makeDay,
  weekdayOfNumber,
  type Day,
} from './day.js';
import { BLACK_CONSCIOUSNESS_KNOWN_FROM, exchangeHolidays, nationalHolidays } from './holidays.js';

export const CALENDAR_KINDS = ['NATIONAL', 'EXCHANGE'] as const;
export type CalendarKind = (typeof CALENDAR_KINDS)[number];

/** A day that the rules get wrong. A national exception holds for the exchange too. */
export interface CalendarException {
  calendar: CalendarKind;
  date: Day;
  isBusinessDay: boolean;
  /** Valuations dated before this day do not count it. */
  knownFrom: Day;
  reason: string;
}

const OFFSET = dayNumber(FIRST_DAY);
const LENGTH = dayNumber(LAST_DAY) - OFFSET + 1;
const indexOf = (day: Day): number => dayNumber(day) - OFFSET;

export class Calendar {
  /** For each day, how many business days come before it. */
  private readonly before = new Int32Array(LENGTH + 1);

  constructor(open: Uint8Array) {
    let count = 0;
    open.forEach((isOpen, index) => (this.before[index + 1] = count += isOpen));
  }

  isBusinessDay(day: Day): boolean {
    return this.isOpen(indexOf(day));
  }

  /** du: counts `from` and leaves out `to`. Negative when `to` comes first. */
  businessDays(from: Day, to: Day): number {
    return this.countBefore(indexOf(to)) - this.countBefore(indexOf(from));
  }

  /** The business day `count` business days later, or earlier when negative. */
  addBusinessDays(day: Day, count: number): Day {
    const step = Math.sign(count);
    let index = indexOf(day);
    for (let left = Math.abs(count); left > 0;) {
      index += step;
      if (this.isOpen(index)) left--;
    }
    return fromDayNumber(index + OFFSET);
  }

  /** The day itself, or the next business day. */
  following(day: Day): Day {
    return this.isBusinessDay(day) ? day : this.addBusinessDays(day, 1);
  }

  /** The day itself, or the business day before. */
  preceding(day: Day): Day {
    return this.isBusinessDay(day) ? day : this.addBusinessDays(day, -1);
  }

  /** The business days that `businessDays` counts. */
  businessDaysIn(from: Day, to: Day): Day[] {
    const days: Day[] = [];
    for (let index = indexOf(from), end = indexOf(to); index < end; index++) {
      if (this.isOpen(index)) days.push(fromDayNumber(index + OFFSET));
    }
    return days;
  }

  private isOpen(index: number): boolean {
    return this.countBefore(index + 1) > this.countBefore(index);
  }

  private countBefore(index: number): number {
    const count = this.before[index];
    if (count === undefined) throw invalidInput(`the calendar runs from ${FIRST_DAY} to ${LAST_DAY}`);
    return count;
  }
}

function buildCalendar(
  kind: CalendarKind,
  withBlackConsciousness: boolean,
  exceptions: readonly CalendarException[],
): Calendar {
  const open = new Uint8Array(LENGTH).map((_, index) => (weekdayOfNumber(index + OFFSET) % 6 === 0 ? 0 : 1));
  const applyExceptions = (calendar: CalendarKind): void => {
    for (const exception of exceptions) {
      if (exception.calendar === calendar) open[indexOf(exception.date)] = exception.isBusinessDay ? 1 : 0;
    }
  };
  for (let year = FIRST_YEAR; year <= LAST_YEAR; year++) {
    for (const holiday of nationalHolidays(year, withBlackConsciousness)) open[indexOf(holiday)] = 0;
  }
  applyExceptions('NATIONAL');
  if (kind === 'EXCHANGE') {
    for (let year = FIRST_YEAR; year <= LAST_YEAR; year++) {
      open[open.lastIndexOf(1, indexOf(makeDay(year, 12, 31)))] = 0;
      for (const holiday of exchangeHolidays(year)) open[indexOf(holiday)] = 0;
    }
    applyExceptions('EXCHANGE');
  }
  return new Calendar(open);
}

const MAX_KEPT = 16;
const built = new Map<string, Calendar>();

/** The calendar as it was known on `asOf`. Of two exceptions for one day, the later in the list wins. */
export function calendarAsOf(
  kind: CalendarKind,
  asOf: Day,
  exceptions: readonly CalendarException[] = [],
): Calendar {
  const withBlackConsciousness = asOf >= BLACK_CONSCIOUSNESS_KNOWN_FROM;
  const known = exceptions.filter((exception) => exception.knownFrom <= asOf);
  let key: string = withBlackConsciousness ? kind : `old ${kind}`;
  for (const { calendar, date, isBusinessDay } of known)
    key += ` ${calendar}${date}${isBusinessDay ? '+' : '-'}`;
  let calendar = built.get(key);
  if (!calendar) {
    if (built.size >= MAX_KEPT) built.clear();
    calendar = buildCalendar(kind, withBlackConsciousness, known);
    built.set(key, calendar);
  }
  return calendar;
}
