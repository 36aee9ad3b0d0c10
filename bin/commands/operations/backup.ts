import { Command } from 'commander';
import type pg from 'pg';
import { Database } from '../../../src/store/database.js';
import { backUp } from '../../../src/workflows/operations/backup.js';
import { openBulkClient } from '../../../src/workflows/operations/catalogue.js';
import { checkBackup, restore } from '../../../src/workflows/operations/restore.js';
import { print } from '../../output.js';
import { connect, withPostgres, withStorageFlags, type StorageFlags } from '../../storage.js';

async function withClient<T>(
  url: string,
  description: string,
  work: (client: pg.Client) => Promise<T>,
): Promise<T> {
  const client = await connect(() => openBulkClient(url), description);
  return work(client).finally(() => client.end());
}

export const backupCommand = withStorageFlags(new Command('backup'))
  .description('write the whole database to one file, without migrating it; a server may be running')
  .argument('<file>', 'a file that does not exist yet')
  .action((file: string, flags: StorageFlags) =>
    withPostgres(
      flags,
      async (url, description) => {
        const { revision } = await withClient(url, description, (client) => backUp(client, file));
        print(`${file} holds ${description} at revision ${revision}`);
      },
      { mustExist: true },
    ),
  );

export const restoreCommand = withStorageFlags(new Command('restore'))
  .description('load a backup into a new data folder, or into the empty database at DATABASE_URL')
  .argument('<file>', 'made by "apreco backup"')
  .action(async (file: string, flags: StorageFlags) => {
    const { revision } = await checkBackup(file);
    await withPostgres(flags, async (url, description) => {
      await withClient(url, description, (client) => restore(client, url, file));
      await (await Database.open(url)).close();
      print(`${description} is restored to revision ${revision}: check it with "apreco verify"`);
    });
  });
