import type { Delivery } from '../../funds/checks/sources.js';
import { byOrdinal, defineQuery, type Numbered } from '../query.js';

// Brasília has kept one offset since 2019, and an embedded server may have no time zone files.
const localInstantOf = (revision: string): string =>
  `(SELECT to_char(recorded_at AT TIME ZONE INTERVAL '-03:00', 'YYYY-MM-DD HH24:MI') FROM revision WHERE id = ${revision})`;

export const deliveries = defineQuery<{ source: string; importId: number }, Delivery | undefined>(
  async ({ sql, revision }, keys) => {
    const rows = await sql.rows<Numbered<Delivery>>(
      `SELECT w.n, i.format, ${localInstantOf('i.revision')} AS arrived_at, ${localInstantOf('$3')} AS known_at,
         (SELECT max(s.last_date) FROM import_source s JOIN import other ON other.id = s.import_id
          WHERE s.source = w.source AND other.format = i.format AND other.revision <= $3) AS last_date
       FROM unnest($1::text[], $2::bigint[]) WITH ORDINALITY AS w (source, import_id, n)
       JOIN import i ON i.id = w.import_id`,
      [keys.map(({ source }) => source), keys.map(({ importId }) => importId), revision],
    );
    return byOrdinal(keys, rows).map(([row]) => row);
  },
);
