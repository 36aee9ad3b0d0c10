import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { MIGRATIONS } from '../../migrations/index.js';
import { FIRST_DAY } from '../../src/calendar/day.js';
import { createDataSource } from '../../src/store/data-source.js';
import { migrate } from '../../src/store/migrate.js';
import { backUp } from '../../src/workflows/operations/backup.js';
import { openBulkClient, TABLES } from '../../src/workflows/operations/catalogue.js';
import { verify } from '../../src/workflows/operations/verify.js';
import { emptyDatabase, startNode, useApp } from '../support/app.js';
import { apreco, scratchFolder } from '../support/cli.js';
import { DAY, federalFile, LFT, LTN } from '../support/samples.js';

const app = useApp();
const opened = [];
afterAll(async () => {
  for (const close of opened.reverse()) await close();
});

async function newDatabase() {
  const { url, drop } = await emptyDatabase();
  opened.push(drop);
  return url;
}

async function contentsOf(database) {
  const contents = {};
  for (const { name } of await database.rows(TABLES))
    contents[name] = await database.rows(`SELECT t::text AS row FROM "${name}" t ORDER BY 1`);
  return contents;
}

beforeAll(async () => {
  await app.api.upload('ms.txt', federalFile());
  await app.api.createFund('A', { name: 'Ação \\N \\. "x"' });
  await app.api.hold('A', DAY, { [LTN.code]: '1', [LFT.code]: '2' }, { cash: '10.5' });
  await app.api.publish('A', DAY);
});

it('goes from one PostgreSQL to the embedded one and on to another, row for row', async () => {
  const cwd = scratchFolder();
  const outside = await newDatabase();
  const run = (args, DATABASE_URL = '') => apreco(args, { cwd, env: { DATABASE_URL } });
  const done = { status: 0, stderr: '' };
  expect(await run(['backup', 'first'], app.database.url)).toMatchObject(done);
  expect(statSync(path.join(cwd, 'first')).mode & 0o777).toBe(0o600);

  writeFileSync(path.join(cwd, 'short'), readFileSync(path.join(cwd, 'first')).subarray(0, -4));
  expect(await run(['restore', 'short'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/cut short\n$/),
  });
  expect(existsSync(path.join(cwd, 'apreco-data'))).toBe(false);

  expect(await run(['restore', 'first'])).toMatchObject(done);
  expect(await run(['backup', 'second'])).toMatchObject(done);
  expect(await run(['restore', 'second'], outside)).toMatchObject(done);
  expect(await run(['verify'], outside)).toMatchObject({
    ...done,
    stdout: expect.stringMatching(/^(ok .*\n){5}$/),
  });
  expect(await run(['restore', 'first'], outside)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('not empty'),
  });

  const copy = await startNode(outside);
  onTestFinished(() => copy.stop());
  expect(await contentsOf(copy.database)).toEqual(await contentsOf(app.database));
  const { upQueries } = await copy.database.dataSource.driver.createSchemaBuilder().log();
  expect(upQueries).toEqual([]);
  expect(await copy.api.restate('A', DAY, 'the sequences go on')).toMatchObject({ version: 2 });
});

it('restores a backup of an earlier release, and migrates it', async () => {
  const [old, target] = [await newDatabase(), await newDatabase()];
  const dataSource = await createDataSource(old, () => undefined, MIGRATIONS.slice(0, 1)).initialize();
  await migrate(dataSource);
  await dataSource.query("INSERT INTO token (name, hash, roles) VALUES ('old', 'hash', '{read}')");
  await dataSource.destroy();
  const [file, client] = [path.join(scratchFolder(), 'old'), await openBulkClient(old)];
  await backUp(client, file).finally(() => client.end());

  expect(await apreco(['restore', file], { env: { DATABASE_URL: target } })).toMatchObject({ status: 0 });
  const restored = await openBulkClient(target);
  const { rows } = await restored.query('SELECT name, expires_at FROM token').finally(() => restored.end());
  expect(rows).toEqual([{ name: 'old', expires_at: null }]);
});

it.each([
  ['raw_chunk', "UPDATE raw_chunk SET bytes = overlay(bytes PLACING 'X' FROM 1)", /ms.txt\) is not the file/],
  ['publication', 'UPDATE publication SET cash = 11', /do not add up/],
  ['publication', 'UPDATE publication SET quota = quota + 0.0000001', /quota is not its NAV/],
  ['published_price', 'DELETE FROM published_price', /a price is missing/],
  ['position', 'UPDATE position SET quantity = 3', /its inputs give/],
  [
    'revision',
    'DELETE FROM revision WHERE id = 2',
    /revision 3 does not follow[^]*import has rows of revision 2/,
  ],
  ['fund', 'ALTER TABLE holdings DISABLE TRIGGER append_only', /holdings takes changes/],
])('verifies a ledger whose %s was tampered with: %s', async (table, statement, problem) => {
  const undone = app.database.write('test', async ({ sql }) => {
    await sql.rows(`ALTER TABLE ${table} DISABLE TRIGGER append_only`);
    await sql.rows(statement);
    await sql.rows(`ALTER TABLE ${table} ENABLE TRIGGER append_only`);
    throw new Error((await verify(sql, FIRST_DAY)).flatMap(({ problems }) => problems).join('\n'));
  });
  await expect(undone).rejects.toThrow(problem);
});
