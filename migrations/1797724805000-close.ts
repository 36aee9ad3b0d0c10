import { SqlMigration } from './sql-migration.js';

export class Close1797724805000 extends SqlMigration {
  readonly name = 'Close1797724805000';
  protected readonly statements = ``;
  protected readonly appendOnlyTables = [];
}
