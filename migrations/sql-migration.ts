import type { MigrationInterface, QueryRunner } from 'typeorm';

export abstract class SqlMigration implements MigrationInterface {
  abstract readonly name: string;
  protected abstract readonly statements: string;
  /** The database itself will refuse to change or remove their rows. */
  protected abstract readonly appendOnlyTables: readonly string[];

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(this.statements);
    for (const table of this.appendOnlyTables) {
      await runner.query(
        `CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON ${table} FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()`,
      );
    }
  }

  down(): Promise<void> {
    return Promise.reject(new Error('a ledger is not migrated down: restore a backup instead'));
  }
}
