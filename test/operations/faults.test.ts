import { readFileSync } from 'node:fs';
import path from 'node:path';
import pg from 'pg';
import { describe, expect, it, onTestFinished } from 'vitest';
import { MIGRATIONS } from '../../migrations/index.js';
import { Database } from '../../src/store/database.js';
import { LOCK_SPACE, LOCKS } from '../../src/store/sql.js';
import { appendOnlyTables } from '../../src/workflows/operations/verify.js';
import { emptyDatabase } from '../support/app.js';
import { apreco, scratchFolder, serve } from '../support/cli.js';
import { take } from '../support/client.js';
import { figure } from '../support/market.js';
import { DAY, federalFile, LTN } from '../support/samples.js';
import { until } from '../support/until.js';

/** An empty database, with a connection of the test's own to look at it and to hold up its writers. */
async function watchedDatabase() {
  const { url, drop } = await emptyDatabase();
  const client = new pg.Client(url);
  await client.connect();
  onTestFinished(() => client.end().then(drop));
  const rows = async (text) => (await client.query(text)).rows;
  const HERE = 'database = (SELECT oid FROM pg_database WHERE datname = current_database())';
  return {
    url,
    rows,
    options: { env: { DATABASE_URL: url } },
    count: async (table) => Number((await rows(`SELECT count(*) FROM ${table}`))[0].count),
    /** With `stamp`, a write stops with all its rows written and nothing committed. */
    hold: (lock) => rows(`SELECT pg_advisory_lock(${LOCK_SPACE}, ${LOCKS[lock]})`),
    letGo: () => rows('SELECT pg_advisory_unlock_all()'),
    waiters: (count) =>
      until(async () => (await rows(`SELECT FROM pg_locks WHERE NOT granted AND ${HERE}`)).length === count),
  };
}

async function fundWithCash(api, code) {
  await api.createFund(code);
  await api.hold(code, DAY, {}, { cash: '1000' });
}

async function follow(api) {
  const { quotaCursor } = await api.query('{ quotaCursor }');
  const events = api.subscribe(
    `subscription { quotaPublished(after: "${quotaCursor}") { quota { fund { code } version nav } } }`,
  );
  return async (count) =>
    (await take(events, count)).map(({ data }) => {
      const { fund, version, nav } = data.quotaPublished.quota;
      return `${fund.code} ${version} ${nav}`;
    });
}

const failureOf = (request) => request.then(() => 'answered').catch(() => 'cut off');

it('keeps nothing of an import or a publication that kill -9 cuts short, and does them once afterwards', async () => {
  const database = await watchedDatabase();
  const killDuring = async (server, work) => {
    await database.hold('stamp');
    const request = failureOf(work(server.api));
    await database.waiters(1);
    await server.stop('SIGKILL');
    await database.letGo();
    expect(await request).toBe('cut off');
    return serve([], database.options);
  };
  const upload = (api) => api.upload('ms.txt', federalFile());

  const second = await killDuring(await serve([], database.options), upload);
  for (const table of ['import', 'raw_chunk', 'observation']) expect(await database.count(table)).toBe(0);
  expect(await upload(second.api)).toMatchObject({ status: 201, recorded: 4 });
  await second.api.createFund('A');
  await second.api.hold('A', DAY, { [LTN.code]: '1' });

  const { api } = await killDuring(second, (client) => client.publish('A', DAY));
  for (const table of ['publication', 'published_price']) expect(await database.count(table)).toBe(0);
  const next = await follow(api);
  await api.publish('A', DAY);
  expect(await next(1)).toEqual(['A 1 883.91']);
  expect(await database.count('publication')).toBe(1);
});

it('lets two nodes migrate, publish and correct at once, and survives the loss of their listeners', async () => {
  const database = await watchedDatabase();
  await database.hold('migration');
  const starting = [serve([], database.options), serve([], database.options)];
  await database.waiters(2);
  await database.letGo();
  const [one, other] = (await Promise.all(starting)).map(({ api }) => api);
  expect(await database.count('migrations')).toBe(MIGRATIONS.length);

  await one.upload('ms.txt', federalFile());
  for (const code of ['A', 'B', 'C']) await fundWithCash(one, code);
  await one.hold('B', DAY, { [LTN.code]: '1' });
  const next = await follow(other);

  await database.hold('writer');
  const twins = [one.publish('A', DAY), other.publish('A', DAY)];
  await database.waiters(2);
  await database.letGo();
  const [first, repeat] = await Promise.all(twins);
  expect([first.version, repeat]).toEqual([1, first]);

  // The correction waits for the publication, which then stands on the figure that it read.
  await database.hold('stamp');
  const publication = one.publish('B', DAY);
  await database.waiters(1);
  const correction = other.record([figure('ANBIMA', LTN.code, 'RATE', DAY, '0')]);
  await database.waiters(2);
  await database.letGo();
  const [{ nav, publishedAt }, { recordedAt }] = await Promise.all([publication, correction]);
  expect([nav, publishedAt < recordedAt]).toEqual(['883.91', true]);
  expect([await one.valuation('B', DAY, 'nav', publishedAt), await one.valuation('B', DAY, 'nav')]).toEqual([
    { nav: '883.91' },
    { nav: '1000' },
  ]);
  expect(await next(2)).toEqual(['A 1 1000', 'B 1 883.91']);

  const LISTENERS =
    "pg_stat_activity WHERE datname = current_database() AND application_name = 'apreco listener'";
  const cut = await database.rows(`SELECT pg_terminate_backend(pid, 60000) FROM ${LISTENERS}`);
  expect(cut.length).toBeGreaterThanOrEqual(2);
  await one.publish('C', DAY);
  await until(async () => (await database.count(LISTENERS)) === cut.length);
  await one.restate('A', DAY, 'to mark the end');
  expect(await next(2)).toEqual(['C 1 1000', 'A 2 1000']);
});

