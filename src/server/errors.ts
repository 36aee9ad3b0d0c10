import { randomUUID } from 'node:crypto';
import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import type { Logger } from 'pino';
import { Unavailable } from '../market/unavailable.js';
import { Refusal } from '../math/refusal.js';
import type { Metrics } from './metrics.js';

/** One failed statement can fail thousands of fields. */
const reported = new WeakMap<Error, string>();

/** Logs a fault, and gives all that the client may learn of it. */
export function reportFault(log: Logger, error: unknown, requestId: string = randomUUID()): string {
  const known = error instanceof Error ? reported.get(error) : undefined;
  if (known) return known;
  // Only the stack: a database error also carries the statement's parameters.
  log.error({ requestId, error: error instanceof Error ? error.stack : String(error) }, 'internal error');
  const message = `internal error; the server's log has it under ${requestId}`;
  if (error instanceof Error) reported.set(error, message);
  return message;
}

function rootCause(error: unknown): unknown {
  return error instanceof GraphQLError && error.originalError ? rootCause(error.originalError) : error;
}

export function isFault(error: unknown): boolean {
  const cause = rootCause(error);
  return !(cause instanceof Refusal || cause instanceof Unavailable || cause instanceof GraphQLError);
}

/** Refusals, gaps in the data and GraphQL's own complaints pass; any other error is a fault and is masked. */
function masked(
  log: Logger,
  formatted: GraphQLFormattedError,
  error: unknown,
  requestId: string | undefined,
): GraphQLFormattedError {
  const cause = rootCause(error);
  if (cause instanceof Refusal)
    return { ...formatted, extensions: { code: cause.errorCode, details: cause.details } };
  if (cause instanceof Unavailable) return { ...formatted, extensions: { code: cause.cause } };
  if (cause instanceof GraphQLError) return formatted;
  return {
    ...formatted,
    message: reportFault(log, cause, requestId),
    extensions: { code: 'INTERNAL_SERVER_ERROR' },
  };
}

export function formatForClient(
  { log, metrics }: { log: Logger; metrics: Metrics },
  formatted: GraphQLFormattedError,
  error: unknown,
  requestId?: string,
): GraphQLFormattedError {
  const sent = masked(log, formatted, error, requestId);
  const code = sent.extensions?.code;
  metrics.errors.inc({ code: typeof code === 'string' ? code : 'BAD_REQUEST' });
  return sent;
}
