import type { GraphQLSchema } from 'graphql';
import type { Logger } from 'pino';
import type { Database } from '../store/database.js';
import type { View } from '../store/view.js';
import type { Caller } from '../workflows/tokens.js';
import type { IdentityProvider } from './jwt.js';
import type { Limits } from './limits.js';

export const MAX_REQUEST_BYTES = 32 * 2 ** 20;

export interface ServerOptions {
  schema: GraphQLSchema;
  /** Makes what one operation's resolvers share. A subscription's event brings its own view. */
  createContext: (caller: Caller, view?: View) => object;
  database: Database;
  log: Logger;
  host: string;
  /** 0 picks a free one. */
  port: number;
  /** Lets this machine read without a token, if the server listens on loopback only. */
  allowAnonymousReads: boolean;
  /** Whose JWTs are taken, beside the named tokens. */
  identityProvider?: IdentityProvider | undefined;
  limits: Limits;
  /** The built pages. */
  webRoot: string;
}
