import { PUBLISHERS } from '../../market/sources.js';
import { defineQuery } from '../query.js';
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
