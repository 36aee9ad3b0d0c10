import { SqlMigration } from './sql-migration.js';

export class Controls1797724802000 extends SqlMigration {
  readonly name = 'Controls1797724802000';
  protected readonly statements = ``;
  protected readonly appendOnlyTables = [];
}
