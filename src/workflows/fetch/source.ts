import type { Calendar, CalendarKind } from '../../calendar/calendar.js';
import type { Day } from '../../calendar/day.js';
import type { Format } from '../../formats/format.js';

export type Service = 'anbima' | 'b3Quotes' | 'b3Files' | 'sgs' | 'ptax' | 'ibge' | 'cvm';

/** What is asked for. Both days are included. */
export interface Wanted {
  from: Day;
  to: Day;
  /** In Brasília. */
  today: Day;
  currencies: readonly string[];
}

/** One file to download. */
export interface Download {
  /** Readers take from it what the content lacks: a day, a series or a currency. */
  name: string;
  /** Follows the service's address. */
  path: string;
  /** The day, month or window that it is of, for people. */
  covers: string;
  /** For a series: its reader, and the days, or first days of months, that the reply should have by now. */
  series?: { format: Format; due: readonly Day[]; isMonthly?: boolean };
}

export interface Source {
  code: string;
  service: Service;
  /** The days on which it publishes. */
  calendar: CalendarKind;
  /** The likely reason for a missing file, where there is one. */
  whenMissing?: string;
  downloads(wanted: Wanted, calendar: Calendar): Download[];
}
