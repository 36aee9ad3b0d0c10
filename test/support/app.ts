import { randomBytes } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import pg from 'pg';
import { afterAll, beforeAll, inject, vi } from 'vitest';
import { startApi } from '../../bin/api.js';
import { Database } from '../../src/store/database.js';
import { ensureFirstToken } from '../../src/workflows/tokens.js';
import { ADMIN_TOKEN, Client } from './client.js';

async function onServer(statement) {
  const client = new pg.Client(inject('postgresUrl'));
  await client.connect();
  await client.query(statement).finally(() => client.end());
}

export async function emptyDatabase() {
  const name = `apreco_test_${randomBytes(6).toString('hex')}`;
  await onServer(`CREATE DATABASE ${name}`);
  const url = new URL(inject('postgresUrl'));
  url.pathname = name;
  return { url: url.href, drop: () => onServer(`DROP DATABASE ${name} WITH (FORCE)`) };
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

/** A server on an empty database, for the tests of the enclosing file or `describe`. */
export function useApp(options = {}) {
  const app = {} as Awaited<ReturnType<typeof startNode>>;
  let storage;
  beforeAll(async () => {
    storage = await emptyDatabase();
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
