import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { FIRST_DAY } from '../../src/calendar/day.js';
import { FIRST_DEMO_DAY } from '../../src/demo/days.js';
import { Database } from '../../src/store/database.js';
import { backUp } from '../../src/workflows/operations/backup.js';
import { openBulkClient } from '../../src/workflows/operations/catalogue.js';
import { restore } from '../../src/workflows/operations/restore.js';
import { verify } from '../../src/workflows/operations/verify.js';
import { emptyDatabase, useApp } from '../support/app.js';
import { scratchFolder } from '../support/cli.js';
import { figure } from '../support/market.js';

// The demo has every kind of fund and instrument, so it is the widest ledger to try these on.
const app = useApp({ demo: true });

it('the demo is published as it would be valued now', async () => {
  const { correction } = await app.api.query(
    `{ correction(from: "${FIRST_DEMO_DAY}") { affected { fund { code } date obstacles } } }`,
  );
  expect(correction.affected).toEqual([]);
});

it('restated, backed up and restored, it verifies', async () => {
  await app.api.record([figure('ANBIMA', 'LFT-2029-03-01', 'RATE', '2026-06-11', '0.05')]);
  const input = { from: '2026-06-11', reason: 'a corrected rate', acknowledge: 'a test' };
  const restated = await app.api.mutate(
    'restateQuotas',
    'RestateQuotasInput',
    input,
    '... on Correction { affected { fund { code } } }',
  );
  expect(restated).toEqual({
    affected: expect.arrayContaining([{ fund: { code: 'IPE' } }, { fund: { code: 'CARNAUBA' } }]),
  });

  const file = path.join(scratchFolder(), 'demo');
  const { url, drop } = await emptyDatabase();
  onTestFinished(drop);
  const [source, target] = [await openBulkClient(app.database.url), await openBulkClient(url)];
  await backUp(source, file).finally(() => source.end());
  await restore(target, url, file).finally(() => target.end());
  const copy = await Database.open(url);
  const results = await verify(copy, FIRST_DAY).finally(() => copy.close());
  expect(results.flatMap(({ problems }) => problems)).toEqual([]);
});
