import { run, type JobHelpers } from 'graphile-worker';
import pg from 'pg';
import {
  CLOSE_TASK,
  enqueueJobs,
  freeAbandonedJobs,
  installQueue,
  JOB_LOCK_SPACE,
  SILENT,
  type CloseJob,
} from '../../store/close/job-queue.js';
import { endRun } from '../../store/close/runs.js';
import type { Database } from '../../store/database.js';
import { BatchCloser } from './batch-closer.js';
import { planStage } from './plan-stage.js';

export interface Worker {
  /** Finishes the jobs in hand first. */
  stop(): Promise<void>;
}

/** One is being read, one valued and one written. */
const JOBS_AT_ONCE = 3;
const SWEEP_MS = 1000;
/** A worker with no job for this long lets go of the day's prices. */
const IDLE_MS = 30_000;
/** With graphile-worker's pauses between them, about a minute and a half. */
const MOST_ATTEMPTS = 4;

/** Runs `work` while a connection holds the job's lock, which is how other workers know that this one lives. */
async function whileAlive(pool: pg.Pool, jobId: string, work: () => Promise<void>): Promise<void> {
  const client = await pool.connect();
  const lock = (name: string): Promise<unknown> =>
    client.query(`SELECT ${name}($1, $2)`, [JOB_LOCK_SPACE, jobId]);
  try {
    await lock('pg_advisory_lock_shared');
    await work();
  } finally {
    await lock('pg_advisory_unlock_shared').then(
      () => client.release(),
      () => client.release(true),
    );
  }
}

function openPool(url: string): pg.Pool {
  const pool = new pg.Pool({
    connectionString: url,
    application_name: 'apreco worker',
    max: JOBS_AT_ONCE + 3,
    keepAlive: true,
    // So that the server notices, within half a minute, a machine that vanished without closing its connections.
    options: '-c tcp_keepalives_idle=15 -c tcp_keepalives_interval=5 -c tcp_keepalives_count=3',
  });
  // The next statement on a lost connection fails too, and says why.
  pool.on('error', () => undefined).on('connect', (client) => client.on('error', () => undefined));
  return pool;
}

/** Takes the jobs of any close, until stopped. It also takes over those of workers that died. */
export async function startWorker(database: Database, onFault: (error: unknown) => void): Promise<Worker> {
  await installQueue(database);
  const pool = openPool(database.url);
  const closer = new BatchCloser(database, onFault);
  let idle: NodeJS.Timeout | undefined;
  let inHand = 0;

  async function carryOut({ runId, batchId }: CloseJob, attempts: number): Promise<void> {
    // Counted when a job is taken, so this also ends a close that kills its workers.
    if (attempts > MOST_ATTEMPTS) await database.write('', ({ sql }) => endRun(sql, runId, 'FAILED'));
    else if (batchId === null) await planStage(database, runId);
    else await closer.close(batchId);
    await enqueueJobs(database);
  }

  async function task(payload: unknown, { job }: JobHelpers): Promise<void> {
    clearTimeout(idle);
    inHand++;
    try {
      await whileAlive(pool, job.id, () => carryOut(payload as CloseJob, job.attempts));
    } catch (error) {
      onFault(error);
      throw error;
    } finally {
      if (--inHand === 0) idle = setTimeout(() => closer.forget(), IDLE_MS).unref();
    }
  }

  const launch = (): ReturnType<typeof run> =>
    run({
      pgPool: pool,
      logger: SILENT,
      concurrency: JOBS_AT_ONCE,
      noHandleSignals: true,
      pollInterval: SWEEP_MS,
      parsedCronItems: [],
      taskList: { [CLOSE_TASK]: task },
    });
  let runner: Awaited<ReturnType<typeof run>> | undefined;
  async function keepRunning(): Promise<void> {
    if (runner) return;
    runner = await launch();
    // The runner gives up when the database is away for long.
    void runner.promise.catch(onFault).finally(() => (runner = undefined));
  }
  await keepRunning().catch(async (error: unknown) => {
    await pool.end();
    throw error;
  });

  let sweeping: Promise<void> | undefined;
  const sweep = async (): Promise<void> => {
    await freeAbandonedJobs(database);
    await enqueueJobs(database);
    await keepRunning();
  };
  // A sweep fails only while the database is away, which is reported elsewhere; the next one tries again.
  const timer = setInterval(() => {
    sweeping ??= sweep()
      .catch(() => undefined)
      .finally(() => (sweeping = undefined));
  }, SWEEP_MS);

  return {
    async stop() {
      clearInterval(timer);
      await sweeping;
      await runner?.stop().catch(onFault);
      clearTimeout(idle);
      await pool.end();
    },
  };
}
