import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import pg from 'pg';
import { useEmbeddedPostgres } from '../../src/store/embedded/embedded-postgres.js';
import { REFERENCE } from './reference.js';

/** One PostgreSQL for the whole run: the embedded one, or the server at APRECO_TEST_DATABASE_URL. */
export default async function setup(project) {
  if (!existsSync(REFERENCE)) {
    if (process.env.APRECO_REQUIRE_REFERENCE) throw new Error(`the reference files are not in ${REFERENCE}`);
    console.warn(`The reference files are not in ${REFERENCE}: the tests that need them are skipped.`);
  }
  const demoTemplate = `apreco_demo_${process.pid}_${Date.now()}`;
  project.provide('demoTemplate', demoTemplate);
  const outside = process.env.APRECO_TEST_DATABASE_URL;
  if (outside) {
    project.provide('postgresUrl', outside);
    return async () => {
      const client = new pg.Client(outside);
      await client.connect();
      await client.query(`DROP DATABASE IF EXISTS ${demoTemplate}`).finally(() => client.end());
    };
  }
  const folder = await mkdtemp(path.join(tmpdir(), 'apreco-test-'));
  const postgres = await useEmbeddedPostgres(folder);
  project.provide('postgresUrl', postgres.url);
  return async () => {
    await postgres.release();
    await rm(folder, { recursive: true, force: true });
  };
}
