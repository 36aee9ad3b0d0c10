import type { TableFormat } from '../../src/formats/export/table.js';
import { defineEnum } from '../decorators.js';

export const TableFormatEnum = defineEnum<TableFormat>('TableFormat', 'How a table is saved.', {
  CSV: 'With commas and decimal points, in UTF-8.',
  CSV_BR: 'With semicolons and decimal commas, for a spreadsheet set to Brazil.',
  XLSX: 'An Excel workbook.',
});
