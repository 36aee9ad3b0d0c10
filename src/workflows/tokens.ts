import { createHash, randomBytes } from 'node:crypto';
import { parseLabel } from '../instruments/identifiers.js';
import { invalidInput, notFound, quoted, Refusal } from '../math/refusal.js';
import type { Database, Writer } from '../store/database.js';
import type { TokenRow } from '../store/entities/system.js';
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
}

export type Token = Pick<TokenRow, 'name' | 'roles' | 'createdAt' | 'revokedAt'>;

const FIRST_TOKEN = 'admin';
const SYSTEM = 'apreco';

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
): Promise<void> {
  writer.record('create token', { name, roles });
  await writer.sql.rows('INSERT INTO token (name, hash, roles) VALUES ($1, $2, $3)', [
    name,
    hashOf(secret),
    roles,
  ]);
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

/** Gives the secret, which is not stored and cannot be shown again. */
export async function createToken(
  database: Database,
  author: string,
  givenName: string,
  roles: readonly Role[],
): Promise<string> {
  const name = parseLabel(givenName, "token's name");
  if (roles.length === 0) throw invalidInput(`a token needs at least one role of ${ROLES.join(', ')}`);
  const secret = newSecret();
  await database.write(author, async (writer) => {
    const live = await writer.sql.rows('SELECT 1 FROM token WHERE name = $1 AND revoked_at IS NULL', [name]);
    if (live.length > 0)
      throw new Refusal(
        'CONFLICT',
        `there is already a token named ${quoted(name)}: revoke it, or choose another name`,
      );
    await insertToken(writer, name, roles, secret);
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
  return sql.rows<Token>('SELECT name, roles, created_at, revoked_at FROM token ORDER BY id');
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
  const [caller] = await sql.rows<Caller>(
    'SELECT name, roles FROM token WHERE hash = $1 AND revoked_at IS NULL',
    [hashOf(secret)],
  );
  return caller;
}
