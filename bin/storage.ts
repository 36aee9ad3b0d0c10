import { existsSync } from 'node:fs';
import { userInfo } from 'node:os';
import path from 'node:path';
import type { Command } from 'commander';
import { notFound, Refusal } from '../src/math/refusal.js';
import { Database } from '../src/store/database.js';
import { useEmbeddedPostgres } from '../src/store/embedded/embedded-postgres.js';
import { printFailure } from './output.js';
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

/** Words a failure to reach the database, without its address. */
export async function connect<T>(open: () => Promise<T>, description: string): Promise<T> {
  try {
    return await open();
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const cause: unknown = error instanceof AggregateError ? error.errors[0] : error;
    throw new Refusal(
      'CONFLICT',
      `cannot open ${description}: ${cause instanceof Error ? cause.message : String(cause)}`,
    );
  }
}

/** Winds down as if asked to, but with a failure, so that a supervisor starts the program again. */
function giveUp(error: unknown): void {
  printFailure(error);
  process.kill(process.pid, 'SIGTERM');
}

function withStatementLimit(url: string): string {
  const seconds = readSettings().APRECO_STATEMENT_SECONDS;
  return seconds === undefined
    ? url
    : `${url}${url.includes('?') ? '&' : '?'}statement_timeout=${seconds * 1000}`;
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
  return {
    ...(await useEmbeddedPostgres(folder, giveUp)),
    description: `the embedded PostgreSQL in ${folder}`,
  };
}

interface StorageOptions {
  /** For commands that only read, which should not leave an empty folder behind. */
  mustExist?: boolean;
  /** For work that winds down by itself on Ctrl-C. */
  handlesSignals?: boolean;
}

/** Finds or starts the database, without touching its tables, and lets go of it afterwards. */
export async function withPostgres<T>(
  flags: StorageFlags,
  work: (url: string, description: string) => Promise<T>,
  options: StorageOptions = {},
): Promise<T> {
  const { url, description, release } = await locate(flags, options.mustExist ?? false);
  // An open transaction rolls back when the process ends; only the embedded server needs a word.
  const abandon = (): void => void Promise.resolve(release?.()).finally(() => process.exit(130));
  if (!options.handlesSignals) process.once('SIGINT', abandon).once('SIGTERM', abandon);
  try {
    return await work(url, description);
  } finally {
    process.off('SIGINT', abandon).off('SIGTERM', abandon);
    await release?.();
  }
}

/** Opens the database, migrates it, and lets go of it afterwards. */
export function withStorage<T>(
  flags: StorageFlags,
  work: (storage: Storage) => Promise<T>,
  options: StorageOptions = {},
): Promise<T> {
  return withPostgres(
    flags,
    async (url, description) => {
      const database = await connect(() => Database.open(withStatementLimit(url)), description);
      try {
        return await work({ database, description });
      } finally {
        await database.close();
      }
    },
    options,
  );
}
