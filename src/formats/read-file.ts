import { quoted, Refusal } from '../math/refusal.js';
import type { Batch, Format, ReadOptions, Sample } from './format.js';
import { unpack } from './input/archive.js';
import { readHead, unreadable, type InputFile } from './input/input-file.js';
import type { Sheet } from './input/sheet.js';
import { decodeHead, readLines } from './input/text.js';
import { readSheets } from './input/workbook.js';
import { itemTexts } from './official/json-reply.js';
import { FORMATS } from './registry.js';

const SAMPLE_BYTES = 1 << 16;
const SAMPLE_ROWS = 60;
const LONGEST_LINE_SHOWN = 4000;

export interface FileBatch extends Batch {
  format: string;
  /** The file inside an archive of several. */
  member: string | null;
}

type FormatBatch = Omit<FileBatch, 'member'>;

async function sampleOf(file: InputFile): Promise<Sample> {
  const bytes = await readHead(file, SAMPLE_BYTES);
  return { bytes, text: decodeHead(bytes), name: file.name };
}

function narrowedTo(sample: Sample, sheets: readonly Sheet[]): Sample {
  const rows = sheets.flatMap((sheet) => sheet.rows.slice(0, SAMPLE_ROWS));
  return { ...sample, sheets, text: rows.map(({ cells }) => cells.join('\t')).join('\n') };
}

function detectFormat(sample: Sample): Format {
  const { text } = sample;
  if (text.trim() === '') throw unreadable('the file is empty');
  const format = FORMATS.find((candidate) => candidate.detect(sample));
  if (format) return format;
  if (/^\s*<(!doctype html|html)/i.test(text))
    throw unreadable('this is a web page, not a data file: the download probably failed');
  throw unreadable(
    `the format is not recognised; the file starts with ${quoted(text.trimStart())}`,
    FORMATS.map(({ description }) => `Reads ${description}`),
  );
}

/** Each sheet may hold another kind of table. */
async function* readWorkbook(
  file: InputFile,
  sheets: readonly Sheet[],
  options: ReadOptions,
): AsyncIterable<FormatBatch> {
  const sample = await sampleOf(file);
  const first = detectFormat(narrowedTo(sample, sheets));
  let left = sheets;
  for (const format of FORMATS.slice(FORMATS.indexOf(first))) {
    if (left.length === 0 || !format.detect(narrowedTo(sample, left))) continue;
    for await (const batch of format.read({ ...file, sheets: left }, options))
      yield { ...batch, format: format.code };
    left = left.filter((sheet) => !format.detect(narrowedTo(sample, [sheet])));
  }
  if (left.length > 0)
    yield { format: first.code, warnings: left.map(({ name }) => `the sheet ${quoted(name)} was not read`) };
}

/** For each member of an archive that a later edition of the same report replaces, that edition's path. */
async function replacedMembers(input: InputFile, format: Format): Promise<Map<string | null, string | null>> {
  const editions = [];
  for await (const { file, path } of unpack(input)) {
    const sample = await sampleOf(file);
    const edition = format.detect(sample) ? format.editionOf?.(sample) : undefined;
    if (edition) editions.push({ ...edition, path });
  }
  editions.sort((a, b) => a.madeAt.localeCompare(b.madeAt));
  const last = new Map(editions.map(({ report, path }) => [report, path]));
  return new Map(
    editions.flatMap(({ report, path }) =>
      last.get(report) === path ? [] : [[path, last.get(report) ?? null]],
    ),
  );
}

/** Everything in a file or an archive, with each format told by its content. */
export async function* readFile(input: InputFile, options: ReadOptions = {}): AsyncIterable<FileBatch> {
  const replaced = new Map<Format, Map<string | null, string | null>>();
  async function* readMember(file: InputFile, path: string | null): AsyncIterable<FormatBatch> {
    const sheets = await readSheets(file);
    if (sheets) {
      yield* readWorkbook(file, sheets, options);
      return;
    }
    const format = detectFormat(await sampleOf(file));
    if (format.editionOf && path !== null && !replaced.has(format))
      replaced.set(format, await replacedMembers(input, format));
    const later = replaced.get(format)?.get(path);
    if (later)
      yield { format: format.code, warnings: [`left out, as ${later} is a later snapshot of the day`] };
    else for await (const batch of format.read(file, options)) yield { ...batch, format: format.code };
  }

  let name = input.name;
  try {
    for await (const { file, path } of unpack(input)) {
      name = path === null ? input.name : `${input.name}, ${path}`;
      for await (const batch of readMember(file, path)) yield { ...batch, member: path };
      name = input.name;
    }
  } catch (error) {
    throw error instanceof Refusal ? unreadable(`${name}: ${error.message}`, error.details) : error;
  }
}

function sheetLines(sheets: readonly Sheet[], wanted: ReadonlySet<number>): Map<number, string> {
  const rows = sheets.flatMap((sheet) => sheet.rows.filter(({ line }) => wanted.has(line)));
  return new Map(
    rows.map(({ line, where, cells }) => [
      line,
      `${sheets.length > 1 ? `${where}: ` : ''}${cells.join('\t')}`,
    ]),
  );
}

async function textLines(file: InputFile, wanted: readonly number[]): Promise<Map<number, string>> {
  const found = new Map<number, string>();
  const left = [...new Set(wanted)].sort((a, b) => b - a);
  try {
    for await (const { first, lines } of readLines(file)) {
      for (let next = left.at(-1); next !== undefined && next < first + lines.length; next = left.at(-1)) {
        const text = lines[next - first] ?? '';
        found.set(next, text.length > LONGEST_LINE_SHOWN ? `${text.slice(0, LONGEST_LINE_SHOWN)}…` : text);
        left.pop();
      }
      if (left.length === 0) break;
    }
  } catch (error) {
    // XML may come as one endless line, which has no text to show.
    if (!(error instanceof Refusal)) throw error;
  }
  return found;
}

/** The text of some lines of a file, or of one member of an archive. A spreadsheet's cells are joined by tabs. */
export async function linesOf(
  input: InputFile,
  member: string | null,
  wanted: readonly number[],
): Promise<Map<number, string>> {
  for await (const { file, path } of unpack(input)) {
    if (path !== member) continue;
    const items = await itemTexts(file, wanted);
    if (items) return items;
    const sheets = await readSheets(file);
    if (sheets) return sheetLines(sheets, new Set(wanted));
    return textLines(file, wanted);
  }
  return new Map();
}
