import { calendarAsOf } from '../../calendar/calendar.js';
import { addDays, type Day } from '../../calendar/day.js';
import type { ObservationField, ObservationRecord } from '../../market/observation.js';
import { toRecord, type TypedFigure } from '../../market/typed-figure.js';
import type { Decimal } from '../../math/decimal.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import type { Batch, ReadOptions } from '../format.js';
import { unreadable } from '../input/input-file.js';
import type { Row, Table } from './table.js';

export const SOURCE_COLUMN = {
  names: ['source', 'fonte', 'broker', 'corretora', 'institution', 'instituicao', 'vendor', 'fornecedor'],
} as const;
export const DATE_COLUMN = {
  names: ['date', 'data', 'reference date', 'data de referencia', 'data referencia', 'data base'],
} as const;
export const INSTRUMENT_COLUMN = {
  names: ['instrument', 'ativo', 'instrumento', 'asset', 'papel', 'ticker', 'code', 'codigo'],
} as const;

/** The ways to say how far off a vertex or an expiry is, beside its date. */
export const TERM_COLUMNS = {
  businessDays: { names: ['business_days', 'du', 'dias uteis', 'prazo du', 'prazo em dias uteis'] },
  calendarDays: { names: ['calendar_days', 'dc', 'dias corridos', 'prazo dc', 'prazo em dias corridos'] },
} as const;
const LONGEST_TERM = 36_600;

/** The row's day or, in a table with no such column, the import's. */
export function dateOf<C extends string>(row: Row<C | 'date'>, options: ReadOptions): Day {
  if (row.has('date')) return row.day('date');
  if (options.date) return options.date;
  throw invalidInput('date is missing: add the column, or give the import a date');
}

export function requireSource<C extends string>(table: Table<C | 'source'>): void {
  if (!table.header.positions.has('source'))
    throw unreadable(
      `line ${table.header.line}: add a column "source" (or "fonte") that says who gave the figures`,
    );
}

/** No term has a fraction, so the mark in a typed 1.008 separates thousands. */
function readTerm<C extends string>(row: Row<C>, column: C): number | undefined {
  if (row.optionalText(column) === undefined) return undefined;
  return row.read(column, (cell) => {
    const isWhole = /^\d+([.,]0{1,2})?$/.test(cell);
    const isGrouped = /^[1-9]\d?[.,]\d{3}$/.test(cell) && !row.holdsNumber(column);
    const days = isWhole ? parseInt(cell) : Number(cell.replace(/\D/, ''));
    if ((isWhole || isGrouped) && days <= LONGEST_TERM) return days;
    throw invalidInput(`expected a whole number of days up to ${LONGEST_TERM}, got ${quoted(cell)}`);
  });
}

/** The day that a row points to, by its date or its term. Where it gives several, they must agree. */
export function termEndOf<C extends string>(
  row: Row<C | 'end' | keyof typeof TERM_COLUMNS>,
  date: Day,
  options: ReadOptions,
): Day | undefined {
  const calendar = calendarAsOf('NATIONAL', date, options.calendarExceptions);
  const [businessDays, calendarDays] = [readTerm(row, 'businessDays'), readTerm(row, 'calendarDays')];
  const counted = calendarDays === undefined ? undefined : addDays(date, calendarDays);
  const end = row.optionalDay('end') ?? counted;
  if (end === undefined)
    return businessDays === undefined
      ? undefined
      : calendar.addBusinessDays(calendar.following(date), businessDays);
  if (counted !== undefined && counted !== end)
    throw invalidInput(`${calendarDays ?? 0} calendar days from ${date} end on ${counted}, not on ${end}`);
  if (businessDays !== undefined && calendar.businessDays(date, end) !== businessDays)
    throw invalidInput(
      `${end} is ${calendar.businessDays(date, end)} business days from ${date}, not ${businessDays}`,
    );
  return end;
}

/** A row's figures as one record, each checked as `recordObservations` checks it. */
export function typedRecord(
  subject: Omit<TypedFigure, 'field' | 'value'>,
  values: Partial<Record<ObservationField, Decimal | undefined>>,
  line: number,
): ObservationRecord | undefined {
  let record: ObservationRecord | undefined;
  for (const field of Object.keys(values) as ObservationField[]) {
    const value = values[field];
    if (!value) continue;
    const next = toRecord({ field, value, ...subject }, line);
    if (record) Object.assign(record.figures, next.figures);
    else record = next;
  }
  return record;
}

/** What a table of figures holds. A row with none, as for a bond that nobody quoted, is left out with a warning. */
export function* typedBatches<C extends string>(
  table: Table<C>,
  read: (row: Row<C>) => ObservationRecord | undefined,
): Iterable<Batch> {
  const { warnings } = table;
  let count = 0;
  for (const part of table.mapInParts((row) => ({ record: read(row), where: row.where }))) {
    for (const { record, where } of part)
      if (!record) warnings.push(`${where}: left out, as it has no figures`);
    const records = part.flatMap(({ record }) => record ?? []);
    count += records.length;
    yield { records, warnings: warnings.splice(0), typed: true };
  }
  if (count === 0) throw unreadable('no row has a figure');
}
