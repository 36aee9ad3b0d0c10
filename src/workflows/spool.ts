import { createHash, randomUUID } from 'node:crypto';
import { open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileFromBytes, megabytes, unreadable, type InputFile } from '../formats/input/input-file.js';
import type { Refusal } from '../math/refusal.js';

export const MAX_UPLOAD_BYTES = 2 * 2 ** 30;
const CHUNK_BYTES = 1 << 17;

export interface HashedFile extends InputFile {
  sha256: string;
}

export function tooLarge(name: string): Refusal {
  return unreadable(`${name}: a file may have up to ${megabytes(MAX_UPLOAD_BYTES)}`);
}

export function hashedBytes(name: string, bytes: Uint8Array): HashedFile {
  return { ...fileFromBytes(name, bytes), sha256: createHash('sha256').update(bytes).digest('hex') };
}

/** Copies a stream to a private file, so that the bytes hashed, read and kept are the same ones. */
export async function withSpooled<T>(
  name: string,
  source: AsyncIterable<Uint8Array>,
  work: (file: HashedFile) => Promise<T>,
): Promise<T> {
  const location = path.join(tmpdir(), `apreco-${randomUUID()}`);
  const handle = await open(location, 'wx+', 0o600);
  try {
    // Unlinked at once, so that not even a kill leaves it behind.
    await unlink(location);
    const hash = createHash('sha256');
    let size = 0;
    for await (const chunk of source) {
      size += chunk.length;
      if (size > MAX_UPLOAD_BYTES) throw tooLarge(name);
      hash.update(chunk);
      await handle.appendFile(chunk);
    }
    async function* range(start: number, end: number): AsyncIterable<Uint8Array> {
      for (let at = start; at < Math.min(end, size);) {
        const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(Math.min(CHUNK_BYTES, end - at)), {
          position: at,
        });
        at += bytesRead;
        yield buffer.subarray(0, bytesRead);
      }
    }
    return await work({ name, size, sha256: hash.digest('hex'), stream: () => range(0, size), range });
  } finally {
    await handle.close();
  }
}
