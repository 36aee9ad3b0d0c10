import { SqlMigration } from './sql-migration.js';

export class Access1797724806000 extends SqlMigration {
  readonly name = 'Access1797724806000';
  protected readonly statements = ``;
  protected readonly appendOnlyTables = [];
}
