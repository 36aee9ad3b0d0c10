import { Command } from 'commander';
import type { Database } from '../../../src/store/database.js';
import { print } from '../../output.js';
import { withStorage, withStorageFlags, type StorageFlags } from '../../storage.js';

/** The handlers stay, so that a second signal cannot cut the shutdown short. */
export function whenAskedToStop(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
  });
}

/** Runs `work` with a worker for closes in this process. Its faults go to the standard error, as the server's do. */
export async function withWorker<T>(database: Database, work: () => Promise<T>): Promise<T> {
  const [{ startWorker }, { destination, pino }] = await Promise.all([
    import('../../../src/workflows/close/worker.js'),
    import('pino'),
  ]);
  const log = pino(destination({ fd: 2, sync: true }));
  // Only the stack: a failed statement carries its parameters, which are whole portfolios.
  const worker = await startWorker(database, (error) =>
    log.error({ fault: error instanceof Error ? error.stack : String(error) }, 'a job of a close failed'),
  );
  try {
    return await work();
  } finally {
    await worker.stop();
  }
}

export const workerCommand = withStorageFlags(new Command('worker'))
  .description("take jobs of the day's close from the database, until stopped; run as many as you like")
  .action((flags: StorageFlags) => {
    const stopRequested = whenAskedToStop();
    return withStorage(
      flags,
      ({ database, description }) =>
        withWorker(database, () => {
          print(`The worker is taking jobs from ${description}.`);
          return stopRequested;
        }),
      { mustExist: true, handlesSignals: true },
    );
  });
