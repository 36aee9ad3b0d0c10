import { setTimeout as sleep } from 'node:timers/promises';
import { Command } from 'commander';
import type { Day } from '../../../src/calendar/day.js';
import { present } from '../../../src/math/collections.js';
import { findRun, listHolds, type CloseRun } from '../../../src/store/close/runs.js';
import type { Database } from '../../../src/store/database.js';
import { fundById } from '../../../src/store/queries/funds.js';
import { dayOption } from '../../flags.js';
import { print, printJson, Progress, progressBar } from '../../output.js';
import { commandLineAuthor, withStorage } from '../../storage.js';
import { withSelectionFlags, type SelectionFlags } from './selection.js';
import { whenAskedToStop, withWorker } from './worker.js';

interface Flags extends SelectionFlags {
  date: Day;
  to?: Day;
  worker: boolean;
}

const POLL_MS = 200;
const DETAILS_SHOWN = 5;

const summary = ({ published, unchanged, heldBack }: CloseRun): string =>
  `${published} published, ${unchanged} unchanged, ${heldBack} held back`;

async function follow(database: Database, id: number): Promise<CloseRun> {
  const progress = new Progress();
  for (;;) {
    const run = present(await findRun(database, id), 'the close');
    if (run.state !== 'RUNNING') {
      progress.clear();
      return run;
    }
    const bar = progressBar(run.published + run.unchanged + run.heldBack, run.total);
    progress.show(`${bar} ${run.day ?? 'waiting for a worker'}: ${summary(run)}`);
    await sleep(POLL_MS);
  }
}

async function report(database: Database, run: CloseRun, json: boolean): Promise<void> {
  const view = await database.view();
  const holds = await Promise.all(
    (await listHolds(database, run.id, 0, run.heldBack)).map(
      async ({ fundId, date, cause, message, details }) => {
        const { code } = present(await view.load(fundById, fundId), 'the fund');
        return { fund: { code }, date, cause, message, details };
      },
    ),
  );
  const { id, state, days, total, published, unchanged, heldBack } = run;
  if (state !== 'DONE' || heldBack > 0) process.exitCode = 1;
  if (json) {
    printJson({
      id: String(id),
      state,
      days,
      total,
      published,
      unchanged,
      heldBack,
      holds: { nodes: holds },
    });
    return;
  }
  for (const { fund, date, message, details } of holds) {
    const more = details.length > DETAILS_SHOWN ? [`… and ${details.length - DETAILS_SHOWN} more`] : [];
    print([`${date}  ${fund.code}: ${message}`, ...details.slice(0, DETAILS_SHOWN), ...more].join('\n    '));
  }
  if (holds.length > 0) print();
  const span = [...new Set([days[0], days.at(-1)])].join(' to ');
  print(`${span}: ${summary(run)}.`);
  if (state !== 'DONE')
    print(
      `The close ${state === 'STOPPED' ? 'was stopped' : 'failed'} before its end. Run it again to go on.`,
    );
}

async function close(database: Database, flags: Flags, stopRequested: Promise<void>): Promise<void> {
  const { startClose, stopClose } = await import('../../../src/workflows/close/start-close.js');
  const author = commandLineAuthor();
  const { id } = await startClose(database, author, { ...flags, funds: flags.fund });
  const stopped = stopRequested.then(() => stopClose(database, author, id));
  const ended = (): Promise<CloseRun> => Promise.race([follow(database, id), stopped]);
  await report(database, await (flags.worker ? withWorker(database, ended) : ended()), flags.json ?? false);
}

export const closeCommand = withSelectionFlags(
  new Command('close')
    .description('value, check and publish all that is clean, and list what is held back and why')
    .addOption(dayOption('--date <day>', 'the day, or the first of a range').makeOptionMandatory())
    .addOption(dayOption('--to <day>', 'the last day of the range'))
    .option('--no-worker', 'only queue it and follow it: leave the work to servers and workers'),
).action((flags: Flags) => {
  const stopRequested = whenAskedToStop();
  return withStorage(flags, ({ database }) => close(database, flags, stopRequested), {
    mustExist: true,
    handlesSignals: true,
  });
});
