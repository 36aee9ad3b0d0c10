import { quoted, Refusal } from '../math/refusal.js';
import type { Batch, Format, ReadOptions } from './format.js';
import { unpack } from './input/archive.js';
import { readHead, unreadable, type InputFile } from './input/input-file.js';
import { decodeHead, readLines } from './input/text.js';
import { FORMATS } from './registry.js';

const SAMPLE_BYTES = 1 << 16;

export interface FileBatch extends Batch {
  format: string;
  /** The file inside an archive of several. */
  member: string | null;
}

async function detectFormat(file: InputFile): Promise<Format> {
  const bytes = await readHead(file, SAMPLE_BYTES);
  const text = decodeHead(bytes);
  if (text.trim() === '') throw unreadable('the file is empty');
  const format = FORMATS.find((candidate) => candidate.detect({ bytes, text }));
  if (format) return format;
  if (/^\s*<(!doctype html|html)/i.test(text))
    throw unreadable('this is a web page, not a data file: the download probably failed');
  throw unreadable(
    `the format is not recognised; the file starts with ${quoted(text.trimStart())}`,
    FORMATS.map(({ description }) => `Reads ${description}`),
  );
}

/** Everything in a file or an archive, with each format told by content and never by name. */
export async function* readFile(input: InputFile, options: ReadOptions = {}): AsyncIterable<FileBatch> {
  let name = input.name;
  try {
    for await (const { file, path } of unpack(input)) {
      name = path === null ? input.name : `${input.name}, ${path}`;
      const format = await detectFormat(file);
      for await (const batch of format.read(file, options))
        yield { ...batch, format: format.code, member: path };
    }
  } catch (error) {
    throw error instanceof Refusal ? unreadable(`${name}: ${error.message}`, error.details) : error;
  }
}

/** The text of some lines of a file, or of one member of an archive. */
export async function linesOf(
  input: InputFile,
  member: string | null,
  wanted: readonly number[],
): Promise<Map<number, string>> {
  const found = new Map<number, string>();
  const left = [...new Set(wanted)].sort((a, b) => b - a);
  for await (const { file, path } of unpack(input)) {
    if (path !== member) continue;
    for await (const { first, lines } of readLines(file)) {
      for (let next = left.at(-1); next !== undefined && next < first + lines.length; next = left.at(-1)) {
        found.set(next, lines[next - first] ?? '');
        left.pop();
      }
      if (left.length === 0) break;
    }
  }
  return found;
}
