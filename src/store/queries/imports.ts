import type { Day } from '../../calendar/day.js';
import type { InputFile } from '../../formats/input/input-file.js';
import { nameDifferentSeries } from '../../formats/official/names.js';
import { linesOf } from '../../formats/read-file.js';
import { seriesNamedIn } from '../../formats/tables/series-names.js';
import { groupBy, present } from '../../math/collections.js';
import type { ImportRow } from '../entities/market.js';
import { defineQuery, inKeyOrder } from '../query.js';
import type { Sql } from '../sql.js';

export type Import = ImportRow;

const CHUNK_BYTES = 1 << 20;

export const importById = defineQuery<number, Import | undefined>(async ({ sql }, ids) =>
  inKeyOrder(ids, await sql.rows<Import>('SELECT * FROM import WHERE id = ANY($1)', [ids]), ({ id }) => id),
);

/** Whether the names would make different series of the same bytes, as cdi.csv and selic.csv do. */
function namesDisagree(a: string, b: string): boolean {
  const [first, second] = [a, b].map((name) => seriesNamedIn(name).join());
  return nameDifferentSeries(a, b) || (first !== '' && second !== '' && first !== second);
}

export async function findImport(
  sql: Sql,
  { name, sha256 }: Pick<Import, 'name' | 'sha256'>,
  givenDate: Day | null,
): Promise<Import | undefined> {
  const found = await sql.rows<Import>(
    'SELECT * FROM import WHERE sha256 = $1 AND given_date IS NOT DISTINCT FROM $2 ORDER BY id',
    [sha256, givenDate],
  );
  return found.find((earlier) => !namesDisagree(earlier.name, name));
}

/** Keeps a file's bytes under their hash, in chunks, so that neither side ever holds a large file whole. */
export async function storeRawFile(sql: Sql, sha256: string, file: InputFile): Promise<void> {
  let start = 0;
  let pending = Buffer.alloc(0);
  const store = async (length: number): Promise<void> => {
    await sql.rows(
      'INSERT INTO raw_chunk (sha256, start, bytes) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING',
      [sha256, start, pending.subarray(0, length)],
    );
    start += length;
    pending = pending.subarray(length);
  };
  for await (const chunk of file.stream()) {
    pending = Buffer.concat([pending, chunk]);
    while (pending.length >= CHUNK_BYTES) await store(CHUNK_BYTES);
  }
  if (pending.length > 0) await store(pending.length);
}

export function rawFile(
  sql: Sql,
  { name, size, sha256 }: Pick<Import, 'name' | 'size' | 'sha256'>,
): InputFile {
  async function* range(start: number, end: number): AsyncIterable<Uint8Array> {
    for (let at = start - (start % CHUNK_BYTES); at < end; at += CHUNK_BYTES) {
      const [chunk] = await sql.rows<{ bytes: Buffer }>(
        'SELECT bytes FROM raw_chunk WHERE sha256 = $1 AND start = $2',
        [sha256, at],
      );
      yield present(chunk, 'a chunk of the raw file').bytes.subarray(Math.max(start - at, 0), end - at);
    }
  }
  return { name, size, stream: () => range(0, size), range };
}

export interface LineKey {
  importId: number;
  member: string | null;
  line: number;
}

/** The text of a line in a kept file. Each file is read once, however many lines are wanted of it. */
export const sourceLine = defineQuery<LineKey, string | undefined>(async (scope, keys) => {
  const ids = [...new Set(keys.map(({ importId }) => importId))];
  const imports = await importById(scope, ids);
  const texts = new Map<LineKey, string | undefined>();
  for (const group of groupBy(keys, ({ importId, member }) => `${importId} ${member ?? ''}`).values()) {
    const { importId, member } = present(group[0], 'a key');
    const file = rawFile(scope.sql, present(imports[ids.indexOf(importId)], 'the import'));
    const lines = await linesOf(
      file,
      member,
      group.map(({ line }) => line),
    );
    for (const key of group) texts.set(key, lines.get(key.line));
  }
  return keys.map((key) => texts.get(key));
});
