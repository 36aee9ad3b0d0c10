import type { IncomingMessage } from 'node:http';
import { callerWithSecret, type Caller } from '../workflows/tokens.js';
import { jwtVerifier } from './jwt.js';
import { RateLimiter } from './limits.js';
import type { ServerOptions } from './options.js';

/** Whoever reads the demo without a token. */
export const ANONYMOUS: Caller = { name: 'anonymous', roles: ['read'] };

/** Also counts the request, and throws `TooManyRequests` past the caller's rate. */
export type Authenticate = (authorization: unknown, request: IncomingMessage) => Promise<Caller | undefined>;

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

/** The Host header stops DNS rebinding, and Origin stops another site's page, which can open a socket anywhere. */
function isFromThisMachine({ headers: { host, origin } }: IncomingMessage): boolean {
  if (host === undefined || !isLoopback(host.replace(/:\d+$/, ''))) return false;
  return origin === undefined || origin === `http://${host}`;
}

export function authenticator(
  { database, identityProvider, limits }: ServerOptions,
  allowAnonymousReads: boolean,
): Authenticate {
  const verifyJwt = identityProvider && jwtVerifier(identityProvider);
  const rates = new RateLimiter(limits.requestsPerSecond);
  const identify: Authenticate = async (authorization, request) => {
    if (authorization === undefined)
      return allowAnonymousReads && isFromThisMachine(request) ? ANONYMOUS : undefined;
    const secret =
      typeof authorization === 'string' ? /^Bearer +(\S+) *$/i.exec(authorization)?.[1] : undefined;
    if (secret === undefined) return undefined;
    return verifyJwt && /^eyJ[\w-]+\.[\w-]+\.[\w-]*$/.test(secret)
      ? verifyJwt(secret)
      : callerWithSecret(database, secret);
  };
  return async (authorization, request) => {
    const caller = await identify(authorization, request);
    if (caller) rates.take(caller.name);
    return caller;
  };
}
