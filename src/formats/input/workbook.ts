import type { CellObject, WorkBook } from '@e965/xlsx';
import { addDays } from '../../calendar/day.js';
import { Decimal } from '../../math/decimal.js';
import { quoted } from '../../math/refusal.js';
import { isSoundCompoundFile } from './compound-file.js';
import { fileFromBytes, megabytes, readHead, readWhole, unreadable, type InputFile } from './input-file.js';
import { tidyCell, type Sheet, type SheetRow } from './sheet.js';
import { isXlsx, unpackedSize, zipEntries } from './zip.js';

type Library = typeof import('@e965/xlsx');

/** A workbook is parsed in one piece, which holds up everything else meanwhile. */
export const MAX_WORKBOOK_BYTES = 16 * 2 ** 20;
export const MAX_WORKBOOK_UNPACKED_BYTES = 32 * 2 ** 20;
export const MAX_WORKBOOK_CELLS = 2_000_000;
const XLS_MARK = 'd0cf11e0';
const XLSX_MARK = '504b0304';
/** All that a spreadsheet shows. Beyond them lies the noise of binary fractions. */
const SIGNIFICANT_DIGITS = 15;
const LAST_SERIAL = 109_574;
/** The parser makes a cell for each one that a link's range covers. */
const LINKED_RANGE = /<(?:\w+:)?hyperlink\s[^<>]{0,2000}?\bref=["']([A-Z]+\d+:[A-Z]+\d+)/g;

const DAMAGED = 'the workbook is cut off or damaged: save or download it again';

const tooManyCells = (): Error =>
  unreadable(`a workbook may have up to ${MAX_WORKBOOK_CELLS} cells: split it`);

/** Unpacks every part under our own limits first, as the parser has none. False for a zip that is no workbook. */
async function checkXlsx({ utils }: Library, bytes: Buffer): Promise<boolean> {
  const entries = await zipEntries(fileFromBytes('', bytes));
  if (!isXlsx(entries)) return false;
  if (unpackedSize(entries) > MAX_WORKBOOK_UNPACKED_BYTES)
    throw unreadable(
      `a workbook may unpack to ${megabytes(MAX_WORKBOOK_UNPACKED_BYTES)} at most: save it as CSV`,
    );
  let linked = 0;
  for (const { file } of entries) {
    const text = (await readWhole(file, MAX_WORKBOOK_UNPACKED_BYTES)).toString('latin1');
    if (text.includes('<!ENTITY')) throw unreadable('XML with entities of its own is not read');
    for (const [, range = ''] of text.matchAll(LINKED_RANGE)) {
      const { s: first, e: last } = utils.decode_range(range);
      linked += Math.abs((last.r - first.r + 1) * (last.c - first.c + 1));
    }
  }
  if (linked > MAX_WORKBOOK_CELLS) throw tooManyCells();
  return true;
}

function parse(library: Library, bytes: Buffer): WorkBook {
  try {
    return library.read(bytes, { cellNF: true, cellText: false, cellHTML: false, WTF: false });
  } catch (error) {
    throw unreadable(
      error instanceof Error && /password|encrypt/i.test(error.message)
        ? 'the workbook has a password: save it without one'
        : DAMAGED,
    );
  }
}

function contentOf({ t: type, v: value, z, f: formula }: CellObject, epoch: string): [string, boolean] {
  if (type === 'e') return ['#ERROR', false];
  // A formula that was never calculated must not pass for an empty cell.
  if (value === undefined || Number.isNaN(value)) return [formula ? `=${formula}` : '', false];
  if (typeof value !== 'number') return [tidyCell(String(value)), false];
  const format = String(z ?? '').replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general/gi, '');
  if (/[dy]|mmm/i.test(format) && value >= 61 && value <= LAST_SERIAL)
    return [addDays(epoch, Math.floor(value)), false];
  const number = new Decimal(value.toPrecision(SIGNIFICANT_DIGITS));
  if (format.includes('%')) return [`${number.times(100).toFixed()}%`, true];
  // A code such as a CNPJ keeps its leading zeros only in the format.
  return [
    number
      .toFixed()
      .padStart(number.isInteger() && value > 0 && /^0+$/.test(format) ? format.length : 0, '0'),
    true,
  ];
}

function sheetsOf({ utils }: Library, book: WorkBook): Sheet[] {
  const epoch = book.Workbook?.WBProps?.date1904 ? '1904-01-01' : '1899-12-30';
  let size = 0;
  const grids = book.SheetNames.map((name) => {
    const sheet = book.Sheets[name];
    if (!sheet) throw unreadable(`the sheet ${quoted(name)} is damaged: save the workbook again`);
    const grid = new Map<number, { cells: string[]; numbers: Set<number> }>();
    for (const [address, cell] of Object.entries(sheet) as [string, CellObject][]) {
      const [text, isNumber] = address.startsWith('!') ? ['', false] : contentOf(cell, epoch);
      if (text === '') continue;
      const { r, c } = utils.decode_cell(address);
      const row = grid.get(r + 1) ?? { cells: [], numbers: new Set() };
      grid.set(r + 1, row);
      size += Math.max(c + 1 - row.cells.length, 0);
      if (size > MAX_WORKBOOK_CELLS) throw tooManyCells();
      while (row.cells.length < c) row.cells.push('');
      row.cells[c] = text;
      if (isNumber) row.numbers.add(c);
    }
    return { name, rows: [...grid].sort(([a], [b]) => a - b) };
  }).filter(({ rows }) => rows.length > 0);

  let linesAbove = 0;
  return grids.map(({ name, rows }) => {
    const prefix = grids.length > 1 ? `sheet ${quoted(name)}, ` : '';
    const numbered = rows.map(([row, content]): SheetRow => ({
      ...content,
      row,
      line: linesAbove + row,
      where: `${prefix}line ${row}`,
    }));
    linesAbove = numbered.at(-1)?.line ?? linesAbove;
    return { name, rows: numbered };
  });
}

/** The sheets of an xlsx or xls that have something in them, or undefined for any other file. */
export async function readSheets(file: InputFile): Promise<readonly Sheet[] | undefined> {
  if (file.sheets) return file.sheets;
  const mark = (await readHead(file, 4)).toString('hex');
  if (mark !== XLS_MARK && mark !== XLSX_MARK) return undefined;
  const bytes = await readWhole(file, MAX_WORKBOOK_BYTES);
  if (mark === XLS_MARK && !isSoundCompoundFile(bytes)) throw unreadable(DAMAGED);
  // Loaded only now, as it is large and most runs never meet a workbook.
  const library = await import('@e965/xlsx');
  if (mark === XLSX_MARK && !(await checkXlsx(library, bytes))) return undefined;
  return sheetsOf(library, parse(library, bytes));
}
