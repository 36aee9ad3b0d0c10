import { expect, onTestFinished, test } from 'vitest';
import { emptyDatabase, startNode } from '../support/app.js';
import { apreco, serve } from '../support/cli.js';
import { take } from '../support/client.js';
import { blockWrites, closeOf, endOf, manyFunds, outsideQuota, startClose } from '../support/close.js';
import { until } from '../support/until.js';

const [DAY, ASSET, COUNT] = ['2025-02-11', '11222333000181', 120];

async function bookOfFunds(count = COUNT) {
  const storage = await emptyDatabase();
  const node = await startNode(storage.url);
  onTestFinished(() => node.stop().then(() => storage.drop()));
  await node.api.record([outsideQuota(ASSET, DAY, '2')]);
  await manyFunds(node.database, { count, feedersFrom: count * 0.75, asset: ASSET, date: DAY });
  return { ...node, databaseUrl: storage.url, env: { DATABASE_URL: storage.url } };
}

/** `apreco worker`, as a process that the test can kill. */
function worker(env) {
  const switchOff = new AbortController();
  const ended = apreco(['worker'], { env, signal: switchOff.signal, killSignal: 'SIGKILL' }).catch(
    () => null,
  );
  const kill = () => (switchOff.abort(), ended);
  onTestFinished(kill);
  return kill;
}

const listeningWorkers = async ({ database }) =>
  (
    await database.rows(
      `SELECT pid FROM pg_stat_activity
       WHERE datname = current_database() AND application_name = 'apreco worker' AND query ILIKE 'listen%'`,
    )
  ).length;

/** Waits until the close is under way and `workers` of them have a valued batch in hand. */
async function freezeMidway({ api, databaseUrl }, id, workers) {
  await until(async () => (await closeOf(api, id)).published > 0);
  const block = await blockWrites(databaseUrl);
  await block.untilWaiting(workers);
  expect((await closeOf(api, id)).published).toBeLessThan(COUNT);
  return block;
}

async function expectEachPublishedOnce({ api, database }, id) {
  expect(await endOf(api, id)).toMatchObject({ state: 'DONE', published: COUNT, unchanged: 0, heldBack: 0 });
  expect(
    await database.rows(
      'SELECT count(*), count(DISTINCT fund_id) AS funds, quota FROM publication GROUP BY quota',
    ),
  ).toEqual([{ count: COUNT, funds: COUNT, quota: '1' }]);
}

test('two nodes and two workers, one killed midway: each fund is published once, and heard on the other node', async () => {
  const first = await bookOfFunds();
  const second = await startNode(first.databaseUrl);
  onTestFinished(() => second.stop());
  const [kill] = [worker(first.env), worker(first.env)];
  await until(async () => (await listeningWorkers(first)) === 2);
  const { quotaCursor: after } = await second.api.query('{ quotaCursor }');
  const events = second.api.subscribe(
    'subscription ($after: String) { quotaPublished(after: $after) { quota { fund { code } } } }',
    { after },
  );

  const { id } = await startClose(first.api, { date: DAY, fundsPerJob: 2 });
  const block = await freezeMidway(first, id, 2);
  await kill();
  await block.release();

  await expectEachPublishedOnce(second, id);
  const heard = (await take(events, COUNT)).map(({ data }) => data.quotaPublished.quota.fund.code);
  expect(new Set(heard).size).toBe(COUNT);
  for (let feeder = 90; feeder < COUNT; feeder++)
    expect(heard.indexOf(`F${feeder}`)).toBeGreaterThan(heard.indexOf(`F${feeder - 30}`));
});

test('a server killed during a close finishes it by itself when it is back', async () => {
  const book = await bookOfFunds();
  const server = await serve([], { env: book.env });
  const { id } = await startClose(server.api, { date: DAY, fundsPerJob: 2 });
  const block = await freezeMidway(book, id, 1);
  await server.stop('SIGKILL');
  await block.release();
  expect((await closeOf(book.api, id)).state).toBe('RUNNING');
  await serve([], { env: book.env });
  await expectEachPublishedOnce(book, id);
});

test('the command line closes, lists what is held back, and restates', async () => {
  const { api, env } = await bookOfFunds(4);
  await api.hold('F0', DAY, { '11444777000161': '1' });
  const closed = await apreco(['close', '--date', DAY], { env });
  expect(closed).toMatchObject({ status: 1, stderr: '' });
  expect(closed.stdout).toMatch(
    /F0 has no NAV.*\n {4}11444777000161: .*\n\n.*3 published, 0 unchanged, 1 held back/,
  );

  await api.record([outsideQuota(ASSET, DAY, '2.1')]);
  const restated = await apreco(['restate', '--from', DAY, '--fund', 'F2', '--reason', 'late'], { env });
  expect(restated.stdout).toMatch(/F2 +1 +1\.05 +1000\.00 +1050\.00\n.*F3 +1 +1\.05[^]*Restated 2 of the 2/);
});
