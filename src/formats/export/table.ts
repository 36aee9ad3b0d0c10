import { Decimal } from '../../math/decimal.js';
import { invalidInput } from '../../math/refusal.js';

/** A string is always text, whatever it looks like. Give a figure as a Decimal, and a count as a number. */
export type Cell = string | Decimal | number | boolean | null | undefined;

export interface Column {
  name: string;
  /** Figures are padded with zeros to this many decimals. No digit is ever dropped. */
  decimals?: number;
}

export interface Table {
  columns: readonly (string | Column)[];
  rows: readonly (readonly Cell[])[];
}

/** CSV_BR has semicolons and decimal commas, as a spreadsheet set to Brazil expects. */
export const TABLE_FORMATS = ['CSV', 'CSV_BR', 'XLSX'] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

export interface ExportedFile {
  name: string;
  mediaType: string;
  bytes: Uint8Array;
}

const XLSX_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';
const SHEET_LIMITS = { rows: 1_048_575, characters: 32_767, digits: 15 };
// A spreadsheet skips leading blanks, and some read the full-width signs as the plain ones.
const STARTS_A_FORMULA = /^(?:[\t\r\n]|[\s\p{Cc}]*[=+\-@＝＋－＠])/u;

export const columnsOf = ({ columns }: Table): Column[] =>
  columns.map((column) => (typeof column === 'string' ? { name: column } : column));

const isFigure = (cell: Cell): cell is Decimal | number =>
  typeof cell === 'number' || Decimal.isDecimal(cell);

/** A cell as plain text, with a decimal point. */
export function cellText(cell: Cell, { decimals = 0 }: Partial<Column> = {}): string {
  if (!isFigure(cell)) return String(cell ?? '');
  const figure = new Decimal(cell);
  return figure.toFixed(Math.max(decimals, figure.decimalPlaces()));
}

function withHeader<T>(table: Table, write: (cell: Cell, column?: Column) => T): T[][] {
  const columns = columnsOf(table);
  return [columns.map(({ name }) => name), ...table.rows].map((row) =>
    row.map((cell, index) => write(cell, columns[index])),
  );
}

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function toCsv(table: Table, format: 'CSV' | 'CSV_BR' = 'CSV'): string {
  const [separator, point] = format === 'CSV' ? [',', '.'] : [';', ','];
  const lines = withHeader(table, (cell, column) => {
    const text = cellText(cell, column);
    if (isFigure(cell)) return text.replace('.', point);
    // Also after the other dialect's separator, where a spreadsheet of that locale would split the cell.
    const safe = (STARTS_A_FORMULA.test(text) ? `'${text}` : text).replace(
      /([,;\t\r\n][ "]*)(?=[=@]|[+-](?![\d.]+(?:%|\s|$)))/g,
      "$1'",
    );
    return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  });
  return lines.map((cells) => `${cells.join(separator)}\r\n`).join('');
}

function sheetCell(cell: Cell, column?: Column): object | null {
  if (cell == null) return null;
  if (typeof cell === 'boolean') return { t: 'b', v: cell };
  const text = cellText(cell, column);
  // A sheet's numbers are doubles: a longer figure goes as text, to keep its digits.
  if (isFigure(cell) && new Decimal(cell).precision(true) <= SHEET_LIMITS.digits) {
    const decimals = text.split('.')[1]?.length ?? 0;
    return { t: 'n', v: Number(text), z: decimals === 0 ? '0' : `0.${'0'.repeat(decimals)}` };
  }
  if (text.length > SHEET_LIMITS.characters)
    throw invalidInput(`a cell of xlsx holds up to ${SHEET_LIMITS.characters} characters: ask for CSV`);
  // _x0041_ is how the format escapes a character, so the same text from a user needs its own escape.
  return { t: 's', v: text.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_'), z: '@' };
}

export async function toXlsx(table: Table, sheetName = 'Table'): Promise<Uint8Array> {
  if (table.rows.length > SHEET_LIMITS.rows)
    throw invalidInput(
      `a sheet holds up to ${SHEET_LIMITS.rows} rows, not ${table.rows.length}: ask for CSV`,
    );
  const { utils, write } = await import('@e965/xlsx');
  const sheet = utils.aoa_to_sheet(withHeader(table, sheetCell), { dense: true });
  const sample = withHeader({ ...table, rows: table.rows.slice(0, 200) }, cellText);
  sheet['!cols'] = table.columns.map((_, index) => ({
    wch: Math.min(60, 2 + Math.max(...sample.map((row) => row[index]?.length ?? 0))),
  }));
  const book = utils.book_new();
  utils.book_append_sheet(book, sheet, sheetName.replace(/[^\w -]/g, '_').slice(0, 31));
  const options = { type: 'array', bookType: 'xlsx', bookSST: true, compression: true } as const;
  return new Uint8Array(write(book, options) as ArrayBuffer);
}

/** @param name without an extension. What a file system or a header would trip on becomes an underscore. */
export async function exportTable(table: Table, name: string, format: TableFormat): Promise<ExportedFile> {
  const stem = name.replace(/^[.-]|[^\w.-]/g, '_');
  if (format === 'XLSX')
    return { name: `${stem}.xlsx`, mediaType: XLSX_TYPE, bytes: await toXlsx(table, stem) };
  // Without the byte-order mark, Excel reads accents as Windows-1252.
  const bytes = new TextEncoder().encode(`\uFEFF${toCsv(table, format)}`);
  return { name: `${stem}.csv`, mediaType: 'text/csv', bytes };
}
