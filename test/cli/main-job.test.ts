import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { emptyDatabase } from '../support/app.js';
import { apreco, scratchFolder, serve } from '../support/cli.js';
import { Client, take } from '../support/client.js';
import { figure } from '../support/market.js';
import { DAY, federalFile, LFT, LTN, NTN_B } from '../support/samples.js';

const pidFile = (cwd, folder = 'apreco-data') => path.join(cwd, folder, 'postgres/postmaster.pid');

it('goes from a file to a published quota, and loses nothing to kill -9', async () => {
  const cwd = scratchFolder();
  writeFileSync(path.join(cwd, 'ms.txt'), federalFile());
  expect(await apreco(['import', 'ms.txt'], { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/anbima-federal-bonds +4/),
  });
  expect(existsSync(pidFile(cwd))).toBe(false);

  const first = await serve([], { cwd, env: { TZ: 'America/Sao_Paulo' } });
  await first.api.createFund('A');
  await first.api.hold('A', DAY, { [LTN.code]: '1', [LFT.code]: '1', [NTN_B.code]: '1' });
  // 883.91 + 15965.50 + 3980.50, through a second command that joins the running database.
  expect((await apreco(['nav', 'A', '--date', DAY], { cwd })).stdout).toMatch(/NAV +20829\.91\n/);
  expect((await apreco(['price', LTN.code, '--date', DAY, '--explain'], { cwd })).stdout).toContain(
    'ms.txt:4: LTN@20250211',
  );

  const { quotaCursor } = await first.api.query('{ quotaCursor }');
  const events = first.api.subscribe(
    `subscription { quotaPublished(after: "${quotaCursor}") { quota { date nav } } }`,
  );
  const { publishedAt } = await first.api.publish('A', DAY);
  expect(await take(events, 1)).toEqual([
    { data: { quotaPublished: { quota: { date: DAY, nav: '20829.91' } } } },
  ]);
  await first.api.record([figure('ANBIMA', LTN.code, 'RATE', DAY, '0')]);

  const expectIntact = async ({ api }) => {
    const { fund } = await api.query(
      `{ fund(code: "A") { quota { date nav } now: valuation(date: "${DAY}") { nav } then: valuation(date: "${DAY}", knownAt: "${publishedAt}") { nav } } }`,
    );
    expect(fund).toEqual({
      quota: { date: DAY, nav: '20829.91' },
      now: { nav: '20946' },
      then: { nav: '20829.91' },
    });
  };
  await first.stop('SIGKILL');
  const second = await serve([], { cwd, env: { TZ: 'Asia/Tokyo' } });
  await expectIntact(second);

  await second.stop('SIGKILL');
  process.kill(Number.parseInt(readFileSync(pidFile(cwd), 'utf8')), 'SIGKILL');
  const third = await serve([], { cwd });
  await expectIntact(third);
  expect(await third.stop()).toMatchObject({ status: 0, stderr: '' });
  expect(existsSync(pidFile(cwd))).toBe(false);
});

it('lets several commands create one data folder at once', async () => {
  const cwd = scratchFolder();
  const results = await Promise.all(
    ['a', 'b', 'c'].map((name) => apreco(['token', 'create', name], { cwd })),
  );
  expect(results.map(({ status, stderr }) => [status, stderr])).toEqual(Array(3).fill([0, '']));
  expect(JSON.parse((await apreco(['token', 'list', '--json'], { cwd })).stdout)).toHaveLength(3);
  expect(existsSync(pidFile(cwd))).toBe(false);
});

it('serves the demo, shows its token once, and keeps it apart from real data', async () => {
  const cwd = scratchFolder();
  const options = { cwd, env: { APRECO_ADMIN_TOKEN: '' } };
  const demo = await serve(['--demo'], options);
  const [secret] = /apreco_\S+/.exec(demo.output.stdout);
  const { query } = JSON.parse(/-d '(.*)'/.exec(demo.output.stdout)[1]);
  const { funds } = await new Client(demo.url, null).query(query);
  expect(funds.nodes.length).toBeGreaterThanOrEqual(4);
  for (const fund of funds.nodes)
    expect(fund).toEqual({
      name: expect.stringContaining('(invented)'),
      valuation: { nav: expect.any(String), quota: expect.any(String) },
    });

  const admin = new Client(demo.url, secret);
  expect((await admin.query('{ fund(code: "IPE") { quotas { totalCount } } }')).fund.quotas.totalCount).toBe(
    10,
  );
  // ANBIMA's PU of that day.
  expect(await admin.price('NTN-B-2035-05-15', '2026-06-12')).toEqual({
    value: '4222.7886',
    method: 'federal-rate',
  });
  const before = await admin.query('{ quotaCursor }');
  await demo.stop();

  const again = await serve(['--demo'], options);
  expect(again.output.stdout).not.toContain('apreco_');
  expect(await new Client(again.url, secret).query('{ quotaCursor }')).toEqual(before);
  expect([existsSync(pidFile(cwd, 'apreco-demo')), existsSync(path.join(cwd, 'apreco-data'))]).toEqual([
    true,
    false,
  ]);
});

it('uses the PostgreSQL at DATABASE_URL, and fails in words and status', async () => {
  const cwd = scratchFolder();
  const { url, drop } = await emptyDatabase();
  const run = (...args) => apreco(args, { cwd, env: { DATABASE_URL: url } });
  writeFileSync(path.join(cwd, 'ms.txt'), federalFile());
  const mixed = await run('import', 'none.txt', 'ms.txt', '--json');
  expect([mixed.status, JSON.parse(mixed.stdout)]).toMatchObject([
    1,
    [{ errorCode: 'NOT_FOUND' }, { recorded: 4 }],
  ]);
  expect(await run('price', 'LTN-2040-01-01', '--date', DAY)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('has no price'),
  });
  expect(await run('nav', 'NONE', '--date', DAY)).toMatchObject({
    status: 1,
    stderr: 'apreco: there is no fund with the code or CNPJ "NONE"\n',
  });
  expect(await run('serve', '--demo', '--port', '0')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('data of its own'),
  });
  expect(existsSync(path.join(cwd, 'apreco-data'))).toBe(false);
  await drop();
});
