import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { MIGRATIONS } from '../../../migrations/index.js';
import { Refusal } from '../../math/refusal.js';
import { createDataSource } from '../../store/data-source.js';
import { migrate } from '../../store/migrate.js';
import { LOCK_SPACE, LOCKS } from '../../store/sql.js';
import { damagedBackup, framesOf, MANIFEST, type Manifest } from './backup-file.js';
import { copyTarget, TABLES, type Table } from './catalogue.js';

type Frames = ReturnType<typeof framesOf>;

function openFrames(file: string): Frames {
  const gunzip = createGunzip({ chunkSize: 1 << 18 });
  // A failure on either side reaches whoever reads the frames.
  pipeline(createReadStream(file), gunzip).catch(() => undefined);
  return framesOf(gunzip);
}

async function manifestIn(frames: Frames): Promise<Manifest> {
  const { value } = await frames.next();
  try {
    return MANIFEST.parse(JSON.parse(String(value)));
  } catch {
    throw damagedBackup();
  }
}

async function* rowsIn(frames: Frames): AsyncIterable<Buffer> {
  for (;;) {
    const { value } = await frames.next();
    if (!value) throw damagedBackup();
    if (value.length === 0) return;
    yield value;
  }
}

/** Reads the file to its end, where gzip keeps its checksum, before any database is touched. */
export async function checkBackup(file: string): Promise<Manifest> {
  const frames = openFrames(file);
  const manifest = await manifestIn(frames);
  let tables = 0;
  for await (const frame of frames) if (frame.length === 0) tables++;
  if (tables !== manifest.tables.length) throw damagedBackup();
  const known = MIGRATIONS.map((Migration) => new Migration().name as string);
  const unknown = manifest.migrations.find((name) => !known.includes(name));
  if (unknown)
    throw new Refusal(
      'CONFLICT',
      `the backup is newer than this program (it has the migration ${unknown}): upgrade apreco`,
    );
  return manifest;
}

async function requireEmpty(client: pg.Client): Promise<void> {
  for (const { name } of (await client.query<Table>(TABLES)).rows)
    if ((await client.query(`SELECT 1 FROM ${pg.escapeIdentifier(name)} LIMIT 1`)).rows.length > 0)
      throw new Refusal(
        'CONFLICT',
        `the database is not empty (the table ${name} has rows): restore into a new data folder or database`,
      );
}

/** The tables as they were when the backup was made. The next command to open them migrates the rest of the way. */
async function createTables(url: string, { migrations }: Manifest): Promise<void> {
  const wanted = MIGRATIONS.filter((Migration) => migrations.includes(new Migration().name));
  const dataSource = await createDataSource(url, () => undefined, wanted).initialize();
  const newer = "the database's tables are newer than the backup's: restore into one that has no tables";
  await migrate(dataSource, newer).finally(() => dataSource.destroy());
}

async function load(client: pg.Client, { tables, sequences }: Manifest, frames: Frames): Promise<void> {
  // Tables come in any order, so foreign keys are checked afterwards. Triggers would derive rows that the backup has.
  const { rows: foreignKeys } = await client.query<{ remove: string; add: string }>(
    `SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS remove,
       format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS add
     FROM pg_constraint WHERE contype = 'f' AND connamespace = to_regnamespace(quote_ident(current_schema()))`,
  );
  for (const { remove } of foreignKeys) await client.query(remove);
  for (const table of tables) {
    const name = pg.escapeIdentifier(table.name);
    await client.query(`ALTER TABLE ${name} DISABLE TRIGGER USER`);
    await pipeline(rowsIn(frames), client.query(copyFrom(`COPY ${copyTarget(table)} FROM STDIN`)));
    await client.query(`ALTER TABLE ${name} ENABLE TRIGGER USER; ANALYZE ${name}`);
  }
  for (const { add } of foreignKeys) await client.query(add);
  for (const { name, value } of sequences)
    await client.query('SELECT setval(quote_ident($1), $2)', [name, value]);
}

/** Loads a backup into an empty database, in one transaction. Closing the client rolls back a failed one. */
export async function restore(client: pg.Client, url: string, file: string): Promise<void> {
  await requireEmpty(client);
  const frames = openFrames(file);
  try {
    const manifest = await manifestIn(frames);
    await createTables(url, manifest);
    await client.query('BEGIN ISOLATION LEVEL READ COMMITTED');
    await client.query('SELECT pg_advisory_xact_lock($1, $2)', [LOCK_SPACE, LOCKS.writer]);
    await requireEmpty(client);
    await load(client, manifest, frames);
    if (!(await frames.next()).done) throw damagedBackup();
    await client.query('COMMIT');
  } finally {
    await frames.return(undefined);
  }
}
