import { expect, it, onTestFinished } from 'vitest';
import { emptyDatabase } from '../support/app.js';
import { apreco, scratchFolder } from '../support/cli.js';
import { mockPublishers } from '../support/publishers.js';
import { DAY, federalFile } from '../support/samples.js';

it('fetches from the addresses in its settings, and says what is lacking', async () => {
  const { env } = await mockPublishers({
    '/anbima/merc-sec/arqs/ms250211.txt': federalFile(),
    db250211: '???',
  });
  const { url, drop } = await emptyDatabase();
  onTestFinished(drop);
  const run = (args, changes = {}) =>
    apreco(['fetch', ...args], { cwd: scratchFolder(), env: { ...env, DATABASE_URL: url, ...changes } });

  const first = await run(['--from', '2025-02-10', '--to', DAY, '--sources', 'anbima']);
  expect(first.status).toBe(1);
  expect(first.stdout).toMatch(/anbima-bonds +2 +1 +4\n/);
  expect(first.stdout).toContain('anbima-bonds, 2025-02-10: missing: the server answered 404');
  expect(first.stdout).toMatch(/refused: db250211.txt: .*\n +kept at .*apreco-refused.*db250211.txt/);

  const again = await run(['--date', DAY, '--sources', 'anbima-bonds', '--json']);
  expect(again.status).toBe(0);
  expect(JSON.parse(again.stdout)).toMatchObject({
    isComplete: true,
    files: [{ status: 'IMPORTED', recorded: 0 }],
  });

  const withPassword = env.APRECO_CVM_URL.replace('//', '//user:secret@');
  const refused = await run(['--date', DAY], { APRECO_CVM_URL: withPassword });
  expect(refused).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('APRECO_CVM_URL: must look like'),
  });
  expect(refused.stderr).not.toContain('secret');
});
