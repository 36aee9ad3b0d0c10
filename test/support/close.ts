import { afterAll, beforeAll } from 'vitest';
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
