import { SqlMigration } from './sql-migration.js';

export class Access1797724806000 extends SqlMigration {
  readonly name = 'Access1797724806000';
  protected readonly statements = `
    ALTER TABLE token ADD expires_at timestamptz(3), ADD administrator text, ADD funds text[];
  `;
  protected readonly appendOnlyTables = [];
}
