import type { Server } from 'node:http';
import {
  createSourceEventStream,
  execute,
  GraphQLError,
  parse,
  validate,
  type ExecutionArgs,
  type ExecutionResult,
  type GraphQLFormattedError,
} from 'graphql';
import { CloseCode, type Disposable } from 'graphql-ws';
import { useServer } from 'graphql-ws/use/ws';
import { WebSocketServer } from 'ws';
import type { View } from '../store/view.js';
import type { Caller } from '../workflows/tokens.js';
import type { Authenticate } from './authentication.js';
import { formatForClient, reportFault } from './errors.js';
import { MAX_REQUEST_BYTES, type ServerOptions } from './options.js';

/** Like graphql's `subscribe`, but each event runs with a context of its own, and so with fresh loaders. */
async function subscribeAfresh(
  args: ExecutionArgs,
  contextFor: (view: View) => object,
): Promise<AsyncIterableIterator<ExecutionResult> | ExecutionResult> {
  const stream = await createSourceEventStream(args);
  if (!(Symbol.asyncIterator in stream)) return stream;
  const events = stream[Symbol.asyncIterator]() as AsyncIterator<{ view: View }, undefined>;
  const end = { done: true, value: undefined } as const;
  const results: AsyncIterableIterator<ExecutionResult> = {
    [Symbol.asyncIterator]: () => results,
    async next() {
      const { done, value: event } = await events.next();
      return done
        ? end
        : {
            done: false,
            value: await execute({ ...args, rootValue: event, contextValue: contextFor(event.view) }),
          };
    },
    async return() {
      await events.return?.();
      return end;
    },
  };
  return results;
}

export function serveWebSocket(
  server: Server,
  { schema, createContext, log }: ServerOptions,
  authenticate: Authenticate,
): Disposable {
  const callers = new WeakMap<object, Caller>();
  const format = (errors: readonly GraphQLError[]): GraphQLFormattedError[] =>
    errors.map((error) => formatForClient(log, error.toJSON(), error));
  const authorizationOf = (parameters: Readonly<Record<string, unknown>> | undefined): unknown =>
    parameters?.authorization ?? parameters?.Authorization;

  return useServer(
    {
      async onConnect({ connectionParams, extra: { request, socket } }) {
        try {
          return (await authenticate(authorizationOf(connectionParams), request)) !== undefined;
        } catch (error) {
          // Not "forbidden": a client gives up on that, and should try again.
          reportFault(log, error);
          socket.close(1013, 'Try again later');
          return false;
        }
      },
      async onSubscribe(
        { connectionParams, extra: { request, socket } },
        _id,
        { query, variables, operationName },
      ) {
        try {
          // Checked again for each operation, since the token may have been revoked.
          const caller = await authenticate(authorizationOf(connectionParams), request);
          if (!caller) {
            socket.close(CloseCode.Forbidden, 'Forbidden');
            return [new GraphQLError('the token is no longer valid')];
          }
          const document = parse(query);
          const errors = validate(schema, document);
          if (errors.length > 0) return errors;
          const args = {
            schema,
            document,
            operationName,
            variableValues: variables,
            contextValue: createContext(caller),
          };
          callers.set(args.contextValue, caller);
          return args;
        } catch (error) {
          return [error instanceof GraphQLError ? error : new GraphQLError(reportFault(log, error))];
        }
      },
      subscribe(args) {
        const caller = callers.get(args.contextValue as object) as Caller;
        return subscribeAfresh(args, (view) => createContext(caller, view));
      },
      onNext: (_context, _id, _payload, _args, { data, errors }) =>
        errors ? { data, errors: format(errors) } : undefined,
      onError: (_context, _id, _payload, errors) => format(errors),
    },
    new WebSocketServer({ server, path: '/graphql', maxPayload: MAX_REQUEST_BYTES }),
  );
}
