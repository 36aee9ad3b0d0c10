import type { Day } from '../../calendar/day.js';
import type { Fund } from '../../funds/fund.js';
import type { Scope } from '../query.js';

/** How many fund-days these funds have published from a day on. */
export async function countPublishedSince(
  { sql, revision }: Scope,
  fundIds: readonly number[],
  from: Day,
): Promise<number> {
  const [row] = await sql.rows<{ count: number }>(
    'SELECT count(*) FROM publication WHERE fund_id = ANY($1) AND date >= $2 AND version = 1 AND revision <= $3',
    [fundIds, from, revision],
  );
  return row?.count ?? 0;
}

/** The funds with a publication, from a day on, that holds a quota of one of these funds. */
export function investingFunds(
  { sql, revision }: Scope,
  fundIds: readonly number[],
  from: Day,
): Promise<Fund[]> {
  return sql.rows<Fund>(
    `WITH named AS (SELECT unnest(ARRAY[normalized_code, cnpj]) AS name FROM fund WHERE id = ANY($1)),
     quota AS MATERIALIZED (
       SELECT id FROM published_price p, coalesce(
         (SELECT terms FROM instrument WHERE id = (p.figures #>> '{instrument,$instrument}')::bigint),
         (p.figures #> '{instrument,terms}')::jsonb) AS terms
       WHERE date >= $2 AND (
         coalesce(terms ->> 'platformFund', terms ->> 'cnpj') IN (SELECT name FROM named)
         OR figures ->> 'source' = 'PLATFORM' AND terms ->> 'family' <> 'FUND_QUOTA'))
     SELECT * FROM fund WHERE id IN (
       SELECT fund_id FROM publication p, unnest(p.price_ids) AS used (id)
       WHERE p.date >= $2 AND p.revision <= $3 AND used.id IN (SELECT id FROM quota))`,
    [fundIds, from, revision],
  );
}
