import pg from 'pg';
import { afterAll, beforeAll } from 'vitest';
import { LOCK_SPACE, LOCKS } from '../../src/store/sql.js';
import { startWorker } from '../../src/workflows/close/worker.js';
import { until } from './until.js';

export const CLOSE = `id state total published unchanged heldBack holds { nodes { fund { code } date cause message details } }`;

/** A worker beside the server of `useApp`. A fault in a job fails the tests. */
export function useWorker(app) {
  const faults = [];
  let worker;
  beforeAll(async () => {
    worker = await startWorker(app.database, (error) => faults.push(error));
  });
  afterAll(async () => {
    await worker?.stop();
    if (faults.length > 0) throw faults[0];
  });
}

export const startClose = (api, input) =>
  api.mutate('startClose', 'CloseInput', input, '... on Close { id }');

export const closeOf = async (api, id) =>
  (await api.query(`query ($id: ID!) { close(id: $id) { ${CLOSE} } }`, { id })).close;

export function endOf(api, id) {
  return until(async () => {
    const found = await closeOf(api, id);
    return found.state !== 'RUNNING' && found;
  });
}

/** Closes, and gives the close at its end, or the refusal. */
export async function close(api, input) {
  const started = await startClose(api, input);
  return started.id ? endOf(api, started.id) : started;
}

/** An administrator's figure for a fund outside the platform: the simplest price there is. */
export const outsideQuota = (key, date, value) => ({ source: 'CVM', key, date, field: 'QUOTA', value });

/** Invented funds F0, F1… of 1,000 quotas. Each holds 500 of `asset` or, from `feedersFrom` on, 1,000 quotas of an earlier fund. */
export async function manyFunds(database, { count, asset, date, feedersFrom = count }) {
  await database.write('test', ({ sql, record }) =>
    sql.rows(
      `WITH funds AS (
         INSERT INTO fund (code, normalized_code, name, administrator, basis, quota_decimals, quota_rounding, position_rounding, revision)
         SELECT 'F' || n, 'F' || n, 'Fund', 'DEFAULT', 'CLOSING', 8, 'TRUNCATE', 'TRUNCATE', $5 FROM generate_series(0, $1::int - 1) n
         RETURNING id, substr(code, 2)::int AS n
       ), statements AS (
         INSERT INTO holdings (fund_id, date, quotas_outstanding, cash, receivables, payables, revision)
         SELECT id, $3, 1000, 0, 0, 0, $5 FROM funds RETURNING id, fund_id)
       INSERT INTO position (holdings_id, ordinal, instrument, quantity)
       SELECT s.id, 1, CASE WHEN n < $4 THEN $2 ELSE 'FUND:F' || n - ($1 - $4) END, CASE WHEN n < $4 THEN 500 ELSE 1000 END
       FROM statements s JOIN funds f ON f.id = s.fund_id`,
      [count, asset, date, feedersFrom, record('funds for a test')],
    ),
  );
}

/** Keeps every write waiting until `release`. */
export async function blockWrites(url) {
  const client = new pg.Client(url);
  await client.connect();
  await client.query('SELECT pg_advisory_lock($1, $2)', [LOCK_SPACE, LOCKS.writer]);
  const waiting = `SELECT FROM pg_locks WHERE locktype = 'advisory' AND NOT granted
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;
  return {
    untilWaiting: (count) => until(async () => (await client.query(waiting)).rowCount >= count),
    release: () => client.end(),
  };
}
