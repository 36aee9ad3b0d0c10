import { Command, Option } from 'commander';
import { parseInstant } from '../../schema/scalars.js';
import { createToken, listTokens, revokeToken, ROLES, type Role } from '../../src/workflows/tokens.js';
import { parsedBy } from '../flags.js';
import { print, printJson, printTable } from '../output.js';
import { commandLineAuthor, withStorage, withStorageFlags, type StorageFlags } from '../storage.js';

type Flags = StorageFlags & { json?: boolean };

interface CreateFlags extends Flags {
  role: Role[];
  administrator?: string;
  fund?: string[];
  expires?: Date;
}

const UNIT_MS: Record<string, number> = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };

function parseExpiry(text: string): Date {
  const [, count, unit = ''] = /^(\d{1,5})([smhd])$/.exec(text) ?? [];
  const ms = UNIT_MS[unit];
  return ms === undefined ? parseInstant(text) : new Date(Date.now() + Number(count) * ms);
}

const create = withStorageFlags(new Command('create'))
  .description('make a token and print its secret, which cannot be shown again')
  .argument('<name>', 'the author of whatever it writes')
  .addOption(new Option('--role <roles...>', 'what it may do').choices(ROLES).default(['read']))
  .option('--administrator <code>', "confine it to this administrator's funds")
  .option('--fund <codes...>', 'confine it to these funds')
  .option(
    '--expires <when>',
    'an instant with its offset, or a time from now such as 90d, 12h or 30m',
    parsedBy(parseExpiry),
  )
  .option('--json', 'print JSON')
  .action((name: string, flags: CreateFlags) =>
    withStorage(flags, async ({ database }) => {
      const terms = { administrator: flags.administrator, funds: flags.fund, expiresAt: flags.expires };
      const token = await createToken(database, commandLineAuthor(), name, flags.role, terms);
      if (flags.json) printJson({ name, roles: flags.role, ...terms, token });
      else print(token);
    }),
  );

const list = withStorageFlags(new Command('list'))
  .description('list the tokens, without their secrets')
  .option('--json', 'print JSON')
  .action((flags: Flags) =>
    withStorage(
      flags,
      async ({ database }) => {
        const tokens = await listTokens(database);
        if (flags.json) printJson(tokens);
        else
          printTable(
            ['Name', 'Roles', 'Scope', 'Created', 'Expires', 'Revoked'],
            tokens.map((token) => [
              token.name,
              token.roles.join(' '),
              token.funds?.join(' ') ??
                (token.administrator === null ? 'all' : `administrator ${token.administrator}`),
              token.createdAt.toISOString(),
              token.expiresAt?.toISOString(),
              token.revokedAt?.toISOString(),
            ]),
          );
      },
      { mustExist: true },
    ),
  );

const revoke = withStorageFlags(new Command('revoke'))
  .description('end a token at once')
  .argument('<name>')
  .action((name: string, flags: Flags) =>
    withStorage(
      flags,
      async ({ database }) => {
        await revokeToken(database, commandLineAuthor(), name);
        print(`${name} is revoked`);
      },
      { mustExist: true },
    ),
  );

export const tokenCommand = new Command('token')
  .description('create, list and revoke access tokens')
  .addCommand(create)
  .addCommand(list)
  .addCommand(revoke);
