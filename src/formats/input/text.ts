import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { readHead, unreadable, type InputFile } from './input-file.js';

const MAX_LINE_BYTES = 1 << 20;
const LF = 0x0a;
const CR = 0x0d;

export const LINE_BREAK = /\r\n|\r|\n/;

/** By its byte-order mark or, without one, by the zero bytes that sit beside ASCII letters. */
function wideEncoding(head: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const [a, b, c, d] = head;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return undefined;
}

/** Accented Latin-1 is next to never valid UTF-8, so validity tells the two apart. */
function decodeNarrow(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString('utf8');
  const decodeLine = (line: Buffer): string =>
    isUtf8(line) ? line.toString('utf8') : iconv.decode(line, 'windows-1252');
  const raw = bytes.toString('latin1');
  // Lines pasted together from two files may each have their own encoding.
  return /[\xc2\xc3][\x80-\xbf]/.test(raw)
    ? raw.replace(/[^\r\n]+/g, (line) => decodeLine(Buffer.from(line, 'latin1')))
    : decodeLine(bytes);
}

const withoutMark = (text: string): string => text.replace(/^(\uFEFF|ï»¿)+/, '');

/** Text in UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. */
export function decodeText(bytes: Buffer): string {
  const wide = wideEncoding(bytes);
  return withoutMark(wide ? iconv.decode(bytes, wide) : decodeNarrow(bytes));
}

/** `decodeText` for the start of a longer file, which may stop in the middle of a character. */
export function decodeHead(head: Buffer): string {
  let end = head.length;
  while (end > head.length - 3 && end > 0 && !isUtf8(head.subarray(0, end))) end--;
  return decodeText(!wideEncoding(head) && isUtf8(head.subarray(0, end)) ? head.subarray(0, end) : head);
}

/** The file's bytes, with UTF-16 turned into UTF-8. */
export async function* narrowChunks(file: InputFile): AsyncIterable<Uint8Array> {
  const wide = wideEncoding(await readHead(file, 4));
  const decoder = wide && iconv.getDecoder(wide);
  for await (const chunk of file.stream())
    yield decoder ? Buffer.from(decoder.write(Buffer.from(chunk))) : chunk;
}

export interface LineBatch {
  /** The number of the batch's first line, counted from 1. */
  first: number;
  lines: string[];
}

/** The lines of a file of any size, a few at a time, whatever its encoding and line endings. */
export async function* readLines(file: InputFile): AsyncIterable<LineBatch> {
  let first = 1;
  let rest: Buffer = Buffer.alloc(0);
  const toBatch = (bytes: Buffer): LineBatch => {
    const text = decodeNarrow(bytes);
    const lines = (first === 1 ? withoutMark(text) : text).split(LINE_BREAK);
    if (lines.at(-1) === '') lines.pop();
    first += lines.length;
    return { first: first - lines.length, lines };
  };
  for await (const chunk of narrowChunks(file)) {
    const bytes = Buffer.concat([rest, chunk]);
    // A CR at the very end may be half of a CRLF, so it waits for the next chunk.
    const end = Math.max(bytes.lastIndexOf(LF), bytes.subarray(0, -1).lastIndexOf(CR)) + 1;
    rest = bytes.subarray(end);
    if (end > 0) yield toBatch(bytes.subarray(0, end));
    if (rest.length > MAX_LINE_BYTES)
      throw unreadable(`line ${first} is longer than ${MAX_LINE_BYTES} bytes`);
  }
  if (rest.length > 0) yield toBatch(rest);
}

/** Lower case with no accents, spaces or punctuation: "Data de Referência" is "datadereferencia". */
export function fold(text: string): string {
  return text
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^a-z0-9]/g, '');
}
