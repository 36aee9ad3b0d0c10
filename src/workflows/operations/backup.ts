import { createWriteStream, existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { notFound, Refusal } from '../../math/refusal.js';
import { BACKUP_FORMAT, END_OF_TABLE, framed, type Manifest } from './backup-file.js';
import { copyTarget, TABLES, type Table } from './catalogue.js';

async function manifestOf(client: pg.Client): Promise<Manifest> {
  const rows = async <T extends object>(text: string): Promise<T[]> => (await client.query<T>(text)).rows;
  const tables = await rows<Table>(TABLES);
  if (!tables.some(({ name }) => name === 'revision'))
    throw notFound("the database has none of apreco's tables");
  const [latest] = await rows<{ id: string | null }>('SELECT max(id) AS id FROM revision');
  return {
    format: BACKUP_FORMAT,
    revision: Number(latest?.id),
    migrations: (await rows<{ name: string }>('SELECT name FROM migrations ORDER BY id')).map(
      ({ name }) => name,
    ),
    tables,
    sequences: await rows(
      `SELECT sequencename AS name, last_value::text AS value FROM pg_sequences
       WHERE schemaname = current_schema() AND last_value IS NOT NULL AND sequencename <> 'migrations_id_seq'`,
    ),
  };
}

async function* contents(client: pg.Client, manifest: Manifest): AsyncIterable<Buffer> {
  yield* framed(Buffer.from(JSON.stringify(manifest)));
  for (const table of manifest.tables) {
    for await (const rows of client.query(copyTo(`COPY ${copyTarget(table)} TO STDOUT`)))
      yield* framed(rows as Buffer);
    yield END_OF_TABLE;
  }
}

/** Writes every table as it stood at one revision, while others go on writing. The file appears whole or not at all. */
export async function backUp(client: pg.Client, file: string): Promise<Manifest> {
  if (existsSync(file)) throw new Refusal('CONFLICT', `${file} already exists: choose another name`);
  const draft = `${file}.${process.pid}.partial`;
  try {
    await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
    const manifest = await manifestOf(client);
    await pipeline(
      contents(client, manifest),
      createGzip({ level: 1 }),
      createWriteStream(draft, { flags: 'wx', mode: 0o600, flush: true }),
    );
    await rename(draft, file);
    return manifest;
  } finally {
    await rm(draft, { force: true });
  }
}
