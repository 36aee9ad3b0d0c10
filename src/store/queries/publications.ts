import type { Day } from '../../calendar/day.js';
import type { Lot } from '../../instruments/lot.js';
import type { QuotaOnPlatform } from '../../market/published-quotas.js';
import { present } from '../../math/collections.js';
import { Decimal } from '../../math/decimal.js';
import type { BookColumns } from '../books/published-books.js';
import type { PublicationRow } from '../entities/publications.js';
import { byOrdinal, defineQuery, inKeyOrder, type Numbered, type Scope } from '../query.js';
import type { Sql } from '../sql.js';
import { toLot } from './holdings.js';

type Lines = Pick<PublicationRow, 'priceIds' | 'quantities' | 'centavos' | 'lots'>;

/** A publication without its positions and its books, which most readers never ask for. */
export type Publication = Omit<PublicationRow, keyof Lines | keyof BookColumns>;

export interface PublishedLine {
  priceId: number;
  quantity: Decimal;
  value: Decimal;
  lot: Lot | undefined;
}

export const PUBLICATION_CHANNEL = 'apreco_publication';

const COLUMNS = `id, fund_id, date, version, quota, nav, quotas_outstanding, cash, receivables, payables, holdings_date,
  policy_code, policy_version, digest, reason, acknowledgement, failed_checks, input_revision, revision`;

/** One version of a day's quota. Without a version, the current one; without a date, the latest day's. */
export const publicationOf = defineQuery<
  { fundId: number; date?: Day; version?: number },
  Publication | undefined
>(async ({ sql, revision }, keys) => {
  const rows = await sql.rows<Numbered<Publication>>(
    `SELECT w.n, p.*
     FROM unnest($1::bigint[], $2::date[], $3::integer[]) WITH ORDINALITY AS w (fund_id, date, version, n),
     LATERAL (
       SELECT ${COLUMNS} FROM publication
       WHERE fund_id = w.fund_id AND date BETWEEN coalesce(w.date, '-infinity') AND coalesce(w.date, 'infinity')
         AND version = coalesce(w.version, version) AND revision <= $4
       ORDER BY date DESC, version DESC LIMIT 1
     ) p`,
    [
      keys.map(({ fundId }) => fundId),
      keys.map(({ date }) => date ?? null),
      keys.map(({ version }) => version ?? null),
      revision,
    ],
  );
  return byOrdinal(keys, rows).map(([row]) => row);
});

export interface QuotaRange {
  fundId: number;
  from: Day;
  to: Day;
}

const rangeParameters = (keys: readonly QuotaRange[], revision: number): unknown[] => [
  keys.map(({ fundId }) => fundId),
  keys.map(({ from }) => from),
  keys.map(({ to }) => to),
  revision,
];
const IN_RANGE = 'fund_id = w.fund_id AND date BETWEEN w.first AND w.last AND revision <= $4';

/** The current version of each day in a range, oldest day first. */
export const publicationsInRange = defineQuery<QuotaRange & { limit: number }, Publication[]>(
  async ({ sql, revision }, keys) => {
    const rows = await sql.rows<Numbered<Publication>>(
      `SELECT w.n, p.*
     FROM unnest($1::bigint[], $2::date[], $3::date[], $5::integer[]) WITH ORDINALITY AS w (fund_id, first, last, most, n),
     LATERAL (SELECT DISTINCT ON (date) ${COLUMNS} FROM publication WHERE ${IN_RANGE} ORDER BY date, version DESC LIMIT w.most) p
     ORDER BY w.n, p.date`,
      [...rangeParameters(keys, revision), keys.map(({ limit }) => limit)],
    );
    return byOrdinal(keys, rows);
  },
);

export const publishedDaysInRange = defineQuery<QuotaRange, number>(async ({ sql, revision }, keys) => {
  const rows = await sql.rows<{ count: number }>(
    `SELECT (SELECT count(*) FROM publication WHERE ${IN_RANGE} AND version = 1)
     FROM unnest($1::bigint[], $2::date[], $3::date[]) WITH ORDINALITY AS w (fund_id, first, last, n) ORDER BY n`,
    rangeParameters(keys, revision),
  );
  return rows.map(({ count }) => count);
});

