import { present } from '../../math/collections.js';
import type { Scope } from '../query.js';
import type { Revision } from '../revisions.js';

export interface AuditFilter {
  author?: string | null | undefined;
  action?: string | null | undefined;
  since?: Date | null | undefined;
  until?: Date | null | undefined;
}

const MATCHES = `id <= $1 AND author = coalesce($2, author) AND action = coalesce($3, action)
  AND recorded_at BETWEEN coalesce($4::timestamptz, '-infinity') AND coalesce($5::timestamptz, 'infinity')`;

const parametersOf = (revision: number, { author, action, since, until }: AuditFilter): unknown[] => [
  revision,
  author ?? null,
  action ?? null,
  since ?? null,
  until ?? null,
];

/** Newest first, from below the revision `before`. */
export function auditEntries(
  { sql, revision }: Scope,
  filter: AuditFilter,
  before = Infinity,
  limit: number | null = null,
): Promise<Revision[]> {
  return sql.rows<Revision>(`SELECT * FROM revision WHERE ${MATCHES} ORDER BY id DESC LIMIT $6`, [
    ...parametersOf(Math.min(revision, before - 1), filter),
    limit,
  ]);
}

export async function countAuditEntries({ sql, revision }: Scope, filter: AuditFilter): Promise<number> {
  const [row] = await sql.rows<{ count: number }>(
    `SELECT count(*) FROM revision WHERE ${MATCHES}`,
    parametersOf(revision, filter),
  );
  return present(row, 'a count').count;
}
