import { present } from '../math/collections.js';
import type { RevisionRow } from './entities/system.js';
import { defineQuery, inKeyOrder } from './query.js';
import { LOCK_SPACE, LOCKS, type Sql } from './sql.js';

export type Revision = RevisionRow;

/** 0 in an empty database. */
export async function latestRevision(sql: Sql): Promise<number> {
  const [row] = await sql.rows<{ id: number }>('SELECT coalesce(max(id), 0) AS id FROM revision');
  return present(row, 'a row').id;
}

/** The revision that stood at an instant. The answer for a past instant never changes. */
export async function revisionAt(sql: Sql, knownAt: Date): Promise<number> {
  // A writer may have taken its stamp and not yet committed: wait it out.
  await sql.rows('SELECT pg_advisory_xact_lock_shared($1, $2)', [LOCK_SPACE, LOCKS.stamp]);
  const [row] = await sql.rows<{ id: number }>(
    'SELECT id FROM revision WHERE recorded_at <= $1 ORDER BY recorded_at DESC LIMIT 1',
    [knownAt],
  );
  return row?.id ?? 0;
}

/**
 * A write's last statement before its commit. The pause puts the stamp in a later millisecond than any
 * instant that a reader has already been answered for; `greatest` keeps the order if the clock steps back.
 */
export async function stampRevision(
  sql: Sql,
  { id, author, action, detail }: Omit<Revision, 'recordedAt'>,
): Promise<void> {
  await sql.rows('SELECT pg_advisory_xact_lock($1, $2), pg_sleep(0.001)', [LOCK_SPACE, LOCKS.stamp]);
  await sql.rows(
    `INSERT INTO revision (id, recorded_at, author, action, detail)
     SELECT $1, greatest(date_trunc('milliseconds', clock_timestamp()), max(recorded_at) + interval '1 millisecond'), $2, $3, $4
     FROM revision`,
    [id, author, action, JSON.stringify(detail)],
  );
}

export const revisionById = defineQuery<number, Revision | undefined>(async ({ sql }, ids) =>
  inKeyOrder(
    ids,
    await sql.rows<Revision>('SELECT * FROM revision WHERE id = ANY($1)', [ids]),
    ({ id }) => id,
  ),
);

export async function hasRevision(sql: Sql, action: string): Promise<boolean> {
  return (await sql.rows('SELECT 1 FROM revision WHERE action = $1 LIMIT 1', [action])).length > 0;
}
