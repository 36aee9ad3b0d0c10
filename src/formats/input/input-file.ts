import { Refusal } from '../../math/refusal.js';
import type { Sheet } from './sheet.js';

/** Bytes with a name. Whoever holds them does the I/O; readers only iterate. */
export interface InputFile {
  name: string;
  size: number;
  /** From the first byte, as often as asked. */
  stream(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** From `start` up to `end`, where seeking is cheap. */
  range?(start: number, end: number): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** Of a workbook that is already parsed. Formats ask `readSheets`. */
  sheets?: readonly Sheet[];
}

const CHUNK = 1 << 16;

export function fileFromBytes(
  name: string,
  bytes: Uint8Array,
): InputFile & Required<Pick<InputFile, 'range'>> {
  function* range(start: number, end: number): Iterable<Uint8Array> {
    for (let at = start; at < end; at += CHUNK) yield bytes.subarray(at, Math.min(at + CHUNK, end));
  }
  return { name, size: bytes.length, stream: () => range(0, bytes.length), range };
}

/** Folders, hidden files, and the notes and locks that macOS, Windows and Office leave beside real files. */
export function isClutter(path: string): boolean {
  return /\/$|(^|\/)(__MACOSX(\/|$)|\.[^./]|~\$|(Thumbs\.db|desktop\.ini)$)/.test(path);
}

export function unreadable(message: string, details?: readonly string[]): Refusal {
  return new Refusal('UNREADABLE_FILE', message, details);
}

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / 2 ** 20)} MB`;
}

export async function readHead(file: InputFile, length: number): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let total = 0;
  for await (const chunk of file.stream()) {
    chunks.push(chunk);
    total += chunk.length;
    if (total >= length) break;
  }
  return Buffer.concat(chunks, Math.min(total, length));
}

/** For formats that are read in one piece. */
export async function readWhole(file: InputFile, limit: number): Promise<Buffer> {
  const bytes = file.size > limit ? undefined : await readHead(file, limit + 1);
  if (!bytes || bytes.length > limit)
    throw unreadable(`a file of this kind may have up to ${megabytes(limit)}: split it`);
  return bytes;
}
