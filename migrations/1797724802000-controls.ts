import { SqlMigration } from './sql-migration.js';

export class Controls1797724802000 extends SqlMigration {
  readonly name = 'Controls1797724802000';
  protected readonly statements = `
    CREATE TABLE acknowledgement (
      id bigserial PRIMARY KEY,
      administrator text NOT NULL,
      date date NOT NULL,
      check_code text NOT NULL,
      subject text NOT NULL,
      message text NOT NULL,
      fund_id bigint CONSTRAINT acknowledgement_fund REFERENCES fund,
      reason text NOT NULL,
      revision bigint NOT NULL
    );
    CREATE INDEX acknowledgement_day ON acknowledgement (administrator, date);
  `;
  protected readonly appendOnlyTables = ['acknowledgement'];
}
