import { SqlMigration } from './sql-migration.js';

// The close_ tables hold the progress of work, which affects no figure, so their rows do change.
export class Close1797724805000 extends SqlMigration {
  readonly name = 'Close1797724805000';
  protected readonly statements = `
  CREATE TABLE lineage_part (
    digest text COLLATE "C" PRIMARY KEY,
    body jsonb NOT NULL
  );

  CREATE TABLE close_run (
    id bigserial PRIMARY KEY,
    author text NOT NULL,
    administrator text,
    days date[] NOT NULL,
    fund_ids bigint[] NOT NULL,
    first_days date[] NOT NULL,
    funds_per_job integer NOT NULL,
    state text NOT NULL,
    stage integer NOT NULL DEFAULT 0,
    day date,
    total integer NOT NULL,
    published integer NOT NULL DEFAULT 0,
    unchanged integer NOT NULL DEFAULT 0,
    started_at timestamptz(3) NOT NULL DEFAULT now(),
    ended_at timestamptz(3)
  );
  CREATE INDEX close_run_running ON close_run (id) WHERE state = 'RUNNING';

  CREATE TABLE close_batch (
    id bigserial PRIMARY KEY,
    run_id bigint NOT NULL,
    fund_ids bigint[] NOT NULL
  );

  CREATE TABLE close_hold (
    run_id bigint NOT NULL,
    date date NOT NULL,
    fund_id bigint NOT NULL,
    cause text NOT NULL,
    message text NOT NULL,
    details text[] NOT NULL,
    waits_for bigint[] NOT NULL,
    PRIMARY KEY (run_id, date, fund_id)
  );
  `;
  protected readonly appendOnlyTables = ['lineage_part'];
}
