import type { Day } from '../../calendar/day.js';
import { present } from '../../math/collections.js';
import type { Sql } from '../sql.js';
import type { CloseBatchRow, CloseHoldRow, CloseRunRow, CloseState } from './entities.js';

/** A close, without its list of funds. */
export interface CloseRun extends Omit<CloseRunRow, 'fundIds' | 'firstDays'> {
  heldBack: number;
}

export type Hold = Omit<CloseHoldRow, 'runId'>;

const COLUMNS = `id, author, administrator, days, funds_per_job, state, stage, day, total, published, unchanged, started_at, ended_at,
  (SELECT count(*) FROM close_hold WHERE run_id = close_run.id AND cause <> 'WAITING') AS held_back`;

export async function addRun(
  sql: Sql,
  run: Pick<CloseRunRow, 'author' | 'administrator' | 'days' | 'fundIds' | 'firstDays' | 'fundsPerJob'>,
): Promise<CloseRun> {
  const [added] = await sql.rows<CloseRun>(
    `INSERT INTO close_run (author, administrator, days, fund_ids, first_days, funds_per_job, state, total)
     SELECT $1, $2, $3, $4, $5, $6, 'RUNNING', count(*) FROM unnest($3::date[]) AS day, unnest($5::date[]) AS first WHERE day >= first
     RETURNING ${COLUMNS}`,
    [run.author, run.administrator, run.days, run.fundIds, run.firstDays, run.fundsPerJob],
  );
  return present(added, 'the close');
}

export async function findRun(sql: Sql, id: number): Promise<CloseRun | undefined> {
  return (await sql.rows<CloseRun>(`SELECT ${COLUMNS} FROM close_run WHERE id = $1`, [id]))[0];
}

/** Newest first. */
export function listRuns(
  sql: Sql,
  { administrator, date }: { administrator: string | null; date: Day | null },
  limit: number,
): Promise<CloseRun[]> {
  return sql.rows<CloseRun>(
    `SELECT ${COLUMNS} FROM close_run WHERE ($1::text IS NULL OR administrator = $1) AND ($2::date IS NULL OR $2 = ANY (days))
     ORDER BY id DESC LIMIT $3`,
    [administrator, date, limit],
  );
}

/** Does nothing to a close that has already ended. */
export async function endRun(sql: Sql, id: number, state: Exclude<CloseState, 'RUNNING'>): Promise<void> {
  await sql.rows(
    `WITH dropped AS (DELETE FROM close_batch WHERE run_id = $1)
     UPDATE close_run SET state = $2, ended_at = clock_timestamp() WHERE id = $1 AND state = 'RUNNING'`,
    [id, state],
  );
}

/** The first day on which each fund has holdings. Funds that have none are left out. */
export async function firstHoldingDays(sql: Sql, fundIds: readonly number[]): Promise<Map<number, Day>> {
  const rows = await sql.rows<{ id: number; date: Day }>(
    `SELECT w.id, h.date FROM unnest($1::bigint[]) AS w (id),
     LATERAL (SELECT date FROM holdings WHERE fund_id = w.id ORDER BY date LIMIT 1) h`,
    [fundIds],
  );
  return new Map(rows.map(({ id, date }) => [id, date]));
}

export async function fundsOfDay(sql: Sql, runId: number, date: Day): Promise<number[]> {
  const rows = await sql.rows<{ id: number }>(
    'SELECT f.id FROM close_run r, unnest(fund_ids, first_days) AS f (id, first) WHERE r.id = $1 AND f.first <= $2',
    [runId, date],
  );
  return rows.map(({ id }) => id);
}

export async function addStage(
  sql: Sql,
  runId: number,
  day: Day,
  batches: readonly (readonly number[])[],
): Promise<void> {
  await sql.rows(
    `WITH added AS (INSERT INTO close_batch (run_id, fund_ids) SELECT $1, ids::bigint[] FROM unnest($3::text[]) AS ids)
     UPDATE close_run SET stage = stage + 1, day = $2 WHERE id = $1`,
    [runId, day, batches.map((ids) => `{${ids.join()}}`)],
  );
}

export type Batch = CloseBatchRow & { date: Day; author: string };

/** Undefined once it is done, or its close has ended. */
export async function findBatch(sql: Sql, id: number): Promise<Batch | undefined> {
  const [batch] = await sql.rows<Batch>(
    'SELECT b.*, r.day AS date, r.author FROM close_batch b JOIN close_run r ON r.id = b.run_id WHERE b.id = $1',
    [id],
  );
  return batch;
}

export async function hasBatches(sql: Sql, runId: number): Promise<boolean> {
  return (await sql.rows('SELECT 1 FROM close_batch WHERE run_id = $1 LIMIT 1', [runId])).length > 0;
}

/** True for only one caller, whose transaction then owns the batch. */
export async function takeBatch(sql: Sql, id: number): Promise<boolean> {
  return (await sql.rows('DELETE FROM close_batch WHERE id = $1 RETURNING id', [id])).length > 0;
}

export async function addOutcomes(
  sql: Sql,
  runId: number,
  { published, unchanged, holds }: { published: number; unchanged: number; holds: readonly Hold[] },
): Promise<void> {
  await sql.rows(
    `WITH held AS (
       INSERT INTO close_hold (run_id, date, fund_id, cause, message, details, waits_for)
       SELECT $1, * FROM jsonb_to_recordset($4)
         AS (date date, "fundId" bigint, cause text, message text, details text[], "waitsFor" bigint[]))
     UPDATE close_run SET published = published + $2, unchanged = unchanged + $3 WHERE id = $1`,
    [runId, published, unchanged, JSON.stringify(holds)],
  );
}

export function waitingFunds(sql: Sql, runId: number): Promise<Hold[]> {
  return sql.rows<Hold>("SELECT * FROM close_hold WHERE run_id = $1 AND cause = 'WAITING' ORDER BY fund_id", [
    runId,
  ]);
}

export async function stopWaiting(sql: Sql, runId: number, fundIds: readonly number[]): Promise<void> {
  await sql.rows("DELETE FROM close_hold WHERE run_id = $1 AND cause = 'WAITING' AND fund_id = ANY($2)", [
    runId,
    fundIds,
  ]);
}

/** For each of the funds that has one, the first day before the batch's that its close could not publish. */
export async function earlierHolds(sql: Sql, { runId, date, fundIds }: Batch): Promise<Map<number, Day>> {
  const rows = await sql.rows<{ fundId: number; date: Day }>(
    `SELECT fund_id, min(date) AS date FROM close_hold h WHERE run_id = $1 AND date < $2 AND fund_id = ANY($3)
       AND NOT EXISTS (SELECT FROM publication p WHERE p.fund_id = h.fund_id AND p.date = h.date)
     GROUP BY fund_id`,
    [runId, date, fundIds],
  );
  return new Map(rows.map((row) => [row.fundId, row.date]));
}

/** By day, then by the fund's code. */
export function listHolds(sql: Sql, runId: number, offset: number, limit: number): Promise<Hold[]> {
  return sql.rows<Hold>(
    `SELECT h.* FROM close_hold h JOIN fund f ON f.id = h.fund_id WHERE run_id = $1 AND cause <> 'WAITING'
     ORDER BY date, f.normalized_code OFFSET $2 LIMIT $3`,
    [runId, offset, limit],
  );
}
