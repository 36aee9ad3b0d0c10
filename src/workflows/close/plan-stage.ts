import type { Day } from '../../calendar/day.js';
import { present } from '../../math/collections.js';
import {
  addOutcomes,
  addStage,
  endRun,
  findRun,
  fundsOfDay,
  hasBatches,
  stopWaiting,
  waitingFunds,
  type CloseRun,
  type Hold,
} from '../../store/close/runs.js';
import { inChunks } from '../../store/close/slices.js';
import type { Database, Writer } from '../../store/database.js';
import { fundById } from '../../store/queries/funds.js';
import { publicationOf } from '../../store/queries/publications.js';
import type { View } from '../../store/view.js';
import { cycleThrough, describeCycle } from './cycles.js';

async function publishedAmong(view: View, fundIds: readonly number[], date: Day): Promise<Set<number>> {
  const found = await view.loadAll(
    publicationOf,
    fundIds.map((fundId) => ({ fundId, date })),
  );
  return new Set(found.flatMap((publication) => publication?.fundId ?? []));
}

/** Says why each of the funds that nothing more can free is held back. */
async function explainStuck(view: View, stuck: readonly Hold[]): Promise<Hold[]> {
  const waits = new Map(stuck.map(({ fundId, waitsFor }) => [fundId, waitsFor]));
  const codesOf = async (ids: readonly number[]): Promise<string[]> =>
    (await view.loadAll(fundById, ids)).map((fund) => present(fund, 'the fund').code);
  return Promise.all(
    stuck.map(async (hold): Promise<Hold> => {
      const cycle = cycleThrough(waits, hold.fundId);
      if (cycle) return { ...hold, cause: 'CYCLE', message: describeCycle(await codesOf(cycle)) };
      const codes = (await codesOf(hold.waitsFor)).sort();
      const message = `it holds quotas of funds that are held back: ${codes.join(', ')}`;
      return { ...hold, cause: 'INVESTED_FUND', message };
    }),
  );
}

/** The funds of funds whose invested funds are all published by now. When there are none, the rest are held back. */
async function takeReadyFunds({ sql, view }: Writer, { id }: CloseRun, day: Day): Promise<number[]> {
  const waiting = await waitingFunds(sql, id);
  if (waiting.length === 0) return [];
  const involved = new Set(waiting.flatMap(({ fundId, waitsFor }) => [fundId, ...waitsFor]));
  const published = await publishedAmong(view, [...involved], day);
  const still = waiting.map((hold) =>
    Object.assign(hold, { waitsFor: hold.waitsFor.filter((fundId) => !published.has(fundId)) }),
  );
  const ready = still.filter(({ waitsFor }) => waitsFor.length === 0).map(({ fundId }) => fundId);
  await stopWaiting(sql, id, ready.length > 0 ? ready : still.map(({ fundId }) => fundId));
  if (ready.length > 0) return ready;

  // One that somebody has published all the same stands as it is.
  const stuck = still.filter(({ fundId }) => !published.has(fundId));
  const holds = await explainStuck(view, stuck);
  await addOutcomes(sql, id, { published: 0, unchanged: still.length - stuck.length, holds });
  return [];
}

/** Once a stage's batches are done: plans the day's next funds of funds, or else the next day, or else ends the close. */
export function planStage(database: Database, runId: number): Promise<void> {
  return database.write('', async (writer) => {
    const { sql } = writer;
    const run = await findRun(sql, runId);
    if (run?.state !== 'RUNNING' || (await hasBatches(sql, runId))) return;
    const { day } = run;
    const ready = day === null ? [] : await takeReadyFunds(writer, run, day);
    if (day !== null && ready.length > 0) return addStage(sql, runId, day, inChunks(ready, run.fundsPerJob));
    const next = run.days.find((candidate) => day === null || candidate > day);
    if (next === undefined) return endRun(sql, runId, 'DONE');
    return addStage(sql, runId, next, inChunks(await fundsOfDay(sql, runId, next), run.fundsPerJob));
  });
}
