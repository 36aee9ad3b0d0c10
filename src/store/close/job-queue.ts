import { Logger, runMigrations } from 'graphile-worker';
import type { Database } from '../database.js';
import { LOCK_SPACE, type Sql } from '../sql.js';

export const CLOSE_TASK = 'apreco_close';
/** A worker holds the advisory lock (this, the job's id) while it runs a job. */
export const JOB_LOCK_SPACE = LOCK_SPACE + 1;

/** Without a batch, the job plans the next stage. */
export interface CloseJob {
  runId: number;
  batchId: number | null;
}

export const SILENT = new Logger(() => () => undefined);

const installed = new WeakSet<Database>();

/** graphile-worker keeps its tables in a schema of its own, and migrates them itself. */
export async function installQueue(database: Database): Promise<void> {
  if (installed.has(database)) return;
  // Two processes that create the schema at once would collide.
  await database.write('', () =>
    runMigrations({ connectionString: database.url, logger: SILENT, maxPoolSize: 2 }),
  );
  installed.add(database);
}

/**
 * Adds whatever jobs the running closes lack: one for each batch, or else one to plan the next stage. The close_
 * tables are the truth, so this also mends a queue that a crash or a restore left behind them.
 */
export async function enqueueJobs(sql: Sql): Promise<void> {
  await sql.rows(
    `SELECT FROM (
       SELECT r.id AS run_id, b.id AS batch_id, format('close %s %s %s', r.id, r.stage, b.id) AS key
       FROM close_run r LEFT JOIN close_batch b ON b.run_id = r.id WHERE r.state = 'RUNNING' ORDER BY r.id, b.id OFFSET 0
     ) due,
     LATERAL (
       SELECT graphile_worker.add_job($1, json_build_object('runId', run_id, 'batchId', batch_id), job_key => due.key, job_key_mode => 'unsafe_dedupe')
       WHERE NOT EXISTS (SELECT FROM graphile_worker.jobs j WHERE j.key = due.key)
     ) added`,
    [CLOSE_TASK],
  );
}

/**
 * Frees the jobs of workers that have died, which graphile-worker by itself would leave locked for hours.
 * Freeing a live worker's job by mistake wastes work, but only one of them can take the batch.
 */
export async function freeAbandonedJobs(sql: Sql): Promise<void> {
  await sql.rows(
    `SELECT graphile_worker.force_unlock_workers(array_agg(locked_by)) FROM graphile_worker.jobs j
     WHERE task_identifier = $1 AND locked_at < now() - interval '2 seconds' AND NOT EXISTS (
       SELECT FROM pg_locks WHERE locktype = 'advisory' AND classid = $2 AND objid = j.id
         AND database = (SELECT oid FROM pg_database WHERE datname = current_database()))
     HAVING count(*) > 0`,
    [CLOSE_TASK, JOB_LOCK_SPACE],
  );
}
