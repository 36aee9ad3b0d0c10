import type { Server } from 'node:http';
import { ApolloServer, type ApolloServerPlugin } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { ApolloServerPluginDrainHttpServer } from '@apollo/server/plugin/drainHttpServer';
import { expressMiddleware } from '@as-integrations/express5';
import express, { type RequestHandler } from 'express';
import { formatForClient } from './errors.js';
import { callerOf, requestIdOf } from './http-guards.js';
import type { Metrics } from './metrics.js';
import { MAX_REQUEST_BYTES, type ServerOptions } from './options.js';
import { checkOperation, checkQueryText } from './query-limits.js';

/** How long the requests in progress get to finish when the server stops. */
const GRACE_MS = 25_000;

const checkText: RequestHandler = (request, _response, next) => {
  // With no body at all, Apollo would blame the server's set-up rather than the request.
  request.body ??= {};
  for (const query of [(request.body as { query?: unknown }).query, request.query.query])
    if (typeof query === 'string') checkQueryText(query);
  next();
};

/** GraphQL over HTTP. Stopping it also drains and closes the HTTP server. */
export async function startApollo(
  httpServer: Server,
  { schema, database, log, limits, createContext }: ServerOptions,
  metrics: Metrics,
): Promise<{ handlers: RequestHandler[]; stop: () => Promise<void> }> {
  // By error, since `formatError` is told nothing of the request.
  const requestIds = new WeakMap<object, string | undefined>();
  const plugin: ApolloServerPlugin<object> = {
    requestDidStart: ({ request }) =>
      Promise.resolve({
        didResolveOperation({ document, operation }) {
          if (operation) checkOperation(schema, document, operation, request.variables ?? {}, limits.cost);
          return Promise.resolve();
        },
        didEncounterErrors({ errors, contextValue }) {
          for (const error of errors)
            requestIds.set(error, (contextValue as { requestId?: string }).requestId);
          return Promise.resolve();
        },
      }),
  };
  const apollo = new ApolloServer<object>({
    schema,
    logger: log,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    persistedQueries: false,
    formatError: (formatted, error) =>
      formatForClient({ log, metrics }, formatted, error, requestIds.get(error as object)),
    plugins: [
      plugin,
      ApolloServerPluginDrainHttpServer({ httpServer, stopGracePeriodMillis: GRACE_MS }),
      ApolloServerPluginCacheControlDisabled(),
      // These three would load from Apollo's servers, or report to them.
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  const execute = expressMiddleware(apollo, {
    context: ({ res }) => {
      const caller = callerOf(res);
      const view = caller.revision === undefined ? undefined : database.viewAt(caller.revision);
      return Promise.resolve(Object.assign(createContext(caller, view), { requestId: requestIdOf(res) }));
    },
  });
  return {
    handlers: [express.json({ limit: MAX_REQUEST_BYTES }), checkText, execute],
    stop: () => apollo.stop(),
  };
}