it('finishes the request in progress before it stops', async () => {
  const database = await watchedDatabase();
  const { api, url, stop } = await serve([], database.options);
  await database.hold('stamp');
  const request = api.createFund('A');
  await database.waiters(1);
  const stopped = stop();
  await until(async () => (await failureOf(fetch(`${url}/readyz`))) === 'cut off');
  await database.letGo();
  expect([(await request).code, (await stopped).status, await database.count('fund')]).toEqual(['A', 0, 1]);
});

it('starts the embedded PostgreSQL again when it dies under load, and loses no write or event', async () => {
  const cwd = scratchFolder();
  const { api, url, output, stop } = await serve([], { cwd });
  const codes = Array.from({ length: 18 }, (_, index) => `F${index}`);
  for (const code of codes) await fundWithCash(api, code);
  const next = await follow(api);
  await api.publish('F0', DAY);
  const seen = await next(1);
  const postmaster = () =>
    Number.parseInt(readFileSync(path.join(cwd, 'apreco-data/postgres/postmaster.pid'), 'utf8'));

  const acknowledged = {};
  const signals = { F4: 'SIGKILL', F11: 'SIGINT' };
  const pids = new Set([postmaster()]);
  const waiting = [...codes];
  async function publisher() {
    for (let code; (code = waiting.shift());) {
      acknowledged[code] = (await until(() => api.publish(code, DAY).catch(() => undefined))).publishedAt;
      if (signals[code]) process.kill(postmaster(), signals[code]);
      if (signals[code])
        await until(() =>
          Promise.resolve()
            .then(postmaster)
            .then(
              (pid) => !pids.has(pid) && pids.add(pid),
              () => false,
            ),
        );
    }
  }
  await Promise.all([publisher(), publisher()]);
  await until(async () => (await fetch(`${url}/readyz`)).ok);

  const { funds } = await until(() =>
    api.query('{ funds { nodes { code quota { publishedAt } } } }').catch(() => undefined),
  );
  expect(Object.fromEntries(funds.nodes.map(({ code, quota }) => [code, quota.publishedAt]))).toEqual(
    acknowledged,
  );
  expect(pids.size).toBe(3);
  await api.restate('F0', DAY, 'to mark the end');
  seen.push(...(await next(codes.length)));
  expect([seen.pop(), seen.sort()]).toEqual(['F0 2 1000', codes.map((code) => `${code} 1 1000`).sort()]);
  expect(output.stderr).not.toContain(readFileSync(path.join(cwd, 'apreco-data/password'), 'utf8'));
  expect((await stop()).status).toBe(0);
  expect(postmaster).toThrow(/ENOENT/);
});

describe('the database', () => {
  it('refuses to change or remove what has a revision, and the rest of the ledger', async () => {
    const database = await watchedDatabase();
    await (await Database.open(database.url)).close();
    const columns = await database.rows(
      "SELECT table_name AS name, column_name FROM information_schema.columns WHERE table_schema = 'public' AND is_identity = 'NO'",
    );
    const revised = columns.filter(({ column_name }) => column_name === 'revision').map(({ name }) => name);
    for (const table of new Set([...revised, ...appendOnlyTables()])) {
      const column = columns.find(({ name }) => name === table).column_name;
      for (const statement of [
        `UPDATE ${table} SET "${column}" = "${column}"`,
        `DELETE FROM ${table}`,
        `TRUNCATE ${table} CASCADE`,
      ])
        await expect(database.rows(statement), statement).rejects.toThrow(/append-only/);
    }
  });

  it('is refused if it is newer than the program', async () => {
    const database = await watchedDatabase();
    await (await Database.open(database.url)).close();
    await database.rows(
      "INSERT INTO migrations (timestamp, name) VALUES (4102444800000, 'Future4102444800000')",
    );
    expect(await apreco(['migrate'], database.options)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('newer than this program'),
    });
  });
});
