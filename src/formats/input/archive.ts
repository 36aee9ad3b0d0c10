import { Readable } from 'node:stream';
import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { Refusal } from '../../math/refusal.js';
import { megabytes, readHead, unreadable, type InputFile } from './input-file.js';

export const MAX_UNPACKED_BYTES = 4 * 2 ** 30;
export const MAX_ARCHIVE_MEMBERS = 1000;

export interface Member {
  file: InputFile;
  /** Its path, when the archive holds several files. */
  path: string | null;
}

class RangeReader extends yauzl.RandomAccessReader {
  constructor(private readonly range: NonNullable<InputFile['range']>) {
    super();
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(this.range(start, end), { objectMode: false });
  }
}

function damaged(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  return unreadable(
    `the zip is cut off or damaged (${error instanceof Error ? error.message : 'unknown cause'}): download it again`,
  );
}

function memberFile(zip: yauzl.ZipFile, entry: yauzl.Entry): InputFile {
  async function* stream(): AsyncIterable<Uint8Array> {
    let checksum = 0;
    try {
      for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
    } catch (error) {
      throw damaged(error);
    }
    if (checksum !== entry.crc32) throw damaged(new Error('its checksum does not match'));
  }
  return { name: entry.fileName.split('/').at(-1) ?? entry.fileName, size: entry.uncompressedSize, stream };
}

/** Folders, and the notes that macOS and Windows add when they zip. */
const isClutter = (path: string): boolean => /\/$|(^|\/)(__MACOSX\/|\.DS_Store$|Thumbs\.db$)/.test(path);

async function zipMembers(size: number, range: NonNullable<InputFile['range']>): Promise<Member[]> {
  const zip = await yauzl.fromRandomAccessReaderPromise(new RangeReader(range), size, { autoClose: false });
  if (zip.entryCount > MAX_ARCHIVE_MEMBERS)
    throw unreadable(`a zip may hold up to ${MAX_ARCHIVE_MEMBERS} files`);
  const entries: yauzl.Entry[] = [];
  for await (const entry of zip.eachEntry()) if (!isClutter(entry.fileName)) entries.push(entry);
  if (entries.length === 0) throw unreadable('the zip is empty');
  if (entries.reduce((total, entry) => total + entry.uncompressedSize, 0) > MAX_UNPACKED_BYTES) {
    throw unreadable(`a zip may unpack to ${megabytes(MAX_UNPACKED_BYTES)} at most`);
  }
  return entries.map((entry) => ({
    file: memberFile(zip, entry),
    path: entries.length > 1 ? entry.fileName : null,
  }));
}

/** The files inside a zip, or the file itself when it is not one. */
export async function* unpack(file: InputFile): AsyncIterable<Member> {
  const isZip = (await readHead(file, 2)).toString('latin1') === 'PK';
  if (!isZip || !file.range) yield { file, path: null };
  else
    yield* await zipMembers(file.size, file.range.bind(file)).catch((error: unknown) =>
      Promise.reject(damaged(error)),
    );
}
