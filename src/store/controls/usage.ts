import type { Day } from '../../calendar/day.js';
import type { ObservationField } from '../../market/observation.js';
import { partsIn } from '../close/lineage-parts.js';
import type { Scope } from '../query.js';

/** Which recorded figures to follow. Whatever is null matches all. */
export interface FigureFilter {
  importId: number | null;
  key: string | null;
  source: string | null;
  field: ObservationField | null;
  date: Day | null;
}

export interface PublishedUse {
  fundId: number;
  date: Day;
  version: number;
  isCurrent: boolean;
  priceId: number;
}

const namesFigure = (json: string): string => `EXISTS (
  SELECT FROM jsonb_path_query(${json}, 'strict $.**."$observation"', '{}', true) AS tag,
  LATERAL (SELECT * FROM observation WHERE id = (tag ->> 0)::bigint OFFSET 0) o
  WHERE o.import_id = coalesce($5, o.import_id) AND o.key = coalesce($6, o.key) AND o.source = coalesce($7, o.source)
    AND tag ->> 1 = coalesce($8, tag ->> 1) AND o.date = coalesce($9, o.date))`;

/** The published prices whose lineage names such a figure at any depth, once for each publication that holds them. */
export function publishedUses(
  { sql, revision }: Scope,
  { importId, key, source, field, date }: FigureFilter,
  within: { from: Day; to: Day; fundIds: readonly number[] },
  limit: number,
): Promise<PublishedUse[]> {
  return sql.rows<PublishedUse>(
    `WITH RECURSIVE held AS MATERIALIZED (
       SELECT DISTINCT id, fund_id, date, version, price_id FROM publication, unnest(price_ids) AS price_id
       WHERE fund_id = ANY($1) AND date BETWEEN $2 AND $3 AND revision <= $4
         AND revision > coalesce((SELECT revision FROM import WHERE id = $5), 0)
     ), prices AS MATERIALIZED (
       SELECT id, lineage::jsonb FROM published_price WHERE id IN (SELECT price_id FROM held)
     ), pointers (price_id, parent, digest) AS (
       SELECT p.id, NULL::text, part.digest FROM prices p, LATERAL ${partsIn('p.lineage')} part
       UNION SELECT NULL, above.digest, part.digest FROM (SELECT DISTINCT digest FROM pointers) above,
         LATERAL (SELECT body FROM lineage_part WHERE digest = above.digest OFFSET 0) p, LATERAL ${partsIn('p.body')} part
     ), naming_parts (digest) AS (
       SELECT digest COLLATE "default" FROM lineage_part WHERE digest IN (SELECT digest FROM pointers) AND ${namesFigure('body')}
       UNION SELECT parent FROM pointers JOIN naming_parts USING (digest)
     ), naming AS MATERIALIZED (
       SELECT id FROM prices WHERE ${namesFigure('lineage')}
       UNION SELECT price_id FROM pointers JOIN naming_parts USING (digest)
     )
     SELECT h.fund_id, h.date, h.version, h.price_id, NOT EXISTS (
       SELECT FROM publication WHERE fund_id = h.fund_id AND date = h.date AND version > h.version AND revision <= $4
     ) AS is_current
     FROM held h JOIN naming n ON n.id = h.price_id ORDER BY h.date, h.fund_id, h.version, h.price_id LIMIT $10`,
    [within.fundIds, within.from, within.to, revision, importId, key, source, field, date, limit],
  );
}
