import type { ErrorRequestHandler, RequestHandler, Response } from 'express';
import { GraphQLError } from 'graphql';
import type { Logger } from 'pino';
import { megabytes } from '../formats/input/input-file.js';
import { Refusal, type RefusalCode } from '../math/refusal.js';
import { NEEDS_UNSCOPED } from '../workflows/access/scope.js';
import { hasRole, type Caller, type Role } from '../workflows/tokens.js';
import { ANONYMOUS, type Authenticate } from './authentication.js';
import { reportFault } from './errors.js';
import { TooManyRequests } from './limits.js';
import { MAX_REQUEST_BYTES } from './options.js';

const STATUS: Record<RefusalCode, number> = {
  INVALID_INPUT: 400,
  NOT_FOUND: 404,
  CONFLICT: 409,
  UNREADABLE_FILE: 422,
  UNPRICED_POSITIONS: 422,
  CHECKS_FAILED: 422,
};

/** In GraphQL's shape, so that one client can read every route's errors. */
export function sendError(response: Response, status: number, code: string, message: string): void {
  response.status(status).json({ errors: [{ message, extensions: { code } }] });
}

export function sendRefusal(
  response: Response,
  { errorCode, message, details }: Refusal,
  status = STATUS[errorCode],
): void {
  response.status(status).json({ errorCode, message, details });
}

export function callerOf(response: Response): Caller {
  return response.locals.caller as Caller;
}

export function requestIdOf(response: Response): string {
  return response.locals.requestId as string;
}

/** The database or the identity provider does not answer, so nobody can say whether the token is good. */
class CannotAuthenticate extends Error {}

/** Runs before any body is read, so that a stranger cannot make the server buffer one. */
export function admit(authenticate: Authenticate, role: Role): RequestHandler {
  return async (request, response, next) => {
    const caller = await authenticate(request.headers.authorization, request).catch((cause: unknown) => {
      throw cause instanceof TooManyRequests ? cause : new CannotAuthenticate('', { cause });
    });
    response.set('Cache-Control', 'no-store');
    if (caller && hasRole(caller, role)) {
      response.locals.caller = caller;
      next();
    } else if (caller && caller !== ANONYMOUS) {
      sendError(response, 403, 'FORBIDDEN', `this needs a token with the role "${role}"`);
    } else {
      response.set('WWW-Authenticate', 'Bearer');
      sendError(
        response,
        401,
        'UNAUTHENTICATED',
        'the token is missing, wrong or expired: send the header "Authorization: Bearer TOKEN"',
      );
    }
  };
}

/** For routes beside GraphQL, which no guard holds to a scope. A file may speak of any fund, and move any price. */
export function requireRole(authenticate: Authenticate, role: Role): RequestHandler {
  const admitted = admit(authenticate, role);
  return (request, response, next) =>
    admitted(request, response, () => {
      if (callerOf(response).scope) sendError(response, 403, 'FORBIDDEN', NEEDS_UNSCOPED);
      else next();
    });
}

export function handleErrors(log: Logger): ErrorRequestHandler {
  return (error: unknown, request, response, _next) => {
    // Express and its body parser mark the errors that are the client's doing.
    const status =
      error instanceof Error && 'status' in error && typeof error.status === 'number' ? error.status : 500;
    if (response.headersSent || request.socket.destroyed) response.destroy();
    else if (error instanceof Refusal) sendRefusal(response, error);
    else if (error instanceof TooManyRequests)
      sendError(response.set('Retry-After', '1'), 429, 'RATE_LIMITED', error.message);
    else if (error instanceof GraphQLError)
      sendError(response, 400, String(error.extensions.code), error.message);
    else if (error instanceof CannotAuthenticate)
      sendError(
        response.set('Retry-After', '1'),
        503,
        'UNAVAILABLE',
        `try again: ${reportFault(log, error.cause, requestIdOf(response))}`,
      );
    else if (status === 413)
      sendError(
        response,
        413,
        'BAD_REQUEST',
        `a request may have up to ${megabytes(MAX_REQUEST_BYTES)}: send large files to POST /imports`,
      );
    else if (status < 500)
      sendError(response, status, 'BAD_REQUEST', `the request cannot be read: ${(error as Error).message}`);
    else sendError(response, 500, 'INTERNAL_SERVER_ERROR', reportFault(log, error, requestIdOf(response)));
  };
}
