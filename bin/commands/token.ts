import { Command, Option } from 'commander';
import { createToken, listTokens, revokeToken, ROLES, type Role } from '../../src/workflows/tokens.js';
import { print, printJson, printTable } from '../output.js';
import { commandLineAuthor, withStorage, withStorageFlags, type StorageFlags } from '../storage.js';

type Flags = StorageFlags & { json?: boolean };

const create = withStorageFlags(new Command('create'))
  .description('make a token and print its secret, which cannot be shown again')
  .argument('<name>', 'the author of whatever it writes')
  .addOption(new Option('--role <roles...>', 'what it may do').choices(ROLES).default(['read']))
  .option('--json', 'print JSON')
  .action((name: string, flags: Flags & { role: Role[] }) =>
    withStorage(flags, async ({ database }) => {
      const token = await createToken(database, commandLineAuthor(), name, flags.role);
      if (flags.json) printJson({ name, roles: flags.role, token });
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
            ['Name', 'Roles', 'Created', 'Revoked'],
            tokens.map((token) => [
              token.name,
              token.roles.join(' '),
              token.createdAt.toISOString(),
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
