import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { Refusal } from '../../math/refusal.js';
import { LOCK_SPACE, LOCKS } from '../sql.js';
import { errorCode } from './binaries.js';
import { Cluster } from './cluster.js';

const PATIENCE_MS = 120_000;
const POLL_MS = 40;
const MOST_LAUNCHES = 10;
const WRONG_PASSWORD = '28P01';
const USER_LOCK = [LOCK_SPACE, LOCKS.embeddedUser];

export interface EmbeddedPostgres {
  url: string;
  /** Stops the server, unless another process is still using it. */
  release(): Promise<void>;
}

/** A connection whose shared lock says "in use". It ends with the process, however that ends. */
async function join(url: string): Promise<pg.Client | undefined> {
  const client = new pg.Client({
    connectionString: url,
    application_name: 'apreco presence',
    connectionTimeoutMillis: 5000,
    ssl: false,
  });
  client.on('error', () => undefined);
  try {
    await client.connect();
    await client.query('SELECT pg_advisory_lock_shared($1, $2)', USER_LOCK);
    return client;
  } catch (error) {
    await client.end().catch(() => undefined);
    if (errorCode(error) === WRONG_PASSWORD)
      throw new Refusal(
        'CONFLICT',
        'the file "password" in the data folder is not this database\'s: restore it from a backup',
      );
    return undefined;
  }
}

async function leave(cluster: Cluster, client: pg.Client): Promise<void> {
  // Giving up our share first means that, of two who leave together, at least one finds itself alone.
  const isLast = await client
    .query('SELECT pg_advisory_unlock_shared($1, $2)', USER_LOCK)
    .then(() => client.query<{ alone: boolean }>('SELECT pg_try_advisory_lock($1, $2) AS alone', USER_LOCK))
    .then(
      ({ rows }) => rows[0]?.alone === true,
      () => false,
    );
  if (isLast) {
    const stopping = await cluster.server();
    await cluster.requestStop();
    const deadline = Date.now() + PATIENCE_MS;
    while (stopping && (await cluster.server())?.pid === stopping.pid && Date.now() < deadline)
      await sleep(POLL_MS);
  }
  await client.end().catch(() => undefined);
}

async function joinOrLaunch(cluster: Cluster): Promise<{ url: string; client: pg.Client }> {
  const deadline = Date.now() + PATIENCE_MS;
  let launched: { hasExited: () => boolean } | undefined;
  for (let launches = 0; Date.now() < deadline;) {
    const server = await cluster.server();
    const client = server && (await join(server.url));
    if (server && client) return { url: server.url, client };
    await sleep(POLL_MS);
    if (server || launched?.hasExited() === false) continue;
    if (launches === MOST_LAUNCHES) break;
    // After a crash, the old server's children take a moment to notice and let go.
    await sleep(200 * launches++);
    launched = await cluster.launch();
  }
  const log = await readFile(cluster.logFile, 'utf8').catch(() => '');
  throw new Refusal(
    'CONFLICT',
    `the embedded PostgreSQL did not start; ${cluster.logFile} ends with:`,
    log.trimEnd().split('\n').slice(-5),
  );
}

/**
 * Joins the PostgreSQL that runs in a data folder, first creating or starting it if need be, and starts it again if it dies.
 * @param onLost hears that it could not be brought back at the same address
 */
export async function useEmbeddedPostgres(
  dataDir: string,
  onLost: (error: unknown) => void = () => undefined,
): Promise<EmbeddedPostgres> {
  const cluster = await Cluster.prepare(path.resolve(dataDir));
  const { url, client: first } = await joinOrLaunch(cluster);
  let presence: Promise<pg.Client | undefined> = Promise.resolve(first);
  let isReleased = false;

  async function rejoin(): Promise<pg.Client | undefined> {
    try {
      const joined = await joinOrLaunch(cluster);
      if (joined.url === url) watch(joined.client);
      else onLost(new Refusal('CONFLICT', 'the embedded PostgreSQL came back on another port: start again'));
      return joined.client;
    } catch (error) {
      onLost(error);
      return undefined;
    }
  }
  function watch(client: pg.Client): void {
    client.once('end', () => {
      if (!isReleased) presence = rejoin();
    });
  }

  watch(first);
  await cluster.rememberPort(url);
  return {
    url,
    async release() {
      isReleased = true;
      const client = await presence;
      if (client) await leave(cluster, client);
    },
  };
}
