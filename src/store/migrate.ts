import { MigrationExecutor, type DataSource } from 'typeorm';
import { Refusal } from '../math/refusal.js';
import { LOCK_SPACE, LOCKS, runStatement } from './sql.js';

const OLDEST_POSTGRES = 15;

/**
 * Runs the pending migrations in one transaction, while any other process that is starting waits.
 * @param ifNewer what to say of a database that has other migrations
 */
export async function migrate(dataSource: DataSource, ifNewer?: string): Promise<void> {
  const runner = dataSource.createQueryRunner();
  try {
    const [server] = await runStatement<{ major: number; encoding: string }>(
      runner,
      "SELECT current_setting('server_version_num')::int / 10000 AS major, current_setting('server_encoding') AS encoding",
    );
    if (!server || server.major < OLDEST_POSTGRES || server.encoding !== 'UTF8') {
      throw new Refusal(
        'CONFLICT',
        `apreco needs PostgreSQL ${OLDEST_POSTGRES} or later in UTF8; this is ${server?.major ?? '?'} in ${server?.encoding ?? '?'}`,
      );
    }
    await runner.query('SET statement_timeout = 0');
    await runner.query('SELECT pg_advisory_lock($1, $2)', [LOCK_SPACE, LOCKS.migration]);
    const executor = new MigrationExecutor(dataSource, runner);
    const known = new Set(dataSource.migrations.map(({ name }) => name));
    const unknown = (await executor.getExecutedMigrations()).find(({ name }) => !known.has(name));
    if (unknown)
      throw new Refusal(
        'CONFLICT',
        ifNewer ??
          `the database is newer than this program (it has the migration ${unknown.name}): upgrade apreco`,
      );
    await executor.executePendingMigrations();
    // On failure the caller closes the pool, which frees the lock.
    await runner.query('SELECT pg_advisory_unlock($1, $2)', [LOCK_SPACE, LOCKS.migration]);
    await runner.query('RESET statement_timeout');
  } finally {
    await runner.release();
  }
}
