import type { IncomingMessage } from 'node:http';
import type { Sql } from '../store/sql.js';
import { callerWithSecret, type Caller } from '../workflows/tokens.js';

/** Whoever reads the demo without a token. */
export const ANONYMOUS: Caller = { name: 'anonymous', roles: ['read'] };

export type Authenticate = (authorization: unknown, request: IncomingMessage) => Promise<Caller | undefined>;

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

/** The Host header stops DNS rebinding, and Origin stops another site's page, which can open a socket anywhere. */
function isFromThisMachine({ headers: { host, origin } }: IncomingMessage): boolean {
  if (host === undefined || !isLoopback(host.replace(/:\d+$/, ''))) return false;
  return origin === undefined || origin === `http://${host}`;
}

export function authenticator(sql: Sql, allowAnonymousReads: boolean): Authenticate {
  return async (authorization, request) => {
    if (authorization === undefined)
      return allowAnonymousReads && isFromThisMachine(request) ? ANONYMOUS : undefined;
    const secret =
      typeof authorization === 'string' ? /^Bearer +(\S+) *$/i.exec(authorization)?.[1] : undefined;
    return secret === undefined ? undefined : callerWithSecret(sql, secret);
  };
}
