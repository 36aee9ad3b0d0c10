import type { Day } from '../../calendar/day.js';
import { PUBLISHERS } from '../../market/sources.js';
import { byOrdinal, defineQuery, type Numbered } from '../query.js';
import type { Transaction } from '../transaction.js';

export interface PriceSource {
  code: string;
  name: string;
}

/** The publishers, then the sources that users added. */
export const allSources = defineQuery<null, readonly PriceSource[]>(async ({ sql, revision }, keys) => {
  const added = await sql.rows<PriceSource>(
    'SELECT code, name FROM price_source WHERE revision <= $1 ORDER BY code',
    [revision],
  );
  const sources = [...[...PUBLISHERS].map(([code, name]) => ({ code, name })), ...added];
  return keys.map(() => sources);
});

/** Adds the sources not seen before, and gives their codes. */
export async function appendSources(
  sql: Transaction,
  codes: Iterable<string>,
  revision: number,
): Promise<string[]> {
  const added = await sql.rows<{ code: string }>(
    'INSERT INTO price_source (code, name, revision) SELECT code, code, $2 FROM unnest($1::text[]) AS code ON CONFLICT DO NOTHING RETURNING code',
    [[...codes].filter((code) => !PUBLISHERS.has(code)), revision],
  );
  return added.map(({ code }) => code);
}

export interface Feed {
  format: string;
  lastDate: Day;
  /** The newest import's. */
  revision: number;
  imports: number;
}

/** What has come from a source in each format, freshest first. */
export const feedsOf = defineQuery<string, Feed[]>(async ({ sql, revision }, sources) => {
  const rows = await sql.rows<Numbered<Feed>>(
    `SELECT w.n, i.format, max(s.last_date) AS last_date, max(i.revision) AS revision, count(*) AS imports
     FROM unnest($1::text[]) WITH ORDINALITY AS w (source, n)
     JOIN import_source s ON s.source = w.source JOIN import i ON i.id = s.import_id AND i.revision <= $2
     GROUP BY w.n, i.format ORDER BY last_date DESC, i.format`,
    [sources, revision],
  );
  return byOrdinal(sources, rows);
});

/** The ids of the imports that added figures of a source, newest first, from below `before`. */
export const importIdsOf = defineQuery<{ source: string; before: number; limit: number }, number[]>(
  async ({ sql, revision }, keys) => {
    const rows = await sql.rows<Numbered<{ importId: number }>>(
      `SELECT w.n, s.import_id FROM unnest($1::text[], $2::bigint[], $3::integer[]) WITH ORDINALITY AS w (source, before, most, n),
     LATERAL (SELECT import_id FROM import_source WHERE source = w.source AND import_id < w.before AND import_id <= $4 ORDER BY import_id DESC LIMIT w.most) s
     ORDER BY s.import_id DESC`,
      [
        keys.map(({ source }) => source),
        keys.map(({ before }) => before),
        keys.map(({ limit }) => limit),
        revision,
      ],
    );
    return byOrdinal(keys, rows).map((found) => found.map(({ importId }) => importId));
  },
);
