import type { Day } from '../../calendar/day.js';
import type { Decimal } from '../../math/decimal.js';
import { invalidInput, Problems, quoted, Refusal } from '../../math/refusal.js';
import type { Sample } from '../format.js';
import { readWhole, unreadable, type InputFile } from '../input/input-file.js';
import { decodeText, fold, LINE_BREAK } from '../input/text.js';
import { readDay } from './dates.js';
import { DELIMITERS, parseDelimited, splitLine, type RawRow } from './delimited.js';
import { inferDecimalMark, readNumber, type DecimalMark } from './numbers.js';

export const MAX_TABLE_BYTES = 64 * 2 ** 20;
const MAX_LINES_ABOVE_HEADER = 50;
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
}

interface Header<C extends string> {
  line: number;
  cells: string[];
  positions: Map<C, number>;
}

export class Row<C extends string> {
  constructor(
    readonly line: number,
    readonly cells: readonly string[],
    private readonly table: Table<C>,
  ) {}

  optionalText(column: C): string | undefined {
    const cell = this.cells[this.table.header.positions.get(column) ?? -1];
    return cell === undefined || NO_VALUE.test(cell) ? undefined : cell;
  }

  text(column: C): string {
    const cell = this.optionalText(column);
    if (cell === undefined) throw invalidInput(`${this.table.nameOf(column)} is empty`);
    return cell;
  }

  number(column: C): Decimal {
    return this.read(column, (cell) => readNumber(cell, this.table.decimalMark));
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

  constructor(
    private readonly layout: TableLayout<C>,
    readonly header: Header<C>,
    /** The lines above the header. */
    readonly preamble: readonly string[],
    body: readonly RawRow[],
  ) {
    this.width = header.cells.findLastIndex((cell) => cell !== '') + 1;
    this.rows = body
      .filter(
        ({ cells }) =>
          cells.some((cell) => cell !== '' && cell !== '\x1a') &&
          header.cells.some((name, index) => name !== (cells[index] ?? '')),
      )
      .map(({ line, cells }) => new Row(line, cells, this));
    const numeric = [...header.positions]
      .filter(([column]) => layout.columns[column].numeric)
      .map(([, index]) => index);
    const mark = inferDecimalMark(
      this.rows.flatMap(({ cells }) => numeric.map((index) => cells[index] ?? '')),
    );
    this.decimalMark = mark === 'mixed' ? undefined : (mark ?? layout.decimalMark);
  }

  nameOf(column: C): string {
    return this.layout.columns[column].names[0] ?? column;
  }

  /** The headers that the layout does not know. */
  get unknownColumns(): string[] {
    const known = new Set(this.header.positions.values());
    return this.header.cells.filter((name, index) => name !== '' && !known.has(index));
  }

  /** Reads every row, then refuses the file with all the bad ones together. */
  mapRows<T>(read: (row: Row<C>) => T): T[] {
    if (this.rows.length === 0)
      throw unreadable(`there are no rows below the header on line ${this.header.line}`);
    const problems = new Problems();
    const results: T[] = [];
    for (const row of this.rows) {
      problems.check(`line ${row.line}`, () => {
        if (row.cells.slice(this.width).some((cell) => cell !== '')) {
          throw invalidInput(
            `it has more cells than the header's ${this.width}; a number that holds the separator needs quotation marks`,
          );
        }
        results.push(read(row));
      });
    }
    problems.throwIfAny('UNREADABLE_FILE');
    return results;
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

export function hasTable<C extends string>(sample: Sample, layout: TableLayout<C>): boolean {
  return findHeader(topLines(sample.text), layout) !== undefined;
}

/** Reads a table in any usual encoding and separator, below any title. */
export async function readTable<C extends string>(
  file: InputFile,
  layout: TableLayout<C>,
): Promise<Table<C>> {
  const text = decodeText(await readWhole(file, MAX_TABLE_BYTES));
  const top = topLines(text);
  const header = findHeader(top, layout);
  if (!header) throw unreadable(`no header was found in the first ${MAX_LINES_ABOVE_HEADER} lines`);
  return new Table(
    layout,
    header,
    top.slice(0, header.line - 1),
    parseDelimited(text, header.delimiter, header.line + 1),
  );
}
