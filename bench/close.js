// The day's close of a whole book, and of a tenth of it, against PostgreSQL's plain join of the same positions.
// Build first.
//   node bench/close.js [--size 1] [--workers 1] [--profile FOLDER]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { loadavg } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { findRun, listHolds } from '../dist/src/store/close/runs.js';
import { startClose } from '../dist/src/workflows/close/start-close.js';
import { loadBook } from './book.js';
import { median, report, rounded } from './report.js';
import { COMMAND, withPostgres } from './server.js';

const MOST_TIMES_THE_JOIN = 10;
const MOST_MEGABYTES = 2048;
const MOST_GROWTH = 12;
const REPORT_USAGE = `data:text/javascript,process.on('exit',()=>console.log(JSON.stringify(process.resourceUsage())))`;
const TABLES = ['publication', 'published_price', 'lineage_part'];

/** `apreco worker` as a process of its own. `stop` gives what it used. */
async function startWorker(url, profile) {
  const flags = ['--import', REPORT_USAGE, ...(profile ? ['--cpu-prof', `--cpu-prof-dir=${profile}`] : [])];
  const worker = spawn(process.execPath, [...flags, COMMAND, 'worker'], {
    env: { ...process.env, DATABASE_URL: url },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(worker, 'close');
  let output = '';
  worker.stdout.on('data', (text) => (output += text));
  await Promise.race([once(worker.stdout, 'data'), ended]);
  return {
    hasEnded: () => worker.exitCode !== null || worker.signalCode !== null,
    async stop() {
      worker.kill('SIGTERM');
      await ended;
      return JSON.parse(/\{.*\}/.exec(output)?.[0] ?? '{}');
    },
  };
}

async function storedBytes(database) {
  const rows = await database.rows(
    'SELECT pg_total_relation_size(name) AS bytes FROM unnest($1::text[]) AS name',
    [TABLES],
  );
  return rows.map(({ bytes }) => bytes);
}

async function timeClose(database, date, { workers: count, profile }) {
  const workers = await Promise.all(Array.from({ length: count }, () => startWorker(database.url, profile)));
  let run, usage;
  try {
    run = await startClose(database, 'bench', { date });
    while ((run = await findRun(database, run.id)).state === 'RUNNING') {
      if (workers.some((worker) => worker.hasEnded())) throw new Error('a worker died');
      await sleep(200);
    }
  } finally {
    usage = await Promise.all(workers.map((worker) => worker.stop()));
  }
  if (run.published !== run.total)
    throw new Error(`not all were published: ${JSON.stringify(await listHolds(database, run.id, 0, 2))}`);
  return {
    closeSeconds: (run.endedAt - run.startedAt) / 1000,
    workerCpuSeconds: usage.reduce((sum, used) => sum + used.userCPUTime + used.systemCPUTime, 0) / 1e6,
    peakMegabytes: usage.reduce((sum, used) => sum + used.maxRSS, 0) / 1024,
  };
}

/** The median of three, warm, with the server's own settings. */
async function timeJoin(database, date) {
  await database.rows(
    `CREATE TABLE plain_price AS SELECT DISTINCT ON (instrument) instrument, value FROM published_price WHERE date = '${date}'`,
  );
  await database.rows('ALTER TABLE plain_price ADD PRIMARY KEY (instrument)');
  await database.rows('ANALYZE plain_price');
  const seconds = [];
  for (let run = 0; run < 3; run++) {
    const start = performance.now();
    await database.rows(
      `SELECT holdings_id, sum(trunc(quantity * value, 2)) FROM position JOIN plain_price USING (instrument) GROUP BY holdings_id`,
    );
    seconds.push((performance.now() - start) / 1000);
  }
  const [{ count }] = await database.rows('SELECT count(*) FROM plain_price');
  return { instruments: count, joinSeconds: median(seconds) };
}

function measure(size, options) {
  return withPostgres(async (createDatabase) => {
    const database = await createDatabase('book');
    const { funds, positions, date } = await loadBook(database, { size });
    const before = await storedBytes(database);
    const closed = await timeClose(database, date, options);
    const stored = (await storedBytes(database)).map((bytes, index) => (bytes - before[index]) / 2 ** 20);
    const { instruments, joinSeconds } = await timeJoin(database, date);
    const figures = {
      joinSeconds,
      ...closed,
      timesTheJoin: closed.closeSeconds / joinSeconds,
      storedMegabytes: stored.reduce((sum, megabytes) => sum + megabytes),
      ...Object.fromEntries(TABLES.map((table, index) => [`  in ${table}`, stored[index]])),
      loadAverage: loadavg()[0],
    };
    return {
      funds: funds.length,
      positions,
      instruments,
      ...Object.fromEntries(Object.entries(figures).map(([name, value]) => [name, rounded(value)])),
    };
  });
}

const { values } = parseArgs({
  options: {
    size: { type: 'string', default: '1' },
    workers: { type: 'string', default: '1' },
    profile: { type: 'string' },
  },
});
const workers = Number(values.workers);
const tenth = await measure(values.size / 10, { workers });
const whole = await measure(Number(values.size), { workers, profile: values.profile });

console.log(`${workers} worker(s)`);
const growth = whole.closeSeconds / tenth.closeSeconds;
const checks = [
  [
    `the close takes ${whole.timesTheJoin} times the join, of ${MOST_TIMES_THE_JOIN} at most`,
    whole.timesTheJoin <= MOST_TIMES_THE_JOIN,
  ],
  [`the workers stay under ${MOST_MEGABYTES} MB together`, whole.peakMegabytes < MOST_MEGABYTES],
  [
    `ten times the book takes ${growth.toFixed(1)} times as long, of ${MOST_GROWTH} at most`,
    growth <= MOST_GROWTH,
  ],
];
report(
  Object.fromEntries(Object.keys(whole).map((name) => [name, { tenth: tenth[name], whole: whole[name] }])),
  checks,
);
