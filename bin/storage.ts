import { existsSync } from 'node:fs';
import { userInfo } from 'node:os';
import path from 'node:path';
import type { Command } from 'commander';
import { notFound, Refusal } from '../src/math/refusal.js';
import { Database } from '../src/store/database.js';
import { useEmbeddedPostgres } from '../src/store/embedded/embedded-postgres.js';
import { readSettings } from './settings.js';

export interface StorageFlags {
  dataDir?: string;
  demo?: boolean;
}

export interface Storage {
  database: Database;
  /** For people, and without a password. */
  description: string;
}

export function withStorageFlags(
  command: Command,
  demoHelp = "use the demo's data folder, ./apreco-demo",
): Command {
  return command
    .option('--data-dir <folder>', "the embedded database's folder (default: ./apreco-data)")
    .option('--demo', demoHelp);
}

/** The author of what the command line writes. Whoever can reach the database needs no token. */
export function commandLineAuthor(): string {
  try {
    return `cli:${userInfo().username}`;
  } catch {
    return 'cli';
  }
}

async function connect(url: string, description: string): Promise<Database> {
  try {
    return await Database.open(url);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const cause: unknown = error instanceof AggregateError ? error.errors[0] : error;
    throw new Refusal(
      'CONFLICT',
      `cannot open ${description}: ${cause instanceof Error ? cause.message : String(cause)}`,
    );
  }
}

async function locate(
  flags: StorageFlags,
  mustExist: boolean,
): Promise<{ url: string; description: string; release?: () => Promise<void> }> {
  const { DATABASE_URL, APRECO_DATA_DIR } = readSettings();
  if (DATABASE_URL !== undefined) return { url: DATABASE_URL, description: 'the PostgreSQL at DATABASE_URL' };
  const folder = path.resolve(
    flags.dataDir ?? (flags.demo ? 'apreco-demo' : (APRECO_DATA_DIR ?? 'apreco-data')),
  );
  if (mustExist && !existsSync(path.join(folder, 'postgres'))) {
    throw notFound(
      `there is no database in ${folder}: import a file first, or name another with --data-dir or --demo`,
    );
  }
  return { ...(await useEmbeddedPostgres(folder)), description: `the embedded PostgreSQL in ${folder}` };
}

/**
 * Opens the database, migrates it, and lets go of it afterwards.
 * @param options.mustExist for commands that only read, which should not leave an empty folder behind
 * @param options.handlesSignals for work that winds down by itself on Ctrl-C
 */
export async function withStorage<T>(
  flags: StorageFlags,
  work: (storage: Storage) => Promise<T>,
  options: { mustExist?: boolean; handlesSignals?: boolean } = {},
): Promise<T> {
  const { url, description, release } = await locate(flags, options.mustExist ?? false);
  // An open transaction rolls back when the process ends; only the embedded server needs a word.
  const abandon = (): void => void Promise.resolve(release?.()).finally(() => process.exit(130));
  if (!options.handlesSignals) process.once('SIGINT', abandon).once('SIGTERM', abandon);
  try {
    const database = await connect(url, description);
    try {
      return await work({ database, description });
    } finally {
      await database.close();
    }
  } finally {
    process.off('SIGINT', abandon).off('SIGTERM', abandon);
    await release?.();
  }
}
