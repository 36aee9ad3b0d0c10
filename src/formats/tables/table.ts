import type { Day } from '../../calendar/day.js';
import type { Decimal } from '../../math/decimal.js';
import { invalidInput, Problems, quoted, Refusal } from '../../math/refusal.js';
import type { Sample } from '../format.js';
import { readWhole, unreadable, type InputFile } from '../input/input-file.js';
import type { RawRow, Sheet } from '../input/sheet.js';
import { decodeText, fold, LINE_BREAK } from '../input/text.js';
import { readSheets } from '../input/workbook.js';
import { readDay } from './dates.js';
import { DELIMITERS, parseDelimited, splitLine } from './delimited.js';
import { inferDecimalMark, readNumber, type DecimalMark } from './numbers.js';

export const MAX_TABLE_BYTES = 64 * 2 ** 20;
const MAX_LINES_ABOVE_HEADER = 50;
const ROWS_A_PART = 2000;
const MOST_PADDED = 100;
const NO_VALUE = /^(-{0,3}|n\/?[da]|null)$/i;

export interface Column {
  /** Its headers, the first being the one that messages use. Case, accents and punctuation do not count. */
  names: readonly string[];
  /** The header must have it, and that is how the table is recognised. */
  required?: boolean;
  numeric?: boolean;
}

export interface TableLayout<C extends string> {
  columns: Record<C, Column>;
  /** The publisher's own mark, for when no number in the file shows which is in use. */
  decimalMark?: DecimalMark;
  /** What else a header must meet, such as having one of several columns. */
  accepts?(has: (column: C) => boolean): boolean;
}

interface Header<C extends string> {
  line: number;
  cells: string[];
  positions: Map<C, number>;
}

/** A header and what lies around it: a whole text file, or one sheet. */
interface Section<C extends string> {
  header: Header<C>;
  preamble: readonly string[];
  body: readonly (RawRow & { where?: string })[];
  sheet?: Sheet;
}

const widthOf = ({ cells }: Header<string>): number => cells.findLastIndex((cell) => cell !== '') + 1;

export class Row<C extends string> {
  readonly line: number;
  /** For messages: the line, with its sheet if there are several. */
  readonly where: string;
  readonly cells: readonly string[];
  readonly header: Header<C>;
  readonly sheet: Sheet | undefined;
  private readonly numbers: RawRow['numbers'];

  constructor(
    raw: Section<C>['body'][number],
    section: Section<C>,
    private readonly table: Table<C>,
  ) {
    this.line = raw.line;
    this.where = raw.where ?? `line ${raw.line}`;
    this.cells = raw.cells;
    this.numbers = raw.numbers;
    this.header = section.header;
    this.sheet = section.sheet;
  }

  /** Whether its header has the column. */
  has(column: C): boolean {
    return this.header.positions.has(column);
  }

  /** Whether a spreadsheet holds the cell as a number, not as text. */
  holdsNumber(column: C): boolean {
    return this.numbers?.has(this.header.positions.get(column) ?? -1) ?? false;
  }

  optionalText(column: C): string | undefined {
    const cell = this.cells[this.header.positions.get(column) ?? -1];
    return cell === undefined || NO_VALUE.test(cell) ? undefined : cell;
  }

  text(column: C): string {
    const cell = this.optionalText(column);
    if (cell === undefined) throw invalidInput(`${this.table.nameOf(column)} is empty`);
    return cell;
  }

  number(column: C): Decimal {
    return this.read(column, (cell) =>
      readNumber(cell, this.holdsNumber(column) ? '.' : this.table.decimalMark),
    );
  }

  optionalNumber(column: C): Decimal | undefined {
    return this.optionalText(column) === undefined ? undefined : this.number(column);
  }

  day(column: C): Day {
    return this.read(column, readDay);
  }

  optionalDay(column: C): Day | undefined {
    return this.optionalText(column) === undefined ? undefined : this.day(column);
  }

  /** Reads a cell that must be there, naming its column in any refusal. */
  read<T>(column: C, parse: (cell: string) => T): T {
    const cell = this.text(column);
    try {
      return parse(cell);
    } catch (error) {
      throw error instanceof Refusal ? invalidInput(`${this.table.nameOf(column)}: ${error.message}`) : error;
    }
  }
}

export class Table<C extends string> {
  /** Without empty rows and repeats of the header. */
  readonly rows: Row<C>[];
  readonly decimalMark: DecimalMark | undefined;
  /** How many columns the header names. */
  readonly width: number;
  /** In a workbook, that of the first sheet that has the table. Each row knows its own. */
  readonly header: Header<C>;
  /** The lines above the header. */
  readonly preamble: readonly string[];

  constructor(
    private readonly layout: TableLayout<C>,
    private readonly sections: readonly Section<C>[],
  ) {
    const [first] = sections;
    if (!first) throw unreadable(`no header was found in the first ${MAX_LINES_ABOVE_HEADER} lines`);
    this.header = first.header;
    this.preamble = first.preamble;
    this.width = widthOf(first.header);
    this.rows = sections.flatMap((section) =>
      section.body
        .filter(
          ({ cells }) =>
            cells.some((cell) => cell !== '' && cell !== '\x1a') &&
            section.header.cells.some((name, index) => name !== (cells[index] ?? '')),
        )
        .map((raw) => new Row(raw, section, this)),
    );
    const numeric = (Object.keys(layout.columns) as C[]).filter((column) => layout.columns[column].numeric);
    const mark = inferDecimalMark(
      this.rows.flatMap((row) =>
        numeric.flatMap((column) => (row.holdsNumber(column) ? [] : (row.optionalText(column) ?? []))),
      ),
    );
    this.decimalMark = mark === 'mixed' ? undefined : (mark ?? layout.decimalMark);
  }

