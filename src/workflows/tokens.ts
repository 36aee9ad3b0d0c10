import { createHash, randomBytes } from 'node:crypto';
import { normalizeCode, parseLabel } from '../instruments/identifiers.js';
import { invalidInput, notFound, quoted, Refusal } from '../math/refusal.js';
import { requireAdministrator } from '../policy/administrator.js';
import type { Database, Writer } from '../store/database.js';
import type { TokenRow } from '../store/entities/system.js';
import { requireFund } from '../store/queries/funds.js';
import { defineQuery } from '../store/query.js';
import type { Sql } from '../store/sql.js';
import type { TokenScope } from './access/scope.js';

export const ROLES = ['read', 'price', 'approve', 'publish', 'admin'] as const;
export type Role = (typeof ROLES)[number];

/** Who is asking. The name is the author of their writes. */
export interface Caller {
  name: string;
  roles: readonly Role[];
  /** Absent for a token that reaches everything. */
  scope?: TokenScope | undefined;
  expiresAt?: Date | null | undefined;
  /** Of a named token, which can be revoked. */
  tokenId?: number;
  /** The newest when the token was checked, which spares a request a statement of its own. */
  revision?: number;
}

/** What narrows a new token. Funds go by code or CNPJ. */
export interface TokenTerms {
  administrator?: string | undefined;
  funds?: readonly string[] | undefined;
  expiresAt?: Date | undefined;
}

export type Token = Omit<TokenRow, 'id' | 'hash'>;

const FIRST_TOKEN = 'admin';
const SYSTEM = 'apreco';
/** The authors that are not named tokens. */
const RESERVED_NAME = /^(apreco$|anonymous$|cli$|cli:|jwt:)/i;
const IS_LIVE = 'revoked_at IS NULL AND (expires_at IS NULL OR expires_at > now())';

/** Every role may read, and `admin` may do everything. */
export function hasRole({ roles }: Caller, needed: Role): boolean {
  return roles.includes(needed) || roles.includes('admin') || (needed === 'read' && roles.length > 0);
}

// A fast hash is enough: the secrets that we make have 256 random bits.
const hashOf = (secret: string): string => createHash('sha256').update(secret).digest('hex');
const newSecret = (): string => `apreco_${randomBytes(32).toString('base64url')}`;

async function insertToken(
  writer: Writer,
  name: string,
  roles: readonly Role[],
  secret: string,
  { administrator, funds, expiresAt }: TokenTerms = {},
): Promise<void> {
  writer.record('create token', { name, roles, administrator, funds, expiresAt });
  await writer.sql.rows(
    'INSERT INTO token (name, hash, roles, administrator, funds, expires_at) VALUES ($1, $2, $3, $4, $5, $6)',
    [name, hashOf(secret), roles, administrator, funds, expiresAt],
  );
}

async function revokeLive(sql: Sql, name: string): Promise<boolean> {
  return (
    (
      await sql.rows(
        'UPDATE token SET revoked_at = now() WHERE name = $1 AND revoked_at IS NULL RETURNING 1',
        [name],
      )
    ).length > 0
  );
}

async function resolved(
  { view }: Writer,
  { administrator, funds, expiresAt }: TokenTerms,
): Promise<TokenTerms> {
  if (expiresAt && expiresAt.getTime() <= Date.now())
    throw invalidInput(`${expiresAt.toISOString()} has already passed`);
  if (administrator !== undefined && funds)
    throw invalidInput('confine a token to an administrator or to funds, not both');
  if (funds?.length === 0) throw invalidInput('name at least one fund');
  const found = funds && (await Promise.all(funds.map((code) => requireFund(view, code))));
  return {
    administrator:
      administrator === undefined
        ? undefined
        : (await view.evaluate((market) => requireAdministrator(market, administrator))).code,
    funds: found && [...new Set(found.map(({ code }) => normalizeCode(code)))],
    expiresAt,
  };
}

/** Gives the secret, which is not stored and cannot be shown again. */
export async function createToken(
  database: Database,
  author: string,
  givenName: string,
  roles: readonly Role[],
  terms: TokenTerms = {},
): Promise<string> {
  const name = parseLabel(givenName, "token's name");
  if (RESERVED_NAME.test(name))
    throw invalidInput(`the name ${quoted(name)} is kept for authors that are not tokens`);
  if (roles.length === 0) throw invalidInput(`a token needs at least one role of ${ROLES.join(', ')}`);
  const secret = newSecret();
  await database.write(author, async (writer) => {
    const live = await writer.sql.rows(`SELECT 1 FROM token WHERE name = $1 AND ${IS_LIVE}`, [name]);
    if (live.length > 0)
      throw new Refusal(
        'CONFLICT',
        `there is already a token named ${quoted(name)}: revoke it, or choose another name`,
      );
    // An expired token gives up its name.
    await revokeLive(writer.sql, name);
    await insertToken(writer, name, roles, secret, await resolved(writer, terms));
  });
  return secret;
}

export function revokeToken(database: Database, author: string, name: string): Promise<void> {
  return database.write(author, async (writer) => {
    if (!(await revokeLive(writer.sql, name))) throw notFound(`there is no live token named ${quoted(name)}`);
    writer.record('revoke token', { name });
  });
}

export function listTokens(sql: Sql): Promise<Token[]> {
  return sql.rows<Token>(
    'SELECT name, roles, administrator, funds, created_at, expires_at, revoked_at FROM token ORDER BY id',
  );
}

/**
 * Makes sure that there is a way in. A configured secret becomes the token "admin", unless it was revoked.
 * Without one, a database that never had that token gets a new secret, which is returned to be shown once.
 */
export function ensureFirstToken(
  database: Database,
  configured: string | undefined,
): Promise<string | undefined> {
  return database.write(SYSTEM, async (writer) => {
    const [column, value] = configured === undefined ? ['name', FIRST_TOKEN] : ['hash', hashOf(configured)];
    if ((await writer.sql.rows(`SELECT 1 FROM token WHERE ${column} = $1`, [value])).length > 0)
      return undefined;
    const secret = configured ?? newSecret();
    await revokeLive(writer.sql, FIRST_TOKEN);
    await insertToken(writer, FIRST_TOKEN, ['admin'], secret);
    return configured === undefined ? secret : undefined;
  });
}

export async function callerWithSecret(sql: Sql, secret: string): Promise<Caller | undefined> {
  const [row] = await sql.rows<TokenRow & { revision: number }>(
    `SELECT *, (SELECT coalesce(max(id), 0) FROM revision) AS revision FROM token WHERE hash = $1 AND ${IS_LIVE}`,
    [hashOf(secret)],
  );
  if (!row) return undefined;
  const { id, name, roles, administrator, funds, expiresAt, revision } = row;
  const scope = funds ? { funds } : administrator === null ? undefined : { administrator };
  return { name, roles: roles as Role[], scope, expiresAt, tokenId: id, revision };
}

/** As of now, whatever the view's revision. */
export const isTokenLive = defineQuery<number, boolean>(async ({ sql }, ids) => {
  const live = await sql.rows<{ id: number }>(`SELECT id FROM token WHERE id = ANY($1) AND ${IS_LIVE}`, [
    ids,
  ]);
  const liveIds = new Set(live.map(({ id }) => id));
  return ids.map((id) => liveIds.has(id));
});
