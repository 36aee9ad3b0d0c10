import { Readable } from 'node:stream';
import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { Refusal } from '../../math/refusal.js';
import { readHead, unreadable, type InputFile } from './input-file.js';

export const MAX_ARCHIVE_MEMBERS = 1000;
const END_RECORD = Buffer.from('PK\x05\x06', 'latin1');
const END_RECORD_BYTES = 22;
const LONGEST_COMMENT = 0xffff;

export type SeekableFile = InputFile & Required<Pick<InputFile, 'range'>>;

export interface ZipEntry {
  path: string;
  file: InputFile;
}

class RangeReader extends yauzl.RandomAccessReader {
  constructor(
    private readonly file: SeekableFile,
    private readonly offset: number,
  ) {
    super();
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(this.file.range(this.offset + start, this.offset + end), { objectMode: false });
  }
}

export function damaged(kind: 'zip' | 'gzip', error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  return unreadable(
    `the ${kind} is cut off or damaged (${error instanceof Error ? error.message : 'unknown cause'}): download it again`,
  );
}

function memberFile(zip: yauzl.ZipFile, entry: yauzl.Entry): InputFile {
  async function* stream(): AsyncIterable<Uint8Array> {
    if (entry.isEncrypted()) throw unreadable('the zip has a password: unpack it first');
    let checksum = 0;
    try {
      for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
    } catch (error) {
      throw damaged('zip', error);
    }
    if (checksum !== entry.crc32) throw damaged('zip', new Error('its checksum does not match'));
  }
  return { name: entry.fileName.split('/').at(-1) ?? entry.fileName, size: entry.uncompressedSize, stream };
}

/** Where the zip lies in a self-extracting program, whose offsets may or may not count the program. */
async function embeddedZip(file: SeekableFile): Promise<{ start: number; end: number }> {
  const from = Math.max(file.size - END_RECORD_BYTES - LONGEST_COMMENT, 0);
  const tail = await readHead({ ...file, stream: () => file.range(from, file.size) }, file.size - from);
  const at = tail.lastIndexOf(END_RECORD, -END_RECORD_BYTES);
  if (at < 0)
    throw unreadable('this is a program with no zip inside, or a self-extracting zip that is cut off');
  const [directoryBytes, directoryOffset] = [tail.readUInt32LE(at + 12), tail.readUInt32LE(at + 16)];
  return {
    start: Math.max(from + at - directoryBytes - directoryOffset, 0),
    end: Math.min(from + at + END_RECORD_BYTES + tail.readUInt16LE(at + 20), file.size),
  };
}

/** The files of a zip, plain or self-extracting. None can unpack to more than its stated size. */
export async function zipEntries(file: SeekableFile): Promise<ZipEntry[]> {
  try {
    const isProgram = (await readHead(file, 2)).toString('latin1') === 'MZ';
    const { start, end } = isProgram ? await embeddedZip(file) : { start: 0, end: file.size };
    const zip = await yauzl.fromRandomAccessReaderPromise(new RangeReader(file, start), end - start, {
      autoClose: false,
    });
    if (zip.entryCount > MAX_ARCHIVE_MEMBERS)
      throw unreadable(`a zip may hold up to ${MAX_ARCHIVE_MEMBERS} files`);
    const entries: ZipEntry[] = [];
    for await (const entry of zip.eachEntry())
      entries.push({ path: entry.fileName, file: memberFile(zip, entry) });
    return entries;
  } catch (error) {
    throw damaged('zip', error);
  }
}

export const isXlsx = (entries: readonly ZipEntry[]): boolean =>
  entries.some(({ path }) => /^xl\/workbook\.(xml|bin)$/.test(path));

export const unpackedSize = (entries: readonly ZipEntry[]): number =>
  entries.reduce((total, { file }) => total + file.size, 0);
