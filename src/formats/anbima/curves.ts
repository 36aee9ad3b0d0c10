import { calendarAsOf } from '../../calendar/calendar.js';
import type { Day } from '../../calendar/day.js';
import { SVENSSON_PARAMETERS } from '../../market/curves/svensson.js';
import type { ObservationRecord } from '../../market/observation.js';
import { invalidInput, Problems, quoted } from '../../math/refusal.js';
import { figuresOf } from '../figures.js';
import type { Batch, Format, ReadOptions } from '../format.js';
import { readWhole, unreadable, type InputFile } from '../input/input-file.js';
import type { RawRow } from '../input/sheet.js';
import { decodeText, fold } from '../input/text.js';
import { readSheets } from '../input/workbook.js';
import { readDay } from '../tables/dates.js';
import { parseDelimited } from '../tables/delimited.js';
import { readNumber } from '../tables/numbers.js';

const MAX_BYTES = 2 ** 20;
const HEADER = /Beta 1["' ]*([;,@|\t])["' ]*Beta 2/i;
/** Our name for each heading. The implied inflation follows from the other two, and is left out. */
const CURVES = new Map([
  ['prefixados', 'PRE'],
  ['ettjpref', 'PRE'],
  ['taxaaa', 'PRE'],
  ['ipca', 'IPCA'],
  ['ettjipca', 'IPCA'],
]);

async function rowsOf(file: InputFile): Promise<readonly RawRow[]> {
  const sheets = await readSheets(file);
  if (sheets) return sheets.flatMap(({ rows }) => rows);
  const text = decodeText(await readWhole(file, MAX_BYTES));
  return parseDelimited(text, HEADER.exec(text)?.[1] ?? ';', 1);
}

/** The `@` form starts each line with the number of its block. */
function withoutBlockNumbers(rows: readonly RawRow[]): readonly RawRow[] {
  const isNumbered = rows.some(({ cells }) => cells[0] === '1' && fold(cells[1] ?? '') === 'grupo');
  return isNumbered ? rows.map(({ line, cells }) => ({ line, cells: cells.slice(1) })) : rows;
}

/** No term has a fraction, so 1.008 is a thousand and eight. */
function readTerm(cell: string): number {
  if (/^(\d{1,5}|\d{1,2}[.,]\d{3})$/.test(cell)) return Number(cell.replace(/\D/, ''));
  throw invalidInput(`expected a number of business days, got ${quoted(cell)}`);
}

/** No rate or parameter reaches a thousand, so either mark starts the decimals. */
const readValue = (cell: string): ReturnType<typeof readNumber> =>
  readNumber(cell, cell.includes(',') ? ',' : '.');

class CurveReader {
  private readonly records = new Map<string, ObservationRecord>();
  private date: Day | undefined;
  private block: 'parameters' | 'vertices' | 'errors' | undefined;
  private headings: string[] = [];

  constructor(private readonly options: ReadOptions) {}

  read({ line, cells }: RawRow): void {
    const folded = cells.map(fold);
    const [first = '', second = ''] = cells;
    const [label = ''] = folded;
    if (label === 'datadereferencia') this.date = readDay(second);
    else if (folded[1] === 'beta1') {
      if (label !== 'grupo') this.date = readDay(first);
      [this.block, this.headings] = ['parameters', folded];
    } else if (label === 'vertices') [this.block, this.headings] = ['vertices', folded];
    else if (label.startsWith('errotitulo') || label === 'titulo') this.block = 'errors';
    else if (this.block === 'parameters' && CURVES.has(label)) this.readParameters(label, cells, line);
    else if (this.block === 'vertices' && (/^\d/.test(first) || second !== ''))
      this.readVertices(cells, line);
  }

  private subject(line: number): Pick<ObservationRecord, 'source' | 'date' | 'line'> {
    if (!this.date) throw invalidInput('no reference date comes before it');
    return { source: 'ANBIMA', date: this.date, line };
  }

  private add(record: ObservationRecord): void {
    const id = `${record.date} ${record.key} ${record.period ?? record.qualifier}`;
    // The block for the central bank's circular repeats some of the fixed-rate vertices.
    if (!this.records.has(id)) this.records.set(id, record);
  }

  private readParameters(label: string, cells: readonly string[], line: number): void {
    for (const qualifier of SVENSSON_PARAMETERS) {
      const cell = cells[this.headings.indexOf(fold(qualifier))];
      if (!cell) throw invalidInput(`${qualifier} is missing`);
      const figures = figuresOf({ PARAMETER: readValue(cell) });
      this.add({
        ...this.subject(line),
        key: `SVENSSON-${CURVES.get(label) ?? ''}`,
        period: null,
        qualifier,
        figures,
      });
    }
  }

  private readVertices(cells: readonly string[], line: number): void {
    const subject = this.subject(line);
    const term = readTerm(cells[0] ?? '');
    const period = calendarAsOf('NATIONAL', subject.date, this.options.calendarExceptions).addBusinessDays(
      subject.date,
      term,
    );
    for (const [index, heading] of this.headings.entries()) {
      const [curve, cell] = [CURVES.get(heading), cells[index]];
      if (!curve || !cell) continue;
      const figures = { ...figuresOf({ RATE: readValue(cell) }), TERM: String(term) };
      this.add({ ...subject, key: `CURVE-${curve}`, period, qualifier: '', figures });
    }
  }

  finish(): Batch {
    // The file has no trailer, but all that is read of it comes before this block.
    if (this.block !== 'errors')
      throw unreadable(
        'the file ends before the errors bond by bond that close a whole one, so it is cut off: download it again',
      );
    if (this.records.size === 0) throw unreadable('the file has no curves');
    return { records: [...this.records.values()] };
  }
}

export const anbimaCurves: Format = {
  code: 'anbima-curves',
  description: "ANBIMA's Svensson parameters and zero curves (CurvaZero)",
  detect: ({ text }) => HEADER.test(text),
  async *read(file, options) {
    const reader = new CurveReader(options);
    const problems = new Problems();
    for (const row of withoutBlockNumbers(await rowsOf(file)))
      problems.check(`line ${row.line}`, () => reader.read(row));
    problems.throwIfAny('UNREADABLE_FILE');
    yield reader.finish();
  },
};
