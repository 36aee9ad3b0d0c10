import { createRemoteJWKSet, errors, jwtVerify, type JWTPayload } from 'jose';
import { z } from 'zod';
import { normalizeCode } from '../instruments/identifiers.js';
import { ROLES, type Caller } from '../workflows/tokens.js';

export interface IdentityProvider {
  jwksUrl: string;
  issuer: string;
  audience: string;
}

/** Public-key ones only: with a shared secret, whoever can verify can also sign. */
const ALGORITHMS = 'RS256 RS384 RS512 PS256 PS384 PS512 ES256 ES384 ES512 EdDSA'.split(' ');

const CLAIMS = z.object({
  sub: z.string().regex(/^\P{Cc}{1,255}$/u),
  exp: z.number(),
  apreco_roles: z.array(z.string()),
  // Required, so that a provider that leaves it out grants nothing rather than everything.
  apreco_scope: z.union([
    z.literal('all').transform(() => undefined),
    z.strictObject({ administrator: z.string().transform(normalizeCode) }),
    z.strictObject({ funds: z.array(z.string().transform(normalizeCode)).min(1) }),
  ]),
});

function callerFrom(payload: JWTPayload): Caller | undefined {
  const { data: claims } = CLAIMS.safeParse(payload);
  return (
    claims && {
      name: `jwt:${claims.sub}`,
      roles: ROLES.filter((role) => claims.apreco_roles.includes(role)),
      scope: claims.apreco_scope,
      expiresAt: new Date(claims.exp * 1000),
    }
  );
}

/** The provider's failure, as against the token's. */
function isOutage(error: unknown): boolean {
  return (
    !(error instanceof errors.JOSEError) ||
    ['ERR_JWKS_TIMEOUT', 'ERR_JWKS_INVALID', 'ERR_JOSE_GENERIC'].includes(error.code)
  );
}

export function jwtVerifier({
  jwksUrl,
  issuer,
  audience,
}: IdentityProvider): (jwt: string) => Promise<Caller | undefined> {
  const keys = createRemoteJWKSet(new URL(jwksUrl));
  return async (jwt) => {
    try {
      return callerFrom((await jwtVerify(jwt, keys, { issuer, audience, algorithms: ALGORITHMS })).payload);
    } catch (error) {
      if (isOutage(error)) throw error;
      return undefined;
    }
  };
}
