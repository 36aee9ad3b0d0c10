import type { ObservationField, ObservationRecord, Subject } from '../../market/observation.js';
import { present } from '../../math/collections.js';
import { Decimal } from '../../math/decimal.js';
import { copyText, type Transaction } from '../transaction.js';

export interface RecordBatch {
  records: readonly ObservationRecord[];
  member: string | null;
}

export interface Contradiction {
  key: string;
  date: string;
  field: string;
  member: string | null;
  lines: number[];
}

function copyRow(
  { key, date, source, period, qualifier, figures, line }: ObservationRecord,
  member: string,
): string {
  const cells = `${copyText(key)}\t${date}\t${copyText(source)}\t${copyText(period)}\t${copyText(qualifier)}`;
  return `${cells}\t{${Object.keys(figures).join()}}\t{${Object.values(figures).join()}}\t${member}\t${line}\n`;
}

/** Streams records into a table that lives until the transaction ends, where they wait for the write's turn. */
export async function stageObservations(
  sql: Transaction,
  batches: AsyncIterable<RecordBatch>,
): Promise<void> {
  await sql.rows(`CREATE TEMPORARY TABLE staged (
    key text COLLATE "C", date date, source text, period date, qualifier text,
    fields text[], figures numeric[], member text, line integer, arrival serial
  ) ON COMMIT DROP`);
  async function* rows(): AsyncIterable<string> {
    for await (const { records, member } of batches) {
      const escaped = copyText(member);
      if (records.length > 0) yield records.map((record) => copyRow(record, escaped)).join('');
    }
  }
  await sql.copy(
    'COPY staged (key, date, source, period, qualifier, fields, figures, member, line) FROM STDIN',
    rows(),
  );
  await sql.rows('ANALYZE staged (key, date)');
}

const REPEATED = `
  SELECT s.* FROM staged s
  JOIN (SELECT key, date, source, period, qualifier FROM staged GROUP BY 1, 2, 3, 4, 5 HAVING count(*) > 1) r
    ON (s.key, s.date, s.source, s.qualifier) = (r.key, r.date, r.source, r.qualifier)
    AND coalesce(s.period, '-infinity') = coalesce(r.period, '-infinity')`;

/**
 * Drops the staged records that say again what an earlier line said, or that a later file of the archive
 * replaces. Gives the figures for which one file has two values.
 */
export async function settleRepeats(sql: Transaction): Promise<Contradiction[]> {
  await sql.rows(`CREATE TEMPORARY TABLE repeated ON COMMIT DROP AS ${REPEATED}`);
  await sql.rows(`
    DELETE FROM staged WHERE arrival IN (
      SELECT arrival FROM (
        SELECT arrival, member, first_value(member) OVER (PARTITION BY key, date, source, period, qualifier, fields ORDER BY arrival DESC) AS last_member,
          row_number() OVER (PARTITION BY key, date, source, period, qualifier, fields, figures, member ORDER BY arrival) AS copy
        FROM repeated
      ) r WHERE copy > 1 OR member <> last_member)`);
  return sql.rows<Contradiction>(`
    SELECT key, date, f.field, member, (array_agg(line ORDER BY line))[1:10] AS lines
    FROM repeated, unnest(fields, figures) AS f (field, figure)
    GROUP BY key, date, source, period, qualifier, member, f.field HAVING count(DISTINCT f.figure) > 1
    ORDER BY min(arrival) LIMIT 200`);
}

const SAME_SUBJECT = `o.key = s.key AND o.date = s.date AND o.source = s.source
  AND o.qualifier = s.qualifier AND o.period IS NOT DISTINCT FROM s.period`;

/** Appends, whole, each staged record that has a new or changed figure, and says how many there were. */
export async function appendStagedObservations(
  sql: Transaction,
  importId: number,
  revision: number,
): Promise<number> {
  const [row] = await sql.rows<{ count: number }>(
    `WITH added AS (
       INSERT INTO observation (key, date, source, period, qualifier, fields, figures, import_id, member, line, revision)
       SELECT s.key, s.date, s.source, s.period, s.qualifier, s.fields, s.figures, $1, s.member, s.line, $2
       FROM staged s
       LEFT JOIN LATERAL (SELECT o.fields, o.figures FROM observation o WHERE ${SAME_SUBJECT} ORDER BY o.id + 0 DESC LIMIT 1) latest ON true
       WHERE CASE
         WHEN latest.fields IS NULL THEN true
         WHEN latest.fields = s.fields THEN latest.figures <> s.figures
         ELSE EXISTS (
           SELECT FROM unnest(s.fields, s.figures) AS f (field, figure)
           WHERE f.figure IS DISTINCT FROM (
             SELECT o.figures[array_position(o.fields, f.field)] FROM observation o
             WHERE ${SAME_SUBJECT} AND f.field = ANY (o.fields) ORDER BY o.id + 0 DESC LIMIT 1))
       END
       RETURNING 1)
     SELECT count(*) FROM added`,
    [importId, revision],
  );
  return present(row, 'a count').count;
}

export interface PreviewRecord extends Subject {
  figures: { field: ObservationField; value: Decimal }[];
  member: string | null;
  line: number;
}

/** The first records that an import appended. Its staging table must still be there. */
export async function recordsOfImport(
  sql: Transaction,
  importId: number,
  limit: number,
): Promise<PreviewRecord[]> {
  const rows = await sql.rows<Omit<PreviewRecord, 'figures'> & { figures: [ObservationField, string][] }>(
    // By way of the staged rows, as observations are indexed by subject and not by import.
    `SELECT s.source, s.key, s.date, s.period, s.qualifier, s.member, s.line,
       (SELECT json_agg(json_build_array(field, figure::text)) FROM unnest(s.fields, s.figures) AS f (field, figure)) AS figures
     FROM (SELECT * FROM staged ORDER BY arrival) s,
     LATERAL (SELECT FROM observation o WHERE ${SAME_SUBJECT} AND o.import_id = $1 AND o.line = s.line LIMIT 1) added
     LIMIT $2`,
    [importId, limit],
  );
  return rows.map((row) => ({
    ...row,
    figures: row.figures.map(([field, value]) => ({ field, value: new Decimal(value) })),
  }));
}
