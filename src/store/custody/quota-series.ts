import type { Day } from '../../calendar/day.js';
import type { DatedQuota } from '../../funds/performance/returns.js';
import { Decimal } from '../../math/decimal.js';
import { byOrdinal, defineQuery, type Numbered } from '../query.js';

/** The current quota of each day in a range, after the last one before it. A subclass's, if one is named. */
export const quotaSeries = defineQuery<
  { fundId: number; from: Day; to: Day; subclass: string | null },
  DatedQuota[]
>(async ({ sql, revision }, keys) => {
  const rows = await sql.rows<Numbered<{ date: Day; quota: string }>>(
    `SELECT w.n, p.date, p.quota
       FROM unnest($1::bigint[], $2::date[], $3::date[], $4::text[]) WITH ORDINALITY AS w (fund_id, first, last, subclass, n),
       LATERAL (SELECT max(date) AS base FROM publication WHERE fund_id = w.fund_id AND date < w.first AND revision <= $5) b,
       LATERAL (
         SELECT DISTINCT ON (date) date, CASE WHEN w.subclass IS NULL THEN quota ELSE (
           SELECT (s #>> '{quota,$decimal}')::numeric FROM jsonb_array_elements(book_day -> 'subclasses') s
           WHERE s ->> 'code' = w.subclass) END AS quota
         FROM publication
         WHERE fund_id = w.fund_id AND date BETWEEN coalesce(b.base, w.first) AND w.last AND revision <= $5
         ORDER BY date, version DESC
       ) p
       WHERE p.quota IS NOT NULL ORDER BY p.date`,
    [
      keys.map(({ fundId }) => fundId),
      keys.map(({ from }) => from),
      keys.map(({ to }) => to),
      keys.map(({ subclass }) => subclass),
      revision,
    ],
  );
  return byOrdinal(keys, rows).map((days) =>
    days.map(({ date, quota }) => ({ date, quota: new Decimal(quota) })),
  );
});
