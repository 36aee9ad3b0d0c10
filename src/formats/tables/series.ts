import type { Day } from '../../calendar/day.js';
import { isMonth, type ObservationField, type ObservationRecord } from '../../market/observation.js';
import type { Decimal } from '../../math/decimal.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import type { Format, ReadOptions } from '../format.js';
import { unreadable } from '../input/input-file.js';
import { fold } from '../input/text.js';
import { readMonth } from './dates.js';
import { seriesNamedIn, seriesOf, type Series } from './series-names.js';
import { hasTable, readTable, type Row, type Table, type TableLayout } from './table.js';
import { DATE_COLUMN, dateOf, INSTRUMENT_COLUMN, SOURCE_COLUMN, typedBatches, typedRecord } from './typed.js';

const numeric = (...names: string[]): { names: string[]; numeric: true } => ({ names, numeric: true });

const FIGURES = {
  annual: numeric('annual_percent', 'taxa anual', 'taxa % a.a.', '% a.a.', 'annual rate'),
  rate: numeric('rate', 'taxa'),
  percent: numeric('percent', 'variacao', 'change', 'variacao mensal', 'percentual'),
  projection: numeric('projection', 'projecao'),
  index: numeric('index', 'numero indice', 'index number', 'indice'),
  buy: numeric('buy', 'compra', 'bid'),
  sell: numeric('sell', 'venda', 'ask'),
  value: numeric('value', 'valor', 'level', 'nivel', 'CDI', 'SELIC', 'TR', 'IBOV', 'Ibovespa', 'IDI'),
};
type Figure = keyof typeof FIGURES;
const FIGURE_COLUMNS = Object.keys(FIGURES) as Figure[];

const COLUMNS = {
  source: SOURCE_COLUMN,
  series: { names: ['series', 'serie', 'indexador', 'indicador', 'indicator'] },
  date: DATE_COLUMN,
  month: { names: ['month', 'mes', 'mes de referencia', 'competencia', 'period', 'periodo'] },
  released: { names: ['released', 'divulgacao', 'data de divulgacao', 'release date'] },
  validFrom: { names: ['valid_from', 'valido a partir de', 'vigencia'] },
  ...FIGURES,
} as const;
type Column = keyof typeof COLUMNS;

const LAYOUT: TableLayout<Column> = {
  columns: COLUMNS,
  accepts: (has) => (has('date') || has('month') || has('series')) && FIGURE_COLUMNS.some(has),
};

/** CDI and SELIC have never been this low in a year, nor this high in a day since 1994. */
const LOWEST_ANNUAL_PERCENT = 1;

/** What each column may be, of which the series has one at most. */
function candidates(column: Figure, series: Series, isProjection: boolean): readonly ObservationField[] {
  const fields: Record<Figure, readonly ObservationField[]> = {
    annual: series.key === 'TR' ? [] : ['RATE'],
    rate: ['RATE', 'PRICE'],
    percent: ['RATE', isProjection ? 'PROJECTION' : 'CHANGE'],
    projection: ['PROJECTION'],
    index: ['INDEX', 'LEVEL'],
    buy: ['BID'],
    sell: ['ASK'],
    value: series.fields.length === 1 ? series.fields : [],
  };
  return fields[column].filter((field) => series.fields.includes(field));
}

function valuesOf(
  row: Row<Column>,
  series: Series,
  isProjection: boolean,
): Partial<Record<ObservationField, Decimal>> {
  const values: Partial<Record<ObservationField, Decimal>> = {};
  for (const column of FIGURE_COLUMNS) {
    const value = row.optionalNumber(column);
    if (!value) continue;
    const [field] = candidates(column, series, isProjection);
    if (!field) {
      const usable = FIGURE_COLUMNS.filter((other) => candidates(other, series, isProjection).length > 0);
      throw invalidInput(
        `${FIGURES[column].names[0] ?? ''} does not say what figure of ${series.key} this is: name the column ${usable.map((other) => FIGURES[other].names[0]).join(' or ')}`,
      );
    }
    if (values[field]) throw invalidInput(`two columns give the ${field} of ${series.key}: keep one`);
    values[field] = value;
  }
  if (['CDI', 'SELIC'].includes(series.key) && values.RATE?.lt(LOWEST_ANNUAL_PERCENT))
    throw invalidInput(
      `${series.key} is in percent a year, such as 13.15; ${values.RATE.toFixed()} looks like a daily rate or a fraction`,
    );
  return values;
}

