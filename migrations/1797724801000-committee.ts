import { SqlMigration } from './sql-migration.js';

export class Committee1797724801000 extends SqlMigration {
  readonly name = 'Committee1797724801000';
  protected readonly statements = `
    CREATE TABLE decision_vote (
      id bigserial PRIMARY KEY,
      decision_id bigint NOT NULL CONSTRAINT decision_vote_decision REFERENCES decision,
      voter text NOT NULL,
      approves boolean NOT NULL,
      comment text,
      revision bigint NOT NULL,
      CONSTRAINT decision_vote_once UNIQUE (decision_id, voter)
    );

    CREATE TABLE decision_outcome (
      decision_id bigint NOT NULL CONSTRAINT decision_outcome_decision REFERENCES decision,
      revision bigint NOT NULL,
      status text NOT NULL,
      explanation text NOT NULL,
      PRIMARY KEY (decision_id, revision)
    );

    CREATE TABLE decision_attachment (
      id bigserial PRIMARY KEY,
      decision_id bigint NOT NULL CONSTRAINT decision_attachment_decision REFERENCES decision,
      name text NOT NULL,
      sha256 text NOT NULL,
      size bigint NOT NULL
    );
    CREATE INDEX decision_attachment_of ON decision_attachment (decision_id);

    CREATE TABLE meeting (
      id bigserial PRIMARY KEY,
      administrator text NOT NULL,
      date date NOT NULL,
      attendees text[] NOT NULL,
      minutes text NOT NULL,
      decision_ids bigint[] NOT NULL,
      revision bigint NOT NULL
    );
  `;
  protected readonly appendOnlyTables = [
    'decision_vote',
    'decision_outcome',
    'decision_attachment',
    'meeting',
  ];
}
