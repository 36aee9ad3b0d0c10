/** One row of a text table or of a sheet. */
export interface RawRow {
  /** In a workbook, lines run on from one sheet to the next, so that each names one row. */
  line: number;
  /** Trimmed. A spreadsheet's dates are written 2025-02-11, and its numbers 1234.5, or 12.5% when shown so. */
  cells: string[];
  /** The positions of the cells that a spreadsheet holds as numbers, whose point is never in doubt. */
  numbers?: ReadonlySet<number>;
}

export interface SheetRow extends RawRow {
  /** Its number in the sheet, counted from 1. */
  row: number;
  /** For messages: `sheet "IPCA", line 12`, or `line 12` in a workbook of one sheet. */
  where: string;
}

export interface Sheet {
  name: string;
  /** Without the empty ones. */
  rows: readonly SheetRow[];
}

export const tidyCell = (cell: string): string =>
  cell
    .replace(/[\u200b\uFEFF]/g, '')
    .trim()
    .normalize();

/** The text of a cell such as B4, in the columns A to Z. Empty when there is none. */
export function cellAt(sheet: Sheet, address: string): string {
  const row = sheet.rows.find((candidate) => candidate.row === Number(address.slice(1)));
  return row?.cells[address.charCodeAt(0) - 'A'.charCodeAt(0)] ?? '';
}
