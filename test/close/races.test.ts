import { expect, onTestFinished, test } from 'vitest';
import { BatchCloser } from '../../src/workflows/close/batch-closer.js';
import { planStage } from '../../src/workflows/close/plan-stage.js';
import { emptyDatabase, startNode, statementsOf } from '../support/app.js';
import { blockWrites, closeOf, manyFunds, outsideQuota, startClose } from '../support/close.js';

const [DAY, ASSET, UNHELD] = ['2025-02-11', '11222333000181', '11444777000161'];

/** Two nodes and a planned close of three batches, whose jobs the test runs by hand on the first node. */
async function plannedClose(fundsPerJob = 1) {
  const storage = await emptyDatabase();
  const [node, other] = [await startNode(storage.url), await startNode(storage.url)];
  onTestFinished(() => Promise.all([node.stop(), other.stop()]).then(() => storage.drop()));
  const { database } = node;
  await other.api.record([outsideQuota(ASSET, DAY, '2')]);
  await manyFunds(database, { count: 3 * fundsPerJob, asset: ASSET, date: DAY });
  const { id } = await startClose(other.api, { date: DAY, fundsPerJob });
  await planStage(database, Number(id));
  const batches = await database.rows('SELECT id FROM close_batch ORDER BY id');
  const closer = new BatchCloser(database, (error) => expect.unreachable(error));
  return {
    id,
    database,
    other: other.api,
    url: storage.url,
    run: (index) => closer.close(batches[index].id),
    runElsewhere: (index) => new BatchCloser(other.database, expect.unreachable).close(batches[index].id),
    quotas: async () =>
      (await database.rows('SELECT quota FROM publication ORDER BY id')).map(({ quota }) => quota),
  };
}

const storesPrices = (statements) => statements.some((text) => text.includes('INTO published_price'));

test("a worker keeps its prices over others' writes, and sees at once a correction made on another node", async () => {
  const { other, run, quotas } = await plannedClose();
  expect(storesPrices(await statementsOf(() => run(0)))).toBe(true);
  await other.record([outsideQuota(UNHELD, DAY, '9')]);
  expect(storesPrices(await statementsOf(() => run(1)))).toBe(false);
  await other.record([outsideQuota(ASSET, DAY, '2.1')]);
  await run(2);
  expect(await quotas()).toEqual(['1', '1', '1.05']);
});

test('a worker keeps its prices too when its facts come in other batches the second time', async () => {
  const { other, run, database } = await plannedClose();
  await database.write('test', ({ sql, record }) =>
    sql.rows(
      `INSERT INTO decision (administrator, kind, subject, value, first_day, last_day, reason, author, revision)
       VALUES ('DEFAULT', 'PRICE', $1, 1, '2025-01-01', '2025-12-31', 'unrelated', 'test', $2)`,
      [UNHELD, record('propose')],
    ),
  );
  await other.record([outsideQuota(ASSET, '2025-02-10', '2')]);
  await run(0);
  await other.record([outsideQuota(UNHELD, DAY, '9')]);
  expect(storesPrices(await statementsOf(() => run(1)))).toBe(false);
});

test.each([
  ['a price', (api) => api.record([outsideQuota(ASSET, DAY, '2.1')]), '1.05'],
  ['a statement', (api) => api.hold('F0', DAY, { [ASSET]: '600' }), '1.2'],
  ['a publication of the same fund', (api) => api.publish('F0', DAY), '1'],
])('%s that lands between valuing and publishing is not missed', async (_, write, quota) => {
  const { other, url, run, quotas } = await plannedClose();
  const block = await blockWrites(url);
  const written = write(other);
  await block.untilWaiting(1);
  const closed = run(0);
  await block.untilWaiting(2);
  await block.release();
  await Promise.all([written, closed]);
  expect(await quotas()).toEqual([quota]);
});

test('batches that one worker has in hand together all see a correction that overtakes them', async () => {
  const { other, url, run, quotas } = await plannedClose();
  const block = await blockWrites(url);
  const written = other.record([outsideQuota(ASSET, DAY, '2.1')]);
  await block.untilWaiting(1);
  const closed = [0, 1, 2].map(run);
  await block.untilWaiting(2);
  await block.release();
  await Promise.all([written, ...closed]);
  expect(await quotas()).toEqual(['1.05', '1.05', '1.05']);
});

test('a batch that two workers run at once counts once, and a stopped close publishes no more', async () => {
  const { id, other, run, runElsewhere, quotas } = await plannedClose();
  await Promise.all([run(0), runElsewhere(0)]);
  await other.query(`mutation { stopClose(id: "${id}") { __typename } }`);
  await run(1);
  expect(await closeOf(other, id)).toMatchObject({ state: 'STOPPED', published: 1, unchanged: 0 });
  expect(await quotas()).toEqual(['1']);
});

test('a batch takes as many statements for forty funds as for two', async () => {
  const counts = [];
  for (const size of [2, 40]) {
    const { run } = await plannedClose(size);
    const statements = await statementsOf(() => run(0));
    counts.push(statements.filter((text) => !/max\(id\)/.test(text)).length);
  }
  expect(counts[1]).toBe(counts[0]);
});
