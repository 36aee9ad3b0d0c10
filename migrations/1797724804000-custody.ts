import { SqlMigration } from './sql-migration.js';

export class Custody1797724804000 extends SqlMigration {
  readonly name = 'Custody1797724804000';
  protected readonly statements = ``;
  protected readonly appendOnlyTables = [];
}
