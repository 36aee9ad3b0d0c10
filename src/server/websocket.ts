import type { IncomingMessage, Server } from 'node:http';
import { getOperationAST, GraphQLError, parse, validate, type GraphQLFormattedError } from 'graphql';
import { CloseCode, type Disposable } from 'graphql-ws';
import { useServer } from 'graphql-ws/use/ws';
import { WebSocketServer, type WebSocket } from 'ws';
import { hasRole, type Caller } from '../workflows/tokens.js';
import type { Authenticate } from './authentication.js';
import { formatForClient, reportFault } from './errors.js';
import { subscribeAfresh } from './event-stream.js';
import { TooManyRequests } from './limits.js';
import type { Metrics } from './metrics.js';
import { MAX_REQUEST_BYTES, type ServerOptions } from './options.js';
import { checkOperation, checkQueryText } from './query-limits.js';
import { Sessions } from './sessions.js';

const TRY_AGAIN_LATER = 1013;
const MAX_GREETING_BYTES = 1 << 16;

/** Keeps a stranger from making the server buffer a large message. Gives the way to lift the limit. */
function limitGreeting(socket: WebSocket, { socket: connection }: IncomingMessage): () => void {
  let bytes = 0;
  const count = ({ length }: Buffer): void => {
    if ((bytes += length) > MAX_GREETING_BYTES) socket.terminate();
  };
  connection.on('data', count);
  return () => connection.off('data', count);
}

/** A client that does not read is not listened to either, or the answers to its pings and queries would pile up. */
function readOnlyWhileRead(socket: WebSocket, { socket: connection }: IncomingMessage): void {
  connection.on('data', () => {
    if (connection.writableNeedDrain) socket.pause();
  });
  connection.on('drain', () => socket.resume());
}

export function serveWebSocket(
  server: Server,
  { schema, createContext, database, limits, log }: ServerOptions,
  authenticate: Authenticate,
  metrics: Metrics,
): Disposable {
  const sessions = new Sessions(database, limits.subscriptions, metrics);
  const origins = new WeakMap<object, { caller: Caller; socket: WebSocket }>();
  const greetings = new WeakMap<WebSocket, () => void>();
  const format = (errors: readonly GraphQLError[]): GraphQLFormattedError[] =>
    errors.map((error) => {
      const { http, ...extensions } = error.extensions;
      return formatForClient({ log, metrics }, { ...error.toJSON(), extensions }, error);
    });
  const authorizationOf = (parameters: Readonly<Record<string, unknown>> | undefined): unknown =>
    parameters?.authorization ?? parameters?.Authorization;

  const socketServer = new WebSocketServer({ server, path: '/graphql', maxPayload: MAX_REQUEST_BYTES });
  socketServer.on('connection', (socket, request) => greetings.set(socket, limitGreeting(socket, request)));
  socketServer.on('connection', readOnlyWhileRead);
  const protocol = useServer(
    {
      async onConnect({ connectionParams, extra: { request, socket } }) {
        try {
          const caller = await authenticate(authorizationOf(connectionParams), request);
          if (!caller || !hasRole(caller, 'read')) return false;
          greetings.get(socket)?.();
          sessions.open(socket, caller);
          return true;
        } catch (error) {
          // Not "forbidden": a client gives up on that, and should try again.
          if (!(error instanceof TooManyRequests)) reportFault(log, error);
          socket.close(TRY_AGAIN_LATER, 'Try again later');
          return false;
        }
      },
      async onSubscribe(
        { connectionParams, extra: { request, socket } },
        id,
        { query, variables, operationName },
      ) {
        try {
          sessions.beginOperation(socket, id);
          // Checked again for each operation, since the token may have been revoked.
          const caller = await authenticate(authorizationOf(connectionParams), request);
          if (!caller) {
            socket.close(CloseCode.Forbidden, 'Forbidden');
            return [new GraphQLError('the token is no longer valid')];
          }
          checkQueryText(query);
          const document = parse(query);
          const errors = validate(schema, document);
          if (errors.length > 0) return errors;
          const operation = getOperationAST(document, operationName);
          if (operation) checkOperation(schema, document, operation, variables ?? {}, limits.cost);
          const contextValue = createContext(caller);
          origins.set(contextValue, { caller, socket });
          return { schema, document, operationName, variableValues: variables, contextValue };
        } catch (error) {
          return [error instanceof GraphQLError ? error : new GraphQLError(reportFault(log, error))];
        }
      },
      subscribe(args) {
        const { caller, socket } = origins.get(args.contextValue as object) as {
          caller: Caller;
          socket: WebSocket;
        };
        // The view was made after the event, so nothing published after a revocation gets out.
        return subscribeAfresh(args, database, async (view) =>
          (await sessions.confirm(socket, view)) ? createContext(caller, view) : undefined,
        );
      },
      onNext: (_context, _id, _payload, _args, { data, errors }) =>
        errors ? { data, errors: format(errors) } : undefined,
      onError({ extra: { socket } }, id, _payload, errors) {
        sessions.endOperation(socket, id);
        return format(errors);
      },
      onComplete: ({ extra: { socket } }, id) => sessions.endOperation(socket, id),
    },
    socketServer,
  );
  return {
    dispose() {
      sessions.stop();
      return protocol.dispose();
    },
  };
}
