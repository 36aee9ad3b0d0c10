import { createHash } from 'node:crypto';
import pg from 'pg';
import { MIGRATIONS } from '../../../migrations/index.js';
import type { SqlMigration } from '../../../migrations/sql-migration.js';
import type { Day } from '../../calendar/day.js';
import { valuationRequest } from '../../funds/valuation-request.js';
import { valueFund } from '../../funds/valuation.js';
import { present } from '../../math/collections.js';
import { fundById } from '../../store/queries/funds.js';
import { rawFile, type Import } from '../../store/queries/imports.js';
import { publicationsAfter } from '../../store/queries/publications.js';
import type { Sql } from '../../store/sql.js';
import { View } from '../../store/view.js';
import { TABLES, type Table } from './catalogue.js';

export interface Finding {
  check: string;
  problems: string[];
}

const MOST_PROBLEMS = 100;
const PUBLICATIONS_AT_ONCE = 200;

/** A check whose statement gives a `problem` for each bad row. */
const found = async (sql: Sql, select: string, parameters: unknown[] = []): Promise<string[]> =>
  (await sql.rows<{ problem: string }>(`${select} LIMIT ${MOST_PROBLEMS}`, parameters)).map(
    ({ problem }) => problem,
  );

export function appendOnlyTables(): string[] {
  return MIGRATIONS.flatMap((Migration: new () => SqlMigration) => new Migration()['appendOnlyTables']);
}

function unprotectedTables(sql: Sql): Promise<string[]> {
  return found(
    sql,
    `SELECT format('the table %s takes changes', name) AS problem FROM unnest($1::text[]) AS name WHERE NOT EXISTS (
       SELECT FROM pg_trigger WHERE tgrelid = to_regclass(name) AND tgname = 'append_only' AND tgenabled IN ('O', 'A'))`,
    [appendOnlyTables()],
  );
}

async function brokenRevisions(sql: Sql): Promise<string[]> {
  const problems = await found(
    sql,
    `SELECT format('revision %s does not follow the one before it', id) AS problem FROM (
       SELECT id, recorded_at, lag(id, 1, 0::bigint) OVER w AS last_id, lag(recorded_at) OVER w AS last_at FROM revision WINDOW w AS (ORDER BY id)
     ) r WHERE id <> last_id + 1 OR recorded_at <= last_at`,
  );
  for (const { name, columns } of await sql.rows<Table>(TABLES)) {
    if (!columns.includes('revision')) continue;
    const orphans = await found(
      sql,
      `SELECT format('%s has rows of revision %s, which is not on record', $1::text, t.revision) AS problem
       FROM (SELECT DISTINCT revision FROM ${pg.escapeIdentifier(name)}) t
       WHERE t.revision IS NOT NULL AND NOT EXISTS (SELECT FROM revision r WHERE r.id = t.revision)`,
      [name],
    );
    problems.push(...orphans);
  }
  return problems;
}

async function alteredFiles(sql: Sql): Promise<string[]> {
  const problems: string[] = [];
  const imports = await sql.rows<Import & { keptBytes: number }>(
    `SELECT DISTINCT ON (sha256) *, (SELECT coalesce(sum(length(bytes)), 0) FROM raw_chunk c WHERE c.sha256 = i.sha256) AS kept_bytes
     FROM import i ORDER BY sha256, id`,
  );
  for (const kept of imports) {
    const hash = createHash('sha256');
    if (kept.keptBytes === kept.size)
      for await (const chunk of rawFile(sql, kept).stream()) hash.update(chunk);
    if (hash.digest('hex') !== kept.sha256)
      problems.push(`import ${kept.id} (${kept.name}) is not the file that came`);
  }
  return problems;
}

function inconsistentPublications(sql: Sql): Promise<string[]> {
  return found(
    sql,
    `SELECT format('%s on %s, version %s: %s', f.code, p.date, p.version, c.fault) AS problem
     FROM publication p JOIN fund f ON f.id = p.fund_id, LATERAL (VALUES
       ('the version before it is missing', p.version > 1 AND NOT EXISTS (
          SELECT FROM publication e WHERE (e.fund_id, e.date, e.version) = (p.fund_id, p.date, p.version - 1))),
       ('a price is missing', EXISTS (
          SELECT FROM unnest(p.price_ids) AS used (id) WHERE NOT EXISTS (SELECT FROM published_price s WHERE s.id = used.id))),
       ('its positions and balances do not add up to its NAV',
          p.nav <> (SELECT coalesce(sum(value::numeric), 0) * 0.01 FROM string_to_table(p.centavos, ',') AS value) + p.cash + p.receivables - p.payables),
       ('its quota is not its NAV over the quotas outstanding',
          abs(p.quota * p.quotas_outstanding - p.nav) * 10::numeric ^ f.quota_decimals >= p.quotas_outstanding)
     ) AS c (fault, applies) WHERE c.applies`,
  );
}

/** Values each publication again from what was known when it was made. */
async function unrepeatablePublications(sql: Sql, from: Day): Promise<string[]> {
  const problems: string[] = [];
  let [view, cursor] = [new View(sql, 0), 0];
  for (;;) {
    const publications = await publicationsAfter(sql, cursor, PUBLICATIONS_AT_ONCE);
    if (publications.length === 0 || problems.length >= MOST_PROBLEMS) return problems;
    for (const { id, fundId, date, version, inputRevision, nav, quota } of publications) {
      cursor = id;
      if (date < from) continue;
      if (view.revision !== inputRevision) view = new View(sql, inputRevision);
      const fund = present(await view.load(fundById, fundId), 'the fund');
      const again = await view.evaluate((market) => {
        const request = valuationRequest(market, fund, date);
        return request && valueFund(market, request);
      });
      if (!again?.nav?.eq(nav) || !again.quota?.eq(quota))
        problems.push(
          `${fund.code} on ${date}, version ${version}: published with a NAV of ${nav}, and its inputs give ${again?.nav?.toFixed() ?? 'none'}`,
        );
    }
  }
}

/**
 * Checks the ledger against itself. It only reads, and may run beside a server.
 * @param repriceFrom publications of this day or later are also valued again
 */
export async function verify(database: Sql, repriceFrom: Day): Promise<Finding[]> {
  const checks: Record<string, (sql: Sql) => Promise<string[]>> = {
    'append-only tables refuse changes': unprotectedTables,
    'revisions are unbroken': brokenRevisions,
    'kept files match their hashes': alteredFiles,
    'publications add up': inconsistentPublications,
    'publications follow from their inputs': (sql) => unrepeatablePublications(sql, repriceFrom),
  };
  const findings: Finding[] = [];
  for (const [check, run] of Object.entries(checks)) findings.push({ check, problems: await run(database) });
  return findings;
}
