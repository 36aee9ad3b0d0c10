import type { Day } from '../../calendar/day.js';
import type { Terms } from '../../instruments/instrument.js';
import type { InstrumentVersion } from '../../market/instruments.js';
import { defineQuery } from '../query.js';
import type { Sql } from '../sql.js';

type PackedVersion = [
  id: number,
  code: string,
  isin: string | null,
  name: string,
  terms: Terms,
  effectiveFrom: Day,
];
const PACKED = 'json_build_array(id, code, isin, name, terms, effective_from)';

/** A version just as its row has it. A changed copy is a plain object, and so cannot pass for the row. */
export class StoredVersion implements InstrumentVersion {
  readonly #id: number;
  readonly code: string;
  readonly isin: string | null;
  readonly name: string;
  readonly terms: Terms;
  readonly effectiveFrom: Day;

  constructor(packed: PackedVersion) {
    [this.#id, this.code, this.isin, this.name, this.terms, this.effectiveFrom] = packed;
  }

  get rowId(): number {
    return this.#id;
  }
}

export const instrumentVersions = defineQuery<string, readonly InstrumentVersion[]>(
  async ({ sql, revision }, codes) => {
    const rows = await sql.rows<{ versions: PackedVersion[] | null }>(
      `SELECT (
         SELECT json_agg(${PACKED} ORDER BY effective_from, id) FROM (
           SELECT * FROM instrument WHERE code = w.wanted
           UNION ALL SELECT * FROM instrument WHERE length(w.wanted) = 12 AND isin = w.wanted AND code <> w.wanted
         ) i WHERE revision <= $2) AS versions
       FROM unnest($1::text[]) WITH ORDINALITY AS w (wanted, n) ORDER BY n`,
      [codes, revision],
    );
    return rows.map(({ versions }) => versions?.map((packed) => new StoredVersion(packed)) ?? []);
  },
);

export async function versionsById(sql: Sql, ids: readonly number[]): Promise<Map<number, StoredVersion>> {
  const rows = await sql.rows<{ packed: PackedVersion }>(
    `SELECT ${PACKED} AS packed FROM instrument WHERE id = ANY($1)`,
    [ids],
  );
  return new Map(rows.map(({ packed }) => [packed[0], new StoredVersion(packed)]));
}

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
