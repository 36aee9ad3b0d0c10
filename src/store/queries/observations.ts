import type { Day } from '../../calendar/day.js';
import { withoutSuperseded, type Observation, type ObservationField } from '../../market/observation.js';
import type { LastObservationKey, ObservationWindow } from '../../market/observations.js';
import { present } from '../../math/collections.js';
import { fromNumeric } from '../../math/scaled.js';
import { defineQuery } from '../query.js';

/** SQL: the rows `o` as one JSON list, which is several times quicker to read than as many rows of columns. */
const PACKED = `json_agg(json_build_array(
  o.id, o.source, o.key, o.date, o.period, o.qualifier, o.import_id, o.member, o.line, o.revision, o.fields, o.figures::text[]))`;

type PackedRow = [
  id: number,
  source: string,
  key: string,
  date: Day,
  period: Day | null,
  qualifier: string,
  importId: number,
  member: string | null,
  line: number,
  revision: number,
  fields: ObservationField[],
  figures: string[],
];

interface Packed {
  packed: PackedRow[] | null;
}

function unpack({ packed }: Packed): Observation[] {
  const all: Observation[] = [];
  for (const row of packed ?? []) {
    const [
      recordId,
      source,
      key,
      date,
      period,
      qualifier,
      importId,
      member,
      line,
      revision,
      fields,
      figures,
    ] = row;
    fields.forEach((field, index) => {
      const value = fromNumeric(present(figures[index], 'a figure for each field'));
      all.push({
        recordId,
        source,
        key,
        field,
        date,
        period,
        qualifier,
        value,
        importId,
        member,
        line,
        revision,
      });
    });
  }
  return all;
}

const current = (row: Packed): Observation[] => withoutSuperseded(unpack(row));

// OFFSET 0 keeps each lookup on the index: the planner knows nothing of the keys, and would scan the table.
export const observationsInWindows = defineQuery<ObservationWindow, readonly Observation[]>(
  async ({ sql, revision }, windows) => {
    const rows = await sql.rows<Packed>(
      `SELECT (SELECT ${PACKED} FROM (
         (SELECT * FROM observation
          WHERE NOT w.prefix AND key = w.key AND date BETWEEN w.first AND w.last AND revision <= $5 OFFSET 0)
         UNION ALL
         (SELECT * FROM observation
          WHERE w.prefix AND key >= w.key AND key < w.key || '~' AND date BETWEEN w.first AND w.last AND revision <= $5 OFFSET 0)
       ) o) AS packed
       FROM unnest($1::text[], $2::date[], $3::date[], $4::boolean[]) WITH ORDINALITY AS w (key, first, last, prefix, n) ORDER BY n`,
      [
        windows.map(({ key }) => key),
        windows.map(({ from }) => from),
        windows.map(({ to }) => to),
        windows.map(({ prefix }) => prefix ?? false),
        revision,
      ],
    );
    return rows.map(current);
  },
);

export const lastObservations = defineQuery<LastObservationKey, readonly Observation[]>(
  async ({ sql, revision }, keys) => {
    const rows = await sql.rows<Packed>(
      `SELECT (SELECT ${PACKED} FROM (
         SELECT date FROM observation
         WHERE key = w.key AND date <= w.last AND w.field = ANY (fields) AND source = coalesce(w.source, source) AND revision <= $5
         ORDER BY date DESC LIMIT 1
       ) latest,
       LATERAL (SELECT * FROM observation WHERE key = w.key AND date = latest.date AND revision <= $5 OFFSET 0) o) AS packed
       FROM unnest($1::text[], $2::text[], $3::date[], $4::text[]) WITH ORDINALITY AS w (key, field, last, source, n) ORDER BY n`,
      [
        keys.map(({ key }) => key),
        keys.map(({ field }) => field),
        keys.map(({ to }) => to),
        keys.map(({ source }) => source ?? null),
        revision,
      ],
    );
    return rows.map(current);
  },
);

/** The figures of a record, corrected since or not. */
export const recordById = defineQuery<number, readonly Observation[]>(async ({ sql }, ids) => {
  const rows = await sql.rows<Packed>(
    `SELECT (SELECT ${PACKED} FROM observation o WHERE id = w.wanted) AS packed
     FROM unnest($1::bigint[]) WITH ORDINALITY AS w (wanted, n) ORDER BY n`,
    [ids],
  );
  return rows.map(unpack);
});

/** Every version of a key's figures for one day, corrected ones included, oldest first. */
export const versionsOfDay = defineQuery<{ key: string; date: Day }, readonly Observation[]>(
  async ({ sql, revision }, keys) => {
    const rows = await sql.rows<Packed>(
      `SELECT (SELECT ${PACKED} FROM observation o WHERE key = w.key AND date = w.date AND revision <= $3) AS packed
       FROM unnest($1::text[], $2::date[]) WITH ORDINALITY AS w (key, date, n) ORDER BY n`,
      [keys.map(({ key }) => key), keys.map(({ date }) => date), revision],
    );
    return rows.map((row) => unpack(row).sort((a, b) => a.recordId - b.recordId));
  },
);
