import { SqlMigration } from './sql-migration.js';

export class Custody1797724804000 extends SqlMigration {
  readonly name = 'Custody1797724804000';
  protected readonly statements = `
  CREATE TABLE custodian_statement (
    id bigserial PRIMARY KEY,
    fund_id bigint NOT NULL CONSTRAINT custodian_statement_fund REFERENCES fund,
    date date NOT NULL,
    body jsonb NOT NULL,
    prices jsonb NOT NULL,
    revision bigint NOT NULL
  );
  CREATE INDEX custodian_statement_fund_date ON custodian_statement (fund_id, date, id);
  `;
  protected readonly appendOnlyTables = ['custodian_statement'];
}
