import { SqlMigration } from './sql-migration.js';

// `revision` columns have no foreign key: a revision's row is written last, to stamp it at commit.
// Nor have the two bulk tables, observation and position, where a check for each row would slow loading.
const TABLES = `
  CREATE TABLE revision (
    id bigint PRIMARY KEY,
    recorded_at timestamptz(3) NOT NULL CONSTRAINT revision_recorded_at UNIQUE,
    author text NOT NULL,
    action text NOT NULL,
    detail jsonb NOT NULL
  );

  CREATE TABLE raw_chunk (
    sha256 text NOT NULL,
    start bigint NOT NULL,
    bytes bytea NOT NULL,
    PRIMARY KEY (sha256, start)
  );

  CREATE TABLE import (
    id bigint PRIMARY KEY,
    name text NOT NULL,
    format text NOT NULL,
    sha256 text NOT NULL,
    size bigint NOT NULL,
    given_date date,
    recorded integer NOT NULL,
    warnings text[] NOT NULL,
    revision bigint NOT NULL
  );
  CREATE INDEX import_sha256 ON import (sha256);

  CREATE TABLE price_source (
    code text PRIMARY KEY,
    name text NOT NULL,
    revision bigint NOT NULL
  );

  CREATE TABLE observation (
    id bigserial PRIMARY KEY,
    key text COLLATE "C" NOT NULL,
    date date NOT NULL,
    source text NOT NULL,
    period date,
    qualifier text NOT NULL,
    fields text[] NOT NULL,
    figures numeric[] NOT NULL,
    import_id bigint NOT NULL,
    member text,
    line integer NOT NULL,
    revision bigint NOT NULL
  );
  CREATE INDEX observation_key_date ON observation (key, date);

  -- What each import brought from each source, so that asking how fresh a source is never scans the observations.
  CREATE TABLE import_source (
    source text NOT NULL,
    import_id bigint NOT NULL,
    last_date date NOT NULL,
    PRIMARY KEY (source, import_id)
  );
  CREATE FUNCTION summarise_observations() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    INSERT INTO import_source SELECT source, import_id, max(date) FROM added GROUP BY source, import_id ON CONFLICT DO NOTHING;
    RETURN NULL;
  END $$;
  CREATE TRIGGER summarise AFTER INSERT ON observation REFERENCING NEW TABLE AS added
    FOR EACH STATEMENT EXECUTE FUNCTION summarise_observations();

  CREATE TABLE instrument (
    id bigserial PRIMARY KEY,
    code text COLLATE "C" NOT NULL,
    isin text,
    name text NOT NULL,
    terms jsonb NOT NULL,
    effective_from date NOT NULL,
    revision bigint NOT NULL
  );
  CREATE INDEX instrument_code ON instrument (code, effective_from);
  CREATE INDEX instrument_isin ON instrument (isin);

  CREATE TABLE calendar_exception (
    id bigserial PRIMARY KEY,
    calendar text NOT NULL,
    date date NOT NULL,
    is_business_day boolean NOT NULL,
    known_from date NOT NULL,
    reason text NOT NULL,
    revision bigint NOT NULL
  );

  CREATE TABLE reference_fact (
    id bigserial PRIMARY KEY,
    kind text NOT NULL,
    key text COLLATE "C" NOT NULL,
    effective_from date NOT NULL,
    body jsonb NOT NULL,
    revision bigint NOT NULL
  );
  CREATE INDEX reference_fact_key ON reference_fact (kind, key, effective_from);

  CREATE TABLE decision (
    id bigserial PRIMARY KEY,
    administrator text NOT NULL,
    kind text NOT NULL,
    subject text NOT NULL,
    value numeric,
    text text,
    term date,
    first_day date NOT NULL,
    last_day date NOT NULL,
    reason text NOT NULL,
    author text NOT NULL,
    revision bigint NOT NULL
  );
  CREATE INDEX decision_subject ON decision (subject);

  CREATE TABLE fund (
    id bigserial PRIMARY KEY,
    code text NOT NULL,
    normalized_code text COLLATE "C" NOT NULL CONSTRAINT fund_normalized_code UNIQUE,
    name text NOT NULL,
    cnpj text CONSTRAINT fund_cnpj UNIQUE,
    administrator text NOT NULL,
    basis text NOT NULL,
    quota_decimals integer NOT NULL,
    quota_rounding text NOT NULL,
    position_rounding text NOT NULL,
    revision bigint NOT NULL
  );

  CREATE TABLE holdings (
    id bigserial PRIMARY KEY,
    fund_id bigint NOT NULL CONSTRAINT holdings_fund REFERENCES fund,
    date date NOT NULL,
    quotas_outstanding numeric NOT NULL,
    cash numeric NOT NULL,
    receivables numeric NOT NULL,
    payables numeric NOT NULL,
    revision bigint NOT NULL
  );
  CREATE INDEX holdings_fund_date ON holdings (fund_id, date, id);

  CREATE TABLE position (
    holdings_id bigint NOT NULL,
    ordinal integer NOT NULL,
    instrument text COLLATE "C" NOT NULL,
    quantity numeric NOT NULL,
    lot jsonb,
    PRIMARY KEY (holdings_id, ordinal)
  );

  CREATE INDEX position_lot ON position (instrument) WHERE lot IS NOT NULL;

  CREATE TABLE published_price (
    id bigserial PRIMARY KEY,
    digest text COLLATE "C" NOT NULL CONSTRAINT published_price_digest UNIQUE,
    instrument text COLLATE "C" NOT NULL,
    date date NOT NULL,
    value numeric NOT NULL,
    figures json NOT NULL,
    lineage json NOT NULL
  );

  CREATE TABLE publication (
    id bigserial PRIMARY KEY,
    fund_id bigint NOT NULL CONSTRAINT publication_fund REFERENCES fund,
    date date NOT NULL,
    version integer NOT NULL,
    quota numeric NOT NULL,
    nav numeric NOT NULL,
    quotas_outstanding numeric NOT NULL,
    cash numeric NOT NULL,
    receivables numeric NOT NULL,
    payables numeric NOT NULL,
    holdings_date date NOT NULL,
    policy_code text NOT NULL,
    policy_version integer NOT NULL,
    price_ids bigint[] NOT NULL,
    quantities text NOT NULL,
    centavos text NOT NULL,
    lots jsonb,
    digest text NOT NULL,
    reason text,
    acknowledgement text,
    failed_checks text[] NOT NULL,
    input_revision bigint NOT NULL,
    revision bigint NOT NULL,
    CONSTRAINT publication_fund_date_version UNIQUE (fund_id, date, version)
  );
  -- Compressing these rows takes several times as long as writing them, so only those that overflow a page are.
  ALTER TABLE publication SET (toast_tuple_target = 8160);
  ALTER TABLE published_price SET (toast_tuple_target = 8160);

  CREATE TABLE token (
    id bigserial PRIMARY KEY,
    name text NOT NULL,
    hash text NOT NULL CONSTRAINT token_hash UNIQUE,
    roles text[] NOT NULL,
    created_at timestamptz(3) NOT NULL DEFAULT now(),
    revoked_at timestamptz(3)
  );
  CREATE UNIQUE INDEX token_live_name ON token (name) WHERE revoked_at IS NULL;

  CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    RAISE EXCEPTION 'the table % is append-only: record a correction instead', TG_TABLE_NAME;
  END $$;
`;

const APPEND_ONLY = [
  'revision',
  'raw_chunk',
  'import',
  'import_source',
  'price_source',
  'observation',
  'instrument',
  'calendar_exception',
  'reference_fact',
  'decision',
  'fund',
  'holdings',
  'position',
  'published_price',
  'publication',
];

export class Core1797724800000 extends SqlMigration {
  readonly name = 'Core1797724800000';
  protected readonly statements = TABLES;
  protected readonly appendOnlyTables = APPEND_ONLY;
}
