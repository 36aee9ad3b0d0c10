import { readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { LAST_DAY } from '../../src/calendar/day.js';
import { openBulkClient } from '../../src/workflows/operations/catalogue.js';
import { restore } from '../../src/workflows/operations/restore.js';
import { verify } from '../../src/workflows/operations/verify.js';
import { emptyDatabase, startNode } from '../support/app.js';

// Each file is a backup of the demo as one release stored it. None is ever replaced.
const FOLDER = path.join(import.meta.dirname, 'releases');
const LEDGER = `{ funds { nodes { code quota { valuation { positions { nodes { price { ... on Price {
  value instrument { code } lineage { attempts { used } inputs { key value } curves { code } parts { role } } } } } } } } } } }`;

it.each(readdirSync(FOLDER))('what release %s stored opens whole', async (name) => {
  const { url, drop } = await emptyDatabase();
  const client = await openBulkClient(url);
  await restore(client, url, path.join(FOLDER, name)).finally(() => client.end());
  const node = await startNode(url);
  onTestFinished(() => node.stop().then(drop));

  // Without pricing again, since a later release may correct a result.
  expect((await verify(node.database, LAST_DAY)).flatMap(({ problems }) => problems)).toEqual([]);
  const { funds } = await node.api.query(LEDGER);
  const prices = funds.nodes.flatMap(({ quota }) =>
    quota.valuation.positions.nodes.map(({ price }) => price),
  );
  expect(prices.length).toBeGreaterThan(50);
  for (const { lineage } of prices) expect(lineage.attempts.at(-1)).toEqual({ used: true });
  const bond = prices.find(({ instrument }) => instrument.code === 'LFT-2029-03-01');
  expect(bond.lineage.inputs.map(({ key }) => key)).toContain('LFT-2029-03-01');
});
