// What a dashboard asks of the server: NAVs computed on request and published quotas, with and without a history,
// and small queries while it closes and imports. Build first.
//   node bench/dashboard.js [--instruments 2000] [--years 5] [--rounds 5] [--busy 1] [--profile FOLDER]
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { findRun } from '../dist/src/store/close/runs.js';
import { startClose } from '../dist/src/workflows/close/start-close.js';
import { loadBook } from './book.js';
import { cotahist } from './cotahist.js';
import { addHistory } from './history.js';
import { median, report, rounded } from './report.js';
import { LONGEST_ANSWER_MS, whileAsking, withPostgres, withServer } from './server.js';

const MOST_TIMES_THE_SQL = 10;
const LEAST_SHARE_OF_CONSTANT = 0.5;
const MOST_SLOWDOWN = 1.5;
const FUNDS = 100;
/** The book's first seven funds in ten invest directly, and each of the others has five positions. */
const BOOK = { funds: 142, positions: FUNDS * 100 + 42 * 5 };
const CONNECTIONS = 16;
const WARM_UP_ROUNDS = 1;

const NAVS = `query ($date: Date!) { funds(first: ${FUNDS}) { nodes { code valuation(date: $date) { nav quota } } } }`;
const QUOTA = 'query ($code: String!) { fund(code: $code) { quota { date value nav } } }';
const PLAIN_SQL = `
  SELECT h.fund_id, p.instrument, p.quantity, o.source, o.fields, o.figures
  FROM (SELECT id FROM fund ORDER BY normalized_code LIMIT ${FUNDS}) f,
  LATERAL (SELECT id, fund_id FROM holdings WHERE fund_id = f.id AND date <= $1 ORDER BY date DESC, id DESC LIMIT 1) h
  JOIN position p ON p.holdings_id = h.id
  LEFT JOIN observation o ON o.key = p.instrument AND o.date = $1`;

const { values: options } = parseArgs({
  options: {
    instruments: { type: 'string', default: '2000' },
    years: { type: 'string', default: '5' },
    rounds: { type: 'string', default: '5' },
    busy: { type: 'string', default: '1' },
    profile: { type: 'string' },
  },
});

async function timed(work) {
  const start = performance.now();
  return [await work(), performance.now() - start];
}

async function close(database, date) {
  let run = await startClose(database, 'bench', { date });
  while ((run = await findRun(database, run.id)).state === 'RUNNING') await sleep(100);
  assert.equal(run.published, run.total);
}

async function requestsPerSecond(ask) {
  const start = performance.now();
  let asked = 0;
  const connection = async () => {
    while (performance.now() - start < 700) await ask(asked++);
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, connection));
  return (asked * 1000) / (performance.now() - start);
}

/** Each figure once. A write comes before the NAVs and before the quotas, so each starts on a revision never seen. */
async function round({ database, server, book: { date, funds } }) {
  const moveOn = () => database.write('bench', async ({ record }) => record('move on'));
  const [rows, plainSqlMs] = await timed(() => database.rows(PLAIN_SQL, [date]));
  assert.ok(rows.length >= FUNDS * 99);
  await moveOn();
  const before = await server.probe();
  const [navs, navsMs] = await timed(() => server.query(NAVS, { date }));
  const after = await server.probe();
  const constantsPerSecond = await requestsPerSecond(() => server.query('{ __typename }'));
  await moveOn();
  const quotasPerSecond = await requestsPerSecond(async (index) => {
    const { fund } = await server.query(QUOTA, { code: funds[index % FUNDS] });
    const { nav, quota: value } = navs.funds.nodes[index % FUNDS].valuation;
    assert.ok(fund.quota.nav === nav && fund.quota.value === value, 'what is computed is what was published');
  });
  return {
    plainSqlMs,
    navsMs,
    navsServerCpuMs: after.cpuMs - before.cpuMs,
    navsStatements: after.statements - before.statements,
    constantsPerSecond,
    quotasPerSecond,
  };
}

/** The medians. Subjects take turns, so that a change in the machine's load falls on all. */
async function measure(subjects) {
  const samples = subjects.map(() => []);
  for (let count = -WARM_UP_ROUNDS; count < options.rounds; count++) {
    for (const [index, subject] of subjects.entries()) {
      const figures = await round(subject);
      if (count >= 0) samples[index].push(figures);
    }
  }
  return samples.map((rounds) =>
    Object.fromEntries(
      Object.keys(rounds[0]).map((name) => [name, rounded(median(rounds.map((figures) => figures[name])))]),
    ),
  );
}

async function withClosedBook(database, profile, work) {
  const book = await loadBook(database, { ...BOOK, instruments: Number(options.instruments) });
  return withServer({ database, profile }, async (server) => {
    await close(database, book.date);
    return work({ database, server, book });
  });
}

/** The close runs inside the server, as it does by default. */
async function measureBusy(database, size) {
  const { date } = await loadBook(database, { funds: Math.ceil(1000 * size), instruments: 5000 * size });
  return withServer({ database }, async (server) => ({
    'a close': await whileAsking(server, () => close(database, date)),
    'an import': await whileAsking(server, () => server.upload('COTAHIST.TXT', cotahist(100_000 * size))),
  }));
}

await withPostgres(async (createDatabase) => {
  const [fresh, aged] = await withClosedBook(await createDatabase('fresh'), options.profile, async (first) =>
    withClosedBook(await createDatabase('aged'), undefined, async (second) => {
      await addHistory(second.database, second.book, options.years);
      return measure([first, second]);
    }),
  );
  const history = `${options.years} years`;
  const slowdown = (name, times) => [
    `with ${history}, ${name} take ${rounded(times)} times as long, of ${MOST_SLOWDOWN} at most`,
    times <= MOST_SLOWDOWN,
  ];
  const [timesTheSql, share] = [
    fresh.navsMs / fresh.plainSqlMs,
    fresh.quotasPerSecond / fresh.constantsPerSecond,
  ];
  report(
    Object.fromEntries(
      Object.keys(fresh).map((name) => [name, { 'no history': fresh[name], [history]: aged[name] }]),
    ),
    [
      [
        `cold NAVs take ${rounded(timesTheSql)} times the plain SQL, of ${MOST_TIMES_THE_SQL} at most`,
        timesTheSql <= MOST_TIMES_THE_SQL,
      ],
      [
        `published quotas come at ${rounded(share)} of a constant's rate, of ${LEAST_SHARE_OF_CONSTANT} at least`,
        share >= LEAST_SHARE_OF_CONSTANT,
      ],
      slowdown('NAVs', aged.navsMs / fresh.navsMs),
      slowdown('published quotas', fresh.quotasPerSecond / aged.quotasPerSecond),
    ],
  );

  if (Number(options.busy) === 0) return;
  const busy = Object.entries(await measureBusy(await createDatabase('busy'), Number(options.busy)));
  report(
    busy.map(([during, { seconds, medianAnswerMs, slowestAnswerMs }]) => ({
      during,
      seconds,
      medianAnswerMs,
      slowestAnswerMs,
    })),
    busy.map(([during, { slowestAnswerMs }]) => [
      `it answers within ${LONGEST_ANSWER_MS} ms during ${during}`,
      slowestAnswerMs <= LONGEST_ANSWER_MS,
    ]),
  );
});
