import { destination, pino } from 'pino';
import { Context } from '../resolvers/context.js';
import { buildApiSchema } from '../resolvers/index.js';
import { reportFault } from '../src/server/errors.js';
import { DEFAULT_LIMITS, type Limits } from '../src/server/limits.js';
import type { ServerOptions } from '../src/server/options.js';
import { startServer, type RunningServer } from '../src/server/server.js';
import type { Database } from '../src/store/database.js';
import { QuotaFeed } from '../src/store/quota-feed.js';

export type ApiOptions = Pick<
  ServerOptions,
  'host' | 'port' | 'allowAnonymousReads' | 'webRoot' | 'identityProvider'
> & {
  limits?: { [Name in keyof Limits]?: number | undefined };
  logLevel: string;
};

/** Wires the schema, the feed of publications and the server together. */
export async function startApi(
  database: Database,
  { logLevel, limits = {}, ...options }: ApiOptions,
): Promise<RunningServer> {
  const log = pino({ level: logLevel }, destination({ fd: 2, sync: true }));
  const feed = await QuotaFeed.start(database, (error) => void reportFault(log, error));
  try {
    const server = await startServer({
      ...options,
      limits: {
        requestsPerSecond: limits.requestsPerSecond ?? DEFAULT_LIMITS.requestsPerSecond,
        subscriptions: limits.subscriptions ?? DEFAULT_LIMITS.subscriptions,
        cost: limits.cost ?? DEFAULT_LIMITS.cost,
      },
      database,
      log,
      schema: buildApiSchema(),
      createContext: (caller, view) => new Context({ database, feed }, caller, view),
    });
    return { ...server, stop: () => server.stop().finally(() => feed.close()) };
  } catch (error) {
    await feed.close();
    throw error;
  }
}
