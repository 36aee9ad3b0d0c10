import { SqlMigration } from './sql-migration.js';

export class Books1797724803000 extends SqlMigration {
  readonly name = 'Books1797724803000';
  protected readonly statements = ``;
  protected readonly appendOnlyTables = [];
}
