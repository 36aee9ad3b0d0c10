import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import express, { type Express, type RequestHandler } from 'express';
import { Refusal } from '../math/refusal.js';
import { startApollo } from './apollo.js';
import { authenticator, isLoopback, type Authenticate } from './authentication.js';
import { admit, handleErrors, sendError } from './http-guards.js';
import { importRoutes } from './import-routes.js';
import { Metrics } from './metrics.js';
import { monitoringRoutes, observeRequests } from './monitoring.js';
import type { ServerOptions } from './options.js';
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
  'Referrer-Policy': 'no-referrer',
  'Content-Security-Policy':
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; font-src 'self' data:; frame-ancestors 'none'",
};
/** Long enough to upload the largest file over a slow line. */
const REQUEST_TIMEOUT_MS = 60 * 60_000;

function addRoutes(
  app: Express,
  graphql: readonly RequestHandler[],
  authenticate: Authenticate,
  metrics: Metrics,
  { database, webRoot, log }: ServerOptions,
): void {
  app.disable('x-powered-by').disable('etag');
  app.use(observeRequests(log, metrics));
  app.use((_request, response, next) => {
    response.set(SECURITY_HEADERS);
    next();
  });
  app.use(monitoringRoutes(database, authenticate, metrics));
  app.get('/graphql', (request, response, next) => {
    if (request.query.query === undefined && request.headers.accept?.includes('text/html'))
      response.redirect('/explorer/');
    else next();
  });
  app.all('/graphql', admit(authenticate, 'read'), ...graphql);
  app.use(importRoutes(database, authenticate));
  app.use(express.static(webRoot));
  app.use((_request, response) =>
    sendError(response, 404, 'NOT_FOUND', 'there is nothing here: the API is at /graphql'),
  );
  app.use(handleErrors(log));
}

export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { database, host, port } = options;
  const app = express();
  const httpServer = createServer({ requestTimeout: REQUEST_TIMEOUT_MS }, app);
  const allowsAnonymousReads = options.allowAnonymousReads && isLoopback(host);
  const authenticate = authenticator(options, allowsAnonymousReads);
  const metrics = new Metrics(database);
  const apollo = await startApollo(httpServer, options, metrics);
  addRoutes(app, apollo.handlers, authenticate, metrics, options);

  try {
    await once(httpServer.listen({ port, host, backlog: 4096 }), 'listening');
  } catch (error) {
    await apollo.stop();
    throw new Refusal(
      'CONFLICT',
      `cannot listen on ${host}:${port} (${(error as Error).message}): choose another with --port or --host`,
    );
  }
  const sockets = serveWebSocket(httpServer, options, authenticate, metrics);
  const address = httpServer.address() as AddressInfo;
  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${address.port}`,
    allowsAnonymousReads,
    async stop() {
      await Promise.all([sockets.dispose(), apollo.stop()]);
    },
  };
}
