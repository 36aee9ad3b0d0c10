import * as XLSX from '@e965/xlsx';
import { zipSync } from 'fflate';
import { fileFromBytes } from '../../src/formats/input/input-file.js';
import { readFile } from '../../src/formats/read-file.js';

export const zip = (files) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes)]))),
  );

/** Sheets by name, each a list of rows. A cell is a value, or one of the library's cell objects. */
export function workbook(sheets, bookType = 'xlsx', properties = {}): Buffer {
  const book = XLSX.utils.book_new();
  book.Workbook = { WBProps: properties };
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(structuredClone(rows)), name);
  return XLSX.write(book, { type: 'buffer', bookType });
}

export async function batchesOf(content, { name = 'file', ...options } = {}) {
  const batches = [];
  for await (const batch of readFile(fileFromBytes(name, Buffer.from(content)), options)) batches.push(batch);
  return batches;
}

export const recordsOf = async (content, options) =>
  (await batchesOf(content, options)).flatMap(({ records = [] }) => records);

export const warningsOf = async (content, options) =>
  (await batchesOf(content, options)).flatMap(({ warnings = [] }) => warnings);
