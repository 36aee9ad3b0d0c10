import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { ApolloServer } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { ApolloServerPluginDrainHttpServer } from '@apollo/server/plugin/drainHttpServer';
import { expressMiddleware } from '@as-integrations/express5';
import express, { type Express } from 'express';
import { Refusal } from '../math/refusal.js';
import { authenticator, isLoopback, type Authenticate } from './authentication.js';
import { formatForClient } from './errors.js';
import { callerOf, handleErrors, requireRole, sendError } from './http-guards.js';
import { importRoutes } from './import-routes.js';
import { MAX_REQUEST_BYTES, type ServerOptions } from './options.js';
import { serveWebSocket } from './websocket.js';

export interface RunningServer {
  /** Such as http://127.0.0.1:4000. */
  url: string;
  allowsAnonymousReads: boolean;
  /** Lets the requests in progress finish. */
  stop(): Promise<void>;
}

const SECURITY_HEADERS = {
  'X-Content-Type-Options': 'nosniff',
  'Content-Security-Policy':
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; font-src 'self' data:; frame-ancestors 'none'",
};
/** Long enough to upload the largest file over a slow line. */
const REQUEST_TIMEOUT_MS = 60 * 60_000;

function addRoutes(
  app: Express,
  apollo: ApolloServer<object>,
  authenticate: Authenticate,
  { database, createContext, webRoot, log }: ServerOptions,
): void {
  app.disable('x-powered-by').disable('etag');
  app.use((_request, response, next) => {
    response.set(SECURITY_HEADERS);
    next();
  });
  app.get('/healthz', async (_request, response) => {
    const isReady = await database.rows('SELECT 1').then(
      () => true,
      () => false,
    );
    response.status(isReady ? 200 : 503).json({ status: isReady ? 'ok' : 'the database does not answer' });
  });
  app.get(['/', '/graphql'], (request, response, next) => {
    if (
      request.path === '/' ||
      (request.query.query === undefined && request.headers.accept?.includes('text/html'))
    )
      response.redirect('/explorer/');
    else next();
  });
  app.all(
    '/graphql',
    requireRole(authenticate, 'read'),
    express.json({ limit: MAX_REQUEST_BYTES }),
    (request, _response, next) => {
      // With no body at all, Apollo would blame the server's set-up rather than the request.
      request.body ??= {};
      next();
    },
    expressMiddleware(apollo, { context: ({ res }) => Promise.resolve(createContext(callerOf(res))) }),
  );
  app.use(importRoutes(database, authenticate));
  app.use(express.static(webRoot));
  app.use((_request, response) =>
    sendError(response, 404, 'NOT_FOUND', 'there is nothing here: the API is at /graphql'),
  );
  app.use(handleErrors(log));
}

export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { schema, database, log, host, port } = options;
  const app = express();
  const httpServer = createServer({ requestTimeout: REQUEST_TIMEOUT_MS }, app);
  const allowsAnonymousReads = options.allowAnonymousReads && isLoopback(host);
  const authenticate = authenticator(database, allowsAnonymousReads);
  const apollo = new ApolloServer<object>({
    schema,
    logger: log,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    persistedQueries: false,
    formatError: (formatted, error) => formatForClient(log, formatted, error),
    plugins: [
      ApolloServerPluginDrainHttpServer({ httpServer }),
      ApolloServerPluginCacheControlDisabled(),
      // These three would load from Apollo's servers, or report to them.
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  addRoutes(app, apollo, authenticate, options);

  try {
    await once(httpServer.listen({ port, host, backlog: 4096 }), 'listening');
  } catch (error) {
    await apollo.stop();
    throw new Refusal(
      'CONFLICT',
      `cannot listen on ${host}:${port} (${(error as Error).message}): choose another with --port or --host`,
    );
  }
  const sockets = serveWebSocket(httpServer, options, authenticate);
  const address = httpServer.address() as AddressInfo;
  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${address.port}`,
    allowsAnonymousReads,
    async stop() {
      await sockets.dispose();
      await apollo.stop();
    },
  };
}
