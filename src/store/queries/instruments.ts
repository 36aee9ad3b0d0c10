import type { InstrumentVersion } from '../../market/instruments.js';
import { byOrdinal, defineQuery, type Numbered } from '../query.js';
import type { Sql } from '../sql.js';

export const instrumentVersions = defineQuery<string, readonly InstrumentVersion[]>(
  async ({ sql, revision }, codes) => {
    const rows = await sql.rows<Numbered<InstrumentVersion>>(
      `SELECT w.n, i.code, i.isin, i.name, i.terms, i.effective_from
     FROM unnest($1::text[]) WITH ORDINALITY AS w (code, n),
     LATERAL (SELECT * FROM instrument WHERE (code = w.code OR isin = w.code) AND revision <= $2 OFFSET 0) i
     ORDER BY i.effective_from, i.id`,
      [codes, revision],
    );
    return byOrdinal(codes, rows).map((versions) =>
      versions.map(({ code, isin, name, terms, effectiveFrom }) => ({
        code,
        isin,
        name,
        terms,
        effectiveFrom,
      })),
    );
  },
);

/** Appends the versions that differ from the one in force on their day, and says how many there were. */
export async function appendInstruments(
  sql: Sql,
  versions: readonly InstrumentVersion[],
  revision: number,
): Promise<number> {
  if (versions.length === 0) return 0;
  const added = await sql.rows(
    `INSERT INTO instrument (code, isin, name, terms, effective_from, revision)
     SELECT code, isin, name, terms, "effectiveFrom", $2
     FROM (
       -- A code's later versions in one batch always go in: they may undo the first, which the table does not show yet.
       SELECT *, row_number() OVER (PARTITION BY code ORDER BY n) > 1 AS follows
       FROM ROWS FROM (jsonb_to_recordset($1) AS (code text, isin text, name text, terms jsonb, "effectiveFrom" date))
         WITH ORDINALITY AS r (code, isin, name, terms, "effectiveFrom", n)
     ) v
     WHERE follows OR NOT EXISTS (
       SELECT FROM (
         SELECT isin, name, terms FROM instrument WHERE code = v.code AND effective_from <= v."effectiveFrom"
         ORDER BY effective_from DESC, id DESC LIMIT 1
       ) standing
       WHERE (standing.isin, standing.name, standing.terms) IS NOT DISTINCT FROM (v.isin, v.name, v.terms))
     ORDER BY n
     RETURNING 1`,
    [JSON.stringify(versions), revision],
  );
  return added.length;
}

/** Those of the codes whose terms a user has registered one by one. */
export async function codesRegisteredByHand(sql: Sql, codes: readonly string[]): Promise<Set<string>> {
  if (codes.length === 0) return new Set();
  const rows = await sql.rows<{ code: string }>(
    `SELECT i.code FROM instrument i JOIN revision r ON r.id = i.revision
     WHERE i.code = ANY($1) AND r.action <> 'import'`,
    [codes],
  );
  return new Set(rows.map(({ code }) => code));
}
