import { fileURLToPath } from 'node:url';
import { Command, InvalidArgumentError } from 'commander';
import { LAST_DEMO_DAY } from '../../src/demo/days.js';
import { ensureFirstToken } from '../../src/workflows/tokens.js';
import { print } from '../output.js';
import { readSettings } from '../settings.js';
import { withStorage, withStorageFlags, type Storage, type StorageFlags } from '../storage.js';
import { whenAskedToStop, withWorker } from './close/worker.js';

interface Flags extends StorageFlags {
  port: number;
  host: string;
  worker: boolean;
}

function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError('expected a number from 0 to 65535');
}

function printWelcome(url: string, { description }: Storage, isDemo: boolean, isOpen: boolean): void {
  const query = isDemo
    ? `{ funds { nodes { name valuation(date: "${LAST_DEMO_DAY}") { nav quota } } } }`
    : '{ funds { nodes { code name } } }';
  print(`apreco is ready at ${url}/graphql`);
  print(`  Dashboard: ${url}/`);
  print(`  Explorer:  ${url}/explorer/`);
  print(`  Data:      ${description}`);
  if (isDemo)
    print(
      "  The demo's funds are invented; its federal bond rates are ANBIMA's. To write, use a token: apreco token create NAME --role admin --demo",
    );
  print('\nA first query:\n');
  const authorization = isOpen ? '' : ' -H "Authorization: Bearer $TOKEN"';
  print(
    `  curl -s ${url}/graphql${authorization} -H 'Content-Type: application/json' -d '${JSON.stringify({ query })}'\n`,
  );
}

async function serve(
  storage: Storage,
  { host, port, worker, demo = false }: Flags,
  stopRequested: Promise<void>,
): Promise<void> {
  const { database } = storage;
  const settings = readSettings();
  if (demo) await (await import('../../src/demo/load-demo.js')).loadDemo(database);
  const secret = await ensureFirstToken(database, settings.APRECO_ADMIN_TOKEN);
  if (secret) print(`The administrator's token, shown only this once:\n\n  ${secret}\n`);

  const { startApi } = await import('../api.js');
  const webRoot = fileURLToPath(new URL('../../web', import.meta.url));
  const { APRECO_JWKS_URL: jwksUrl, APRECO_JWT_ISSUER: issuer, APRECO_JWT_AUDIENCE: audience } = settings;
  const api = await startApi(database, {
    host,
    port,
    allowAnonymousReads: demo,
    webRoot,
    logLevel: settings.APRECO_LOG_LEVEL,
    identityProvider: jwksUrl && issuer && audience ? { jwksUrl, issuer, audience } : undefined,
    limits: {
      requestsPerSecond: settings.APRECO_REQUESTS_PER_SECOND,
      subscriptions: settings.APRECO_MAX_SUBSCRIPTIONS,
      cost: settings.APRECO_MAX_COST,
    },
  });
  const untilStopped = (): Promise<void> => {
    printWelcome(api.url, storage, demo, api.allowsAnonymousReads);
    return stopRequested;
  };
  await (worker ? withWorker(database, untilStopped) : untilStopped()).finally(() => api.stop());
}

export const serveCommand = withStorageFlags(
  new Command('serve'),
  'load the demo, by default into ./apreco-demo; on loopback it is read without a token',
)
  .description('migrate the database, then serve GraphQL over HTTP and WebSocket')
  .option('--port <number>', 'the port; 0 picks a free one', parsePort, 4000)
  .option('--host <address>', 'the address to listen on', '127.0.0.1')
  .option('--no-worker', 'leave the jobs of closes to `apreco worker` processes')
  .action((flags: Flags) => {
    const stopRequested = whenAskedToStop();
    return withStorage(flags, (storage) => serve(storage, flags, stopRequested), { handlesSignals: true });
  });
