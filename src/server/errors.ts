import { randomUUID } from 'node:crypto';
import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import type { Logger } from 'pino';
import { Unavailable } from '../market/unavailable.js';
import { Refusal } from '../math/refusal.js';

/** Logs a fault, and gives all that the client may learn of it. */
export function reportFault(log: Logger, error: unknown): string {
  const requestId = randomUUID();
  // Only the stack: a database error also carries the statement's parameters.
  log.error({ requestId, error: error instanceof Error ? error.stack : String(error) }, 'internal error');
  return `internal error; the server's log has it under ${requestId}`;
}

function rootCause(error: unknown): unknown {
  return error instanceof GraphQLError && error.originalError ? rootCause(error.originalError) : error;
}

/** Refusals, gaps in the data and GraphQL's own complaints pass; any other error is a fault and is masked. */
export function formatForClient(
  log: Logger,
  formatted: GraphQLFormattedError,
  error: unknown,
): GraphQLFormattedError {
  const cause = rootCause(error);
  if (cause instanceof Refusal)
    return { ...formatted, extensions: { code: cause.errorCode, details: cause.details } };
  if (cause instanceof Unavailable) return { ...formatted, extensions: { code: cause.cause } };
  if (cause instanceof GraphQLError) return formatted;
  return { ...formatted, message: reportFault(log, cause), extensions: { code: 'INTERNAL_SERVER_ERROR' } };
}
