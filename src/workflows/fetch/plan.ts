import type { Calendar, CalendarKind } from '../../calendar/calendar.js';
import { addDays, type Day } from '../../calendar/day.js';
import { PTAX_CURRENCIES } from '../../formats/official/names.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import type { Download, Source, Wanted } from './source.js';
import { SOURCES } from './sources.js';

export const MAX_DOWNLOADS = 2500;
const EARLIEST_DAY: Day = '1980-01-01';

export interface Plan {
  downloads: { source: Source; download: Download }[];
  /** The sources that publish on none of the days. */
  closed: string[];
}

/** @param names codes, or what comes before their dash: "b3" is all of B3's. None means all. */
export function chooseSources(names: readonly string[] = []): Source[] {
  const isNamed = ({ code }: Source, name: string): boolean =>
    `${code}-`.startsWith(`${name.toLowerCase()}-`);
  const unknown = names.find((name) => !SOURCES.some((source) => isNamed(source, name)));
  if (unknown !== undefined)
    throw invalidInput(
      `there is no source ${quoted(unknown)}: choose from ${SOURCES.map(({ code }) => code).join(', ')}`,
    );
  return SOURCES.filter((source) => names.length === 0 || names.some((name) => isNamed(source, name)));
}

export function checkWanted({ from, to, today, currencies }: Wanted): void {
  if (from > to) throw invalidInput(`the first day, ${from}, is after the last, ${to}`);
  if (to > today) throw invalidInput(`${to} has not come yet: today is ${today} in Brasília`);
  if (from < EARLIEST_DAY) throw invalidInput(`nothing can be fetched from before ${EARLIEST_DAY}`);
  const unknown = currencies.find((currency) => !PTAX_CURRENCIES.has(currency));
  if (unknown !== undefined)
    throw invalidInput(
      `PTAX has no currency ${quoted(unknown)}: choose from ${[...PTAX_CURRENCIES.keys()].join(', ')}`,
    );
}

export function planDownloads(
  sources: readonly Source[],
  wanted: Wanted,
  calendars: Record<CalendarKind, Calendar>,
): Plan {
  checkWanted(wanted);
  const open = sources.filter(
    ({ calendar }) => calendars[calendar].businessDays(wanted.from, addDays(wanted.to, 1)) > 0,
  );
  const downloads = open.flatMap((source) =>
    source.downloads(wanted, calendars[source.calendar]).map((download) => ({ source, download })),
  );
  if (downloads.length > MAX_DOWNLOADS) {
    throw invalidInput(
      `that is ${downloads.length} files, and one run takes up to ${MAX_DOWNLOADS}: ask for fewer days or sources`,
    );
  }
  return { downloads, closed: sources.filter((source) => !open.includes(source)).map(({ code }) => code) };
}
