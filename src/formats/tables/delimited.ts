import { CsvError, parse } from 'csv-parse/sync';
import { unreadable } from '../input/input-file.js';
import { tidyCell, type RawRow } from '../input/sheet.js';
import { LINE_BREAK } from '../input/text.js';

/** A table is held in memory whole. */
export const MAX_TABLE_LINES = 250_000;
export const DELIMITERS = [';', ',', '\t', '@', '|'] as const;

export type { RawRow };

/** Splits one line on its own, to look for a header. */
export function splitLine(line: string, delimiter: string): string[] {
  return line.split(delimiter).map((cell) => tidyCell(cell).replace(/^"(.*)"$/, '$1'));
}

/** The rows from line `firstLine` on, with quoting as in CSV. */
export function parseDelimited(text: string, delimiter: string, firstLine: number): RawRow[] {
  const all = text.split(LINE_BREAK, MAX_TABLE_LINES + 1);
  if (all.length > MAX_TABLE_LINES)
    throw unreadable(`a table may have up to ${MAX_TABLE_LINES} lines: split it`);
  const body = all.slice(firstLine - 1).join('\n');
  const rows: RawRow[] = [];
  let line = firstLine;
  try {
    parse(body, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      ltrim: delimiter !== '\t',
      on_record: (cells: string[], { lines }) => {
        rows.push({ line, cells: cells.map(tidyCell) });
        line = firstLine + lines;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw unreadable(`line ${line}: a quotation mark is left open or misplaced, so the file may be cut off`);
  }
  return rows;
}