/** The day that a monthly figure came out and the month that it measures. Without the first, it is a backfill. */
function monthlyDates(
  row: Row<Column>,
  isProjection: boolean,
  options: ReadOptions,
): { date: Day; period: Day } {
  const period = row.has('month') ? row.read('month', readMonth) : row.read('date', readMonth);
  if (
    !row.has('month') &&
    /^\d{4}-\d\d-\d\d$|^\d\d?\D\d\d?\D\d{4}$/.test(row.text('date')) &&
    !isMonth(row.day('date'))
  )
    throw invalidInput('the date of a monthly figure may be its month or its release: add a column "month"');
  const stated =
    row.optionalDay('validFrom') ??
    row.optionalDay('released') ??
    (row.has('month') ? row.optionalDay('date') : undefined);
  const date = stated ?? (isProjection ? options.date : period);
  if (!date) throw invalidInput('a projection needs valid_from, the day it came out');
  return { date, period };
}

/** Where a table with no series column says which it is: its header, its title, its sheet, or else the file's name. */
function labelsOf(row: Row<Column>, table: Table<Column>, fileName: string): string[] {
  const title = row.header === table.header ? table.preamble.join(' ') : '';
  const heading = row.header.cells[row.header.positions.get('value') ?? -1] ?? '';
  return [heading, title, row.sheet?.name ?? '', fileName];
}

interface Labelled {
  name: string;
  isProjection: boolean;
}

function labelled(labels: readonly string[], warnings: string[]): Labelled {
  const label = labels.find((text) => seriesNamedIn(text).length > 0);
  const [name, other] = seriesNamedIn(label ?? '');
  if (!name || other) {
    throw unreadable(
      `nothing says which one series this is: add a column "series", or put it in the file's name, as in cdi.csv`,
    );
  }
  warnings.push(`read as ${name}, going by ${quoted(label?.trim() ?? '')}`);
  return { name, isProjection: labels.some((text) => /projec/.test(fold(text))) };
}

function recordOf(
  row: Row<Column>,
  label: Labelled | undefined,
  options: ReadOptions,
): ObservationRecord | undefined {
  const series = label ? seriesOf(label.name) : row.read('series', seriesOf);
  const values = valuesOf(
    row,
    series,
    row.optionalText('validFrom') !== undefined || label?.isProjection === true,
  );
  const isProjection = values.PROJECTION !== undefined;
  if (isProjection && Object.keys(values).length > 1)
    throw invalidInput(
      'a projection and a released figure need a row each, as they come out on different days',
    );
  const source = row.optionalText('source') ?? (isProjection ? 'ANBIMA' : series.publisher);
  if (!source) throw invalidInput(`source is empty, and ${series.key} has no usual publisher`);
  const dates = series.fields.includes('CHANGE')
    ? monthlyDates(row, isProjection, options)
    : { date: dateOf(row, options) };
  return typedRecord({ source, key: series.key, ...dates }, values, row.line);
}

export const seriesTable: Format = {
  code: 'series',
  description:
    'a table of an index or its projections, with the columns series, date or month, and rate, index or percent',
  detect: (sample) => hasTable(sample, LAYOUT),
  async *read(file, options) {
    const table = await readTable(file, LAYOUT);
    // Such a column may say that the rows are of several things, as a broker's are.
    const other = table.unknownColumns.find((name) =>
      INSTRUMENT_COLUMN.names.some((known) => fold(known) === fold(name)),
    );
    if (other !== undefined)
      throw unreadable(
        `a table with the column ${quoted(other)} is of quotes: it needs a column "source", and a rate or a price`,
      );
    const warnings: string[] = [];
    const labels = new Map<unknown, Labelled>();
    for (const row of table.rows) {
      if (!row.has('series') && !labels.has(row.header))
        labels.set(row.header, labelled(labelsOf(row, table, file.name), warnings));
    }
    yield { warnings };
    yield* typedBatches(table, (row) => recordOf(row, labels.get(row.header), options));
  },
};
