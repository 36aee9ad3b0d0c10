import { SqlMigration } from './sql-migration.js';

export class Books1797724803000 extends SqlMigration {
  readonly name = 'Books1797724803000';
  protected readonly statements = `
  CREATE TABLE booking (
    id bigserial PRIMARY KEY,
    fund_id bigint NOT NULL CONSTRAINT booking_fund REFERENCES fund,
    date date NOT NULL,
    affects_from date NOT NULL,
    kind text NOT NULL,
    instrument text COLLATE "C",
    entry jsonb NOT NULL,
    request_key text,
    request_digest text,
    reverses bigint CONSTRAINT booking_reverses UNIQUE,
    revision bigint NOT NULL,
    CONSTRAINT booking_request_key UNIQUE (fund_id, request_key)
  );
  CREATE INDEX booking_fund_date ON booking (fund_id, date, id);
  CREATE INDEX booking_fund_revision ON booking (fund_id, revision);
  CREATE INDEX booking_terms ON booking (fund_id) WHERE kind = 'TERMS';
  CREATE INDEX booking_instrument ON booking (fund_id, instrument);

  ALTER TABLE publication ADD COLUMN book_day jsonb, ADD COLUMN book_state jsonb;
  CREATE INDEX publication_books ON publication (fund_id, revision) WHERE book_state IS NOT NULL;
  `;
  protected readonly appendOnlyTables = ['booking'];
}
