import { Command } from 'commander';
import { print } from '../output.js';
import { withStorage, withStorageFlags, type StorageFlags } from '../storage.js';

export const migrateCommand = withStorageFlags(new Command('migrate'))
  .description('bring the database up to date, as every command does before its work')
  .action(async (flags: StorageFlags) => {
    print(`${await withStorage(flags, ({ description }) => Promise.resolve(description))} is up to date`);
  });
