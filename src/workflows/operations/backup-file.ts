import { z } from 'zod';
import { Refusal } from '../../math/refusal.js';

// A backup is a gzip of frames, each a 4-byte length and that many bytes. The first is the manifest, in JSON.
// Then come each table's rows, in COPY's text format, ended by an empty frame.

export const BACKUP_FORMAT = 'apreco backup 1';
const MAX_FRAME_BYTES = 1 << 24;

export const MANIFEST = z.object({
  format: z.literal(BACKUP_FORMAT),
  revision: z.number(),
  migrations: z.array(z.string()),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
});
export type Manifest = z.infer<typeof MANIFEST>;

export const END_OF_TABLE = Buffer.alloc(4);

export function damagedBackup(): Refusal {
  return new Refusal('UNREADABLE_FILE', 'the file is not an apreco backup, or it is damaged or cut short');
}

export function* framed(bytes: Buffer): Iterable<Buffer> {
  for (let at = 0; at < bytes.length; at += MAX_FRAME_BYTES) {
    const piece = bytes.subarray(at, at + MAX_FRAME_BYTES);
    const length = Buffer.alloc(4);
    length.writeUInt32BE(piece.length);
    yield Buffer.concat([length, piece]);
  }
}

export async function* framesOf(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer, undefined> {
  let pending = Buffer.alloc(0);
  try {
    for await (const chunk of source) {
      pending = Buffer.concat([pending, chunk]);
      while (pending.length >= 4) {
        const end = 4 + pending.readUInt32BE();
        if (end > 4 + MAX_FRAME_BYTES) throw damagedBackup();
        if (end > pending.length) break;
        yield pending.subarray(4, end);
        pending = pending.subarray(end);
      }
    }
  } catch (error) {
    const isZlibError = error instanceof Error && 'code' in error && String(error.code).startsWith('Z_');
    throw isZlibError ? damagedBackup() : error;
  }
  if (pending.length > 0) throw damagedBackup();
}
