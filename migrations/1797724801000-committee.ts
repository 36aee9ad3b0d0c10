import { SqlMigration } from './sql-migration.js';

export class Committee1797724801000 extends SqlMigration {
  readonly name = 'Committee1797724801000';
  protected readonly statements = ``;
  protected readonly appendOnlyTables = [];
}
