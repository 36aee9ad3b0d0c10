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

/** A record on one line, for comparing. */
export const shown = ({ source, key, date, period, qualifier, figures }) =>
  [source, key, date, period, qualifier, ...Object.entries(figures).flat()].filter(Boolean).join(' ');

/** A file in B3's XML envelope. Each row is the elements of one PricRpt. */
export function priceReportXml(rows, madeAt = '2025-02-11T19:00:00') {
  const reports = rows.map(({ date = '2025-02-11', ...values }) => {
    const elements = Object.entries(values).map(([tag, value]) => `<${tag}>${value}</${tag}>`);
    return `<PricRpt><TradDt><Dt>${date}</Dt></TradDt>${elements.join('')}</PricRpt>`;
  });
  const header = `<BizGrpIdr>BV000328${madeAt.slice(0, 10).replaceAll('-', '')}01</BizGrpIdr><BizGrpTp>BVBG.086.01</BizGrpTp><CreDtAndTm>${madeAt}</CreDtAndTm>`;
  return ['<?xml version="1.0"?>', `<Document>${header}`, ...reports, '</Document>'].join('\n');
}