export const publishedLines = defineQuery<number, PublishedLine[]>(async ({ sql }, ids) => {
  const rows = await sql.rows<Lines & { id: number }>(
    'SELECT id, price_ids, quantities, centavos, lots FROM publication WHERE id = ANY($1)',
    [ids],
  );
  return inKeyOrder(ids, rows, ({ id }) => id).map((row) => {
    const { priceIds, lots, ...texts } = present(row, 'the publication');
    const [quantities, centavos] = [texts.quantities.split(','), texts.centavos.split(',')];
    return priceIds.map((priceId, index) => ({
      priceId,
      quantity: new Decimal(present(quantities[index], 'a quantity')),
      value: new Decimal(`${present(centavos[index], 'a value')}e-2`),
      lot: toLot((lots as unknown[] | null)?.[index]),
    }));
  });
});

/** Publications in the order they were made. Ids follow commit order, because writes take turns. */
export function publicationsAfter(
  sql: Sql,
  cursor: number,
  limit: number,
  fundIds?: readonly number[],
): Promise<Publication[]> {
  return sql.rows<Publication>(
    `SELECT ${COLUMNS} FROM publication WHERE id > $1 AND ($3::bigint[] IS NULL OR fund_id = ANY($3)) ORDER BY id LIMIT $2`,
    [cursor, limit, fundIds ?? null],
  );
}

/** 0 before the first publication. */
export async function newestCursor({ sql, revision }: Scope): Promise<number> {
  const [row] = await sql.rows<{ id: number }>(
    'SELECT id FROM publication WHERE revision <= $1 ORDER BY id DESC LIMIT 1',
    [revision],
  );
  return row?.id ?? 0;
}

/** A row to append. Its prices' ids are in PostgreSQL's own spelling of an array. */
export type NewPublication = Omit<PublicationRow, 'id' | 'priceIds'> & { priceIds: string };

/** What of it does not depend on the write that publishes it. */
export type PublicationFigures = Omit<
  NewPublication,
  'version' | 'reason' | 'acknowledgement' | 'inputRevision' | 'revision'
>;

const NEW_COLUMNS = Object.entries({
  fundId: 'bigint',
  date: 'date',
  version: 'integer',
  quota: 'numeric',
  nav: 'numeric',
  quotasOutstanding: 'numeric',
  cash: 'numeric',
  receivables: 'numeric',
  payables: 'numeric',
  holdingsDate: 'date',
  policyCode: 'text',
  policyVersion: 'integer',
  priceIds: 'bigint[]',
  quantities: 'text',
  centavos: 'text',
  lots: 'jsonb',
  bookDay: 'jsonb',
  bookState: 'jsonb',
  digest: 'text',
  reason: 'text',
  acknowledgement: 'text',
  failedChecks: 'text[]',
  inputRevision: 'bigint',
  revision: 'bigint',
} satisfies Record<keyof NewPublication, string>);

const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** Appends publications in the order given, and wakes the listeners once the transaction commits. */
export async function insertPublications<R>(
  sql: Sql,
  publications: readonly NewPublication[],
  returning = '',
): Promise<R[]> {
  const added = await sql.rows<R>(
    `INSERT INTO publication (${NEW_COLUMNS.map(([name]) => snakeCase(name)).join()})
     SELECT * FROM jsonb_to_recordset($1) AS (${NEW_COLUMNS.map(([name, type]) => `"${name}" ${type}`).join()})
     ${returning}`,
    [JSON.stringify(publications)],
  );
  await sql.rows(`NOTIFY ${PUBLICATION_CHANNEL}`);
  return added;
}

export function appendPublications(
  sql: Sql,
  publications: readonly NewPublication[],
): Promise<Publication[]> {
  return insertPublications(sql, publications, `RETURNING ${COLUMNS}`);
}

export const lastPublishedQuotas = defineQuery<{ fund: string; to: Day }, QuotaOnPlatform | undefined>(
  async ({ sql, revision }, keys) => {
    const rows = await sql.rows<Numbered<{ fund: string; date: Day; version: number; quota: string }>>(
      `SELECT w.n, f.code AS fund, p.*
     FROM unnest($1::text[], $2::date[]) WITH ORDINALITY AS w (fund, last, n),
     LATERAL (SELECT id, code FROM fund WHERE normalized_code = w.fund OR cnpj = w.fund LIMIT 1) f,
     LATERAL (
       SELECT date, version, quota FROM publication WHERE fund_id = f.id AND date <= w.last AND revision <= $3
       ORDER BY date DESC, version DESC LIMIT 1
     ) p`,
      [keys.map(({ fund }) => fund), keys.map(({ to }) => to), revision],
    );
    return byOrdinal(keys, rows).map(
      ([row]) =>
        row && { fund: row.fund, date: row.date, version: row.version, value: new Decimal(row.quota) },
    );
  },
);
