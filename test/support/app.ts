import { randomBytes } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import pg from 'pg';
import { afterAll, beforeAll, inject, vi } from 'vitest';
import { startApi } from '../../bin/api.js';
import { loadDemo } from '../../src/demo/load-demo.js';
import { Database } from '../../src/store/database.js';
import { ensureFirstToken } from '../../src/workflows/tokens.js';
import { ADMIN_TOKEN, Client } from './client.js';

async function onServer(statement) {
  const client = new pg.Client(inject('postgresUrl'));
  await client.connect();
  await client.query(statement).finally(() => client.end());
}

function urlOf(name) {
  const url = new URL(inject('postgresUrl'));
  url.pathname = name;
  return url.href;
}

export async function emptyDatabase(template = 'template1') {
  const name = `apreco_test_${randomBytes(6).toString('hex')}`;
  await onServer(`CREATE DATABASE ${name} TEMPLATE ${template}`);
  return { url: urlOf(name), drop: () => onServer(`DROP DATABASE ${name} WITH (FORCE)`) };
}

/** A copy of the demo, which is loaded once for the whole run. */
export async function demoDatabase() {
  const template = inject('demoTemplate');
  const turn = new pg.Client(inject('postgresUrl'));
  await turn.connect();
  try {
    await turn.query('SELECT pg_advisory_lock(1)');
    if ((await turn.query('SELECT FROM pg_database WHERE datname = $1', [template])).rowCount === 0)
      await turn.query(`CREATE DATABASE ${template}`);
    const database = await Database.open(urlOf(template));
    await loadDemo(database).finally(() => database.close());
    return await emptyDatabase(template);
  } finally {
    await turn.end();
  }
}

/** A real server in this process, on the database at `url`. */
export async function startNode(url, options = {}) {
  const database = await Database.open(url);
  await ensureFirstToken(database, ADMIN_TOKEN);
  const webRoot = fileURLToPath(new URL('../../dist/web', import.meta.url));
  const server = await startApi(database, {
    host: '127.0.0.1',
    port: 0,
    allowAnonymousReads: false,
    webRoot,
    logLevel: 'error',
    ...options,
  });
  const api = new Client(server.url);
  async function stop() {
    await api.close();
    await server.stop();
    await database.close();
  }
  return { api, database, url: server.url, stop };
}

/** A server on an empty database or the demo's, for the tests of the enclosing file or `describe`. */
export function useApp({ demo = false, ...options } = {}) {
  const app = {} as Awaited<ReturnType<typeof startNode>>;
  let storage;
  beforeAll(async () => {
    storage = await (demo ? demoDatabase() : emptyDatabase());
    Object.assign(app, await startNode(storage.url, options));
  });
  afterAll(async () => {
    await app.stop?.();
    await storage?.drop();
  });
  return app;
}

/** The SQL that this process sends while `work` runs, seen at the driver, less the periodic looks at the ledger and at open sockets' tokens. */
export async function statementsOf(work) {
  const spy = vi.spyOn(pg.Client.prototype, 'query');
  try {
    await work();
    return spy.mock.calls
      .map(([query]) => (typeof query === 'string' ? query : query.text))
      .filter((text) => !/FROM publication WHERE id > \$1|FROM token WHERE id = ANY/.test(text));
  } finally {
    spy.mockRestore();
  }
}