  nameOf(column: C): string {
    return this.layout.columns[column].names[0] ?? column;
  }

  /** The headers that the layout does not know. */
  get unknownColumns(): string[] {
    const names = this.sections.flatMap(({ header }) => {
      const known = new Set(header.positions.values());
      return header.cells.filter((name, index) => name !== '' && !known.has(index));
    });
    return [...new Set(names)];
  }

  /** A warning for each of `unknownColumns`. */
  get warnings(): string[] {
    return this.unknownColumns.map((name) => `the column ${quoted(name)} was not read`);
  }

  /** Reads every row, then refuses the file with all the bad ones together. */
  mapRows<T>(read: (row: Row<C>) => T): T[] {
    return [...this.mapInParts(read)].flat();
  }

  /** `mapRows` a part at a time, so that other work goes on meanwhile. The refusal comes before the last part. */
  *mapInParts<T>(read: (row: Row<C>) => T): Iterable<T[]> {
    if (this.rows.length === 0)
      throw unreadable(`there are no rows below the header on line ${this.header.line}`);
    const problems = new Problems();
    const results: T[] = [];
    for (const row of this.rows) {
      if (results.length >= ROWS_A_PART) yield results.splice(0);
      problems.check(row.where, () => {
        const width = widthOf(row.header);
        // In a sheet no separator can have shifted the cells, so what lies beside the table is a note.
        if (!row.sheet && row.cells.slice(width).some((cell) => cell !== '')) {
          throw invalidInput(
            `it has more cells than the header's ${width}; a number that holds the separator needs quotation marks`,
          );
        }
        results.push(read(row));
      });
    }
    problems.throwIfAny('UNREADABLE_FILE');
    yield results;
  }
}

/** Where each column of the layout is, if these cells are its header. */
function matchHeader<C extends string>(
  cells: readonly string[],
  layout: TableLayout<C>,
): Map<C, number> | undefined {
  const folded = cells.map(fold);
  const positions = new Map<C, number>();
  let twice: string | undefined;
  for (const [column, { names, required }] of Object.entries(layout.columns) as [C, Column][]) {
    const wanted = names.map(fold);
    const [first, second] = folded.flatMap((name, index) => (wanted.includes(name) ? [index] : []));
    if (first === undefined && required) return undefined;
    if (first !== undefined) positions.set(column, first);
    if (first !== undefined && second !== undefined)
      twice = `the columns ${quoted(cells[first] ?? '')} and ${quoted(cells[second] ?? '')} mean the same: keep one`;
  }
  if (layout.accepts?.((column) => positions.has(column)) === false) return undefined;
  if (twice) throw unreadable(twice);
  return positions;
}

function findHeader<C extends string>(
  lines: readonly string[],
  layout: TableLayout<C>,
): (Header<C> & { delimiter: string }) | undefined {
  for (const [index, text] of lines.entries()) {
    for (const delimiter of DELIMITERS.filter((candidate) => text.includes(candidate))) {
      const cells = splitLine(text, delimiter);
      const positions = matchHeader(cells, layout);
      if (positions) return { line: index + 1, cells, positions, delimiter };
    }
  }
  return undefined;
}

const topLines = (text: string): string[] => text.split(LINE_BREAK, MAX_LINES_ABOVE_HEADER + 1);

function sheetSection<C extends string>(sheet: Sheet, layout: TableLayout<C>): Section<C> | undefined {
  for (const [index, { line, cells }] of sheet.rows.slice(0, MAX_LINES_ABOVE_HEADER + 1).entries()) {
    const positions = matchHeader(cells, layout);
    if (!positions) continue;
    const preamble = sheet.rows.slice(0, index).map((row) => row.cells.join('\t'));
    // A sheet keeps no empty cells at the end of a row, which would pass for a line that is cut off.
    const body = sheet.rows.slice(index + 1).map((row) => ({
      ...row,
      cells: row.cells.concat(
        Array<string>(Math.max(Math.min(cells.length, MOST_PADDED) - row.cells.length, 0)).fill(''),
      ),
    }));
    return { header: { line, cells, positions }, preamble, body, sheet };
  }
  return undefined;
}

export function hasTable<C extends string>(sample: Sample, layout: TableLayout<C>): boolean {
  if (!sample.sheets) return findHeader(topLines(sample.text), layout) !== undefined;
  return sample.sheets.some(({ rows }) =>
    rows.slice(0, MAX_LINES_ABOVE_HEADER + 1).some(({ cells }) => matchHeader(cells, layout)),
  );
}

async function textSection<C extends string>(
  file: InputFile,
  layout: TableLayout<C>,
): Promise<Section<C> | undefined> {
  const text = decodeText(await readWhole(file, MAX_TABLE_BYTES));
  const top = topLines(text);
  const header = findHeader(top, layout);
  return (
    header && {
      header,
      preamble: top.slice(0, header.line - 1),
      body: parseDelimited(text, header.delimiter, header.line + 1),
    }
  );
}

/** Reads a table in any usual encoding and separator, or from every sheet that has it, below any title. */
export async function readTable<C extends string>(
  file: InputFile,
  layout: TableLayout<C>,
): Promise<Table<C>> {
  const sheets = await readSheets(file);
  const sections = sheets?.map((sheet) => sheetSection(sheet, layout)) ?? [await textSection(file, layout)];
  return new Table(
    layout,
    sections.filter((section) => section !== undefined),
  );
}
