import type { DataSource, QueryRunner } from 'typeorm';
import { createDataSource } from './data-source.js';
import { migrate } from './migrate.js';
import { RevisionCache } from './revision-cache.js';
import { latestRevision, revisionAt, stampRevision, type Revision } from './revisions.js';
import { LOCK_SPACE, LOCKS, Queue, runStatement, type Sql } from './sql.js';
import { Transaction } from './transaction.js';
import { View } from './view.js';

/** The one write in progress. */
export interface Writer {
  sql: Transaction;
  author: string;
  /** Everything committed so far. Nothing else can commit until this write ends. */
  view: View;
  /** Says what the write does, and gives the revision for its rows. A write that never calls it leaves no trace. */
  record(action: string, detail?: Revision['detail']): number;
}

type Ending = 'commit' | 'rollback';

export class Database implements Sql {
  // Writers wait here rather than on the lock, where each would hold a connection that readers need.
  private readonly writes = new Queue();
  private readonly preparedWrites = new Queue();
  private readonly cache = new RevisionCache();

  private constructor(
    readonly url: string,
    readonly dataSource: DataSource,
  ) {}

  /** Connects, and brings the tables up to date. */
  static async open(url: string, onIdleError: (error: unknown) => void = () => undefined): Promise<Database> {
    const dataSource = await createDataSource(url, onIdleError).initialize();
    try {
      await migrate(dataSource);
    } catch (error) {
      await dataSource.destroy();
      throw error;
    }
    return new Database(url, dataSource);
  }

  close(): Promise<void> {
    return this.dataSource.destroy();
  }

  rows<T>(text: string, parameters?: readonly unknown[]): Promise<T[]> {
    return this.withRunner((runner) => runStatement<T>(runner, text, parameters));
  }

  /** What was known at an instant, or now. */
  async view(knownAt?: Date): Promise<View> {
    return this.viewAt(await (knownAt ? revisionAt(this, knownAt) : latestRevision(this)));
  }

  /** For a revision that is known to be committed. */
  viewAt(revision: number): View {
    return new View(this, revision, this.cache);
  }

  /** One transaction and one revision. Writes take turns, so that commit order is revision order. */
  write<T>(author: string, work: (writer: Writer) => Promise<T>): Promise<T> {
    return this.writes.run(() => this.transaction((sql) => appendRevision(sql, author, work)));
  }

  /** `write` after slow preparation in the same transaction, such as staging a file, which holds up no other write. */
  prepareThenWrite<P, T>(
    author: string,
    prepare: (sql: Transaction) => Promise<P>,
    work: (writer: Writer, prepared: P) => Promise<T>,
  ): Promise<T> {
    return this.preparedWrite(author, prepare, work, 'commit');
  }

  /** `prepareThenWrite`, rolled back at the end. */
  rehearse<P, T>(
    author: string,
    prepare: (sql: Transaction) => Promise<P>,
    work: (writer: Writer, prepared: P) => Promise<T>,
  ): Promise<T> {
    return this.preparedWrite(author, prepare, work, 'rollback');
  }

  private preparedWrite<P, T>(
    author: string,
    prepare: (sql: Transaction) => Promise<P>,
    work: (writer: Writer, prepared: P) => Promise<T>,
    ending: Ending,
  ): Promise<T> {
    return this.preparedWrites.run(() =>
      this.transaction(async (sql) => {
        const prepared = await prepare(sql);
        return appendRevision(sql, author, (writer) => work(writer, prepared));
      }, ending),
    );
  }

  private transaction<T>(work: (sql: Transaction) => Promise<T>, ending: Ending = 'commit'): Promise<T> {
    return this.withRunner(async (runner) => {
      // Each statement must see what committed while the lock was awaited, whatever the server's default.
      await runner.startTransaction('READ COMMITTED');
      try {
        const result = await work(new Transaction(runner));
        await (ending === 'commit' ? runner.commitTransaction() : runner.rollbackTransaction());
        return result;
      } catch (error) {
        // A lost connection has rolled back by itself, and the first error is the one worth reporting.
        await runner.rollbackTransaction().catch(() => undefined);
        throw error;
      }
    });
  }

  private async withRunner<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T> {
    const runner = this.dataSource.createQueryRunner();
    try {
      return await work(runner);
    } finally {
      await runner.release();
    }
  }
}

async function appendRevision<T>(
  sql: Transaction,
  author: string,
  work: (writer: Writer) => Promise<T>,
): Promise<T> {
  await sql.rows('SELECT pg_advisory_xact_lock($1, $2)', [LOCK_SPACE, LOCKS.writer]);
  const latest = await latestRevision(sql);
  const pending: { revision?: Omit<Revision, 'recordedAt'> } = {};
  const result = await work({
    sql,
    author,
    view: new View(sql, latest),
    record(action, detail = {}) {
      pending.revision = { id: latest + 1, author, action, detail };
      return latest + 1;
    },
  });
  if (pending.revision) await stampRevision(sql, pending.revision);
  return result;
}
