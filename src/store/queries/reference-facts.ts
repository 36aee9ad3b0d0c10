import type { ReferenceFact } from '../../market/reference-facts.js';
import { byOrdinal, defineQuery, type Numbered } from '../query.js';
import type { Sql } from '../sql.js';

export const referenceFacts = defineQuery<{ kind: string; key?: string }, readonly ReferenceFact[]>(
  async ({ sql, revision }, keys) => {
    const rows = await sql.rows<Numbered<ReferenceFact>>(
      `SELECT w.n, f.kind, f.key, f.effective_from, f.body
     FROM unnest($1::text[], $2::text[]) WITH ORDINALITY AS w (kind, key, n),
     LATERAL (
       (SELECT * FROM reference_fact WHERE kind = w.kind AND key = w.key AND revision <= $3 OFFSET 0)
       UNION ALL
       (SELECT * FROM reference_fact WHERE w.key IS NULL AND kind = w.kind AND revision <= $3 OFFSET 0)
     ) f
     ORDER BY f.key, f.effective_from, f.id`,
      [keys.map(({ kind }) => kind), keys.map(({ key }) => key ?? null), revision],
    );
    return byOrdinal(keys, rows);
  },
);

/** Appends the facts that are new or changed, and says how many there were. Of two for one key and day, the last counts. */
export async function appendReferenceFacts(
  sql: Sql,
  facts: readonly ReferenceFact[],
  revision: number,
): Promise<number> {
  if (facts.length === 0) return 0;
  const distinct = new Map(facts.map((fact) => [`${fact.kind} ${fact.effectiveFrom} ${fact.key}`, fact]));
  const added = await sql.rows(
    `INSERT INTO reference_fact (kind, key, effective_from, body, revision)
     SELECT kind, key, "effectiveFrom", body, $2
     FROM jsonb_to_recordset($1) AS f (kind text, key text, "effectiveFrom" date, body jsonb)
     WHERE body IS DISTINCT FROM (
       SELECT body FROM reference_fact WHERE kind = f.kind AND key = f.key AND effective_from = f."effectiveFrom" ORDER BY id + 0 DESC LIMIT 1)
     RETURNING 1`,
    [JSON.stringify([...distinct.values()]), revision],
  );
  return added.length;
}
