import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import {
  fileFromBytes,
  isClutter,
  megabytes,
  readHead,
  readWhole,
  unreadable,
  type InputFile,
} from './input-file.js';
import { damaged, isXlsx, MAX_ARCHIVE_MEMBERS, unpackedSize, zipEntries, type SeekableFile } from './zip.js';

export const MAX_UNPACKED_BYTES = 4 * 2 ** 30;
/** B3's XML, the most repetitive of the real files, packs about 45 to 1. */
export const MAX_PACKING_RATIO = 200;
export const MAX_ARCHIVE_DEPTH = 3;
/** A zip is read from its end, so one inside another archive is held in memory. */
export const MAX_INNER_ZIP_BYTES = 128 * 2 ** 20;
/** So little does no harm, however tightly it is packed. */
const HARMLESS_BYTES = 32 * 2 ** 20;

export interface Member {
  file: InputFile;
  /** Its path, when the archive holds several files. */
  path: string | null;
}

/** What one file may unpack to, through all its levels together. */
class Allowance {
  private readonly mostBytes: number;
  private bytes = 0;
  private files = 0;

  constructor(packedBytes: number) {
    this.mostBytes = Math.min(Math.max(packedBytes * MAX_PACKING_RATIO, HARMLESS_BYTES), MAX_UNPACKED_BYTES);
  }

  spend(bytes: number, files: number): void {
    this.bytes += bytes;
    this.files += files;
    if (this.files > MAX_ARCHIVE_MEMBERS)
      throw unreadable(`a zip may hold up to ${MAX_ARCHIVE_MEMBERS} files`);
    if (this.bytes > this.mostBytes) {
      throw unreadable(
        `an archive may unpack to ${MAX_PACKING_RATIO} times its size, and to ${megabytes(MAX_UNPACKED_BYTES)} at most`,
      );
    }
  }
}

/** A gzip does not state its size reliably, so it is counted as it comes, and `size` is only a floor. */
function gunzipped(file: InputFile, allowance: Allowance): InputFile {
  let counted = 0;
  async function* stream(): AsyncIterable<Uint8Array> {
    const packed = Readable.from(file.stream(), { objectMode: false });
    // An error reaches the loop below, through the stream that it destroys.
    const chunks = pipeline(packed, createGunzip({ chunkSize: 1 << 16 }), () => undefined);
    let position = 0;
    try {
      for await (const chunk of chunks as AsyncIterable<Buffer>) {
        position += chunk.length;
        allowance.spend(Math.max(position - counted, 0), 0);
        counted = Math.max(counted, position);
        yield chunk;
      }
    } catch (error) {
      throw damaged('gzip', error);
    }
  }
  return { name: file.name.replace(/\.gz$/i, ''), size: 0, stream };
}

async function seekable(file: InputFile): Promise<SeekableFile> {
  return file.range
    ? { ...file, range: file.range.bind(file) }
    : fileFromBytes(file.name, await readWhole(file, MAX_INNER_ZIP_BYTES));
}

function packingOf(head: Buffer): 'zip' | 'gzip' | undefined {
  if (head[0] === 0x1f && head[1] === 0x8b) return 'gzip';
  const mark = head.toString('latin1', 0, 2);
  // Text may start with these letters too, but has no control bytes after them.
  return (mark === 'PK' || mark === 'MZ') && head.some((byte) => byte < 9) ? 'zip' : undefined;
}

async function* membersOf(
  { file, path }: Member,
  depth: number,
  allowance: Allowance,
): AsyncIterable<Member> {
  const packing = packingOf(await readHead(file, 16));
  const zip = packing === 'zip' ? await seekable(file) : undefined;
  const entries = zip && (await zipEntries(zip));
  if (!packing || (entries && isXlsx(entries))) {
    yield { file: zip ?? file, path };
    return;
  }
  if (depth >= MAX_ARCHIVE_DEPTH)
    throw unreadable(`archives may be nested ${MAX_ARCHIVE_DEPTH} deep at most`);
  if (!entries) {
    yield* membersOf({ file: gunzipped(file, allowance), path }, depth + 1, allowance);
    return;
  }
  const files = entries.filter((entry) => !isClutter(entry.path));
  if (files.length === 0) throw unreadable('the zip is empty');
  allowance.spend(unpackedSize(files), files.length);
  for (const entry of files) {
    const full = path === null ? entry.path : `${path}/${entry.path}`;
    yield* membersOf({ file: entry.file, path: files.length > 1 ? full : path }, depth + 1, allowance);
  }
}

/** The files inside zips and gzips, or the file itself when it is neither. A workbook stays whole. */
export function unpack(file: InputFile): AsyncIterable<Member> {
  return membersOf({ file, path: null }, 0, new Allowance(file.size));
}
