import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { readSettings } from '../../bin/settings.js';
import { Database } from '../../src/store/database.js';
import { emptyDatabase } from '../support/app.js';
import { apreco, serve } from '../support/cli.js';
import { ADMIN_TOKEN, Client } from '../support/client.js';

afterEach(() => vi.unstubAllEnvs());

it.each([
  [{ APRECO_MAX_COST: '1e9' }, /APRECO_MAX_COST: must be a whole number/],
  [{ APRECO_STATEMENT_SECONDS: '0' }, /APRECO_STATEMENT_SECONDS: must be a whole number/],
  [{ APRECO_JWKS_URL: 'https://id.example/keys' }, /set all three, or none/],
  [{ APRECO_JWKS_URL: 'http://localhost.example/keys' }, /must be an https address/],
  [{ DATABASE_URL: 'mysql://user:secret@host/db' }, /^DATABASE_URL: (?!.*secret)/],
])('refuses the settings %o', (settings, message) => {
  for (const [name, value] of Object.entries(settings)) vi.stubEnv(name, value);
  expect(readSettings).toThrow(message);
});

it('tells of its health, counts its work, and logs a fault under the id that the client got', async () => {
  const { url: DATABASE_URL, drop } = await emptyDatabase();
  const env = { DATABASE_URL, APRECO_LOG_LEVEL: 'debug' };
  const { api, url, stop } = await serve([], { env });
  const get = (route, { headers } = api) => fetch(`${url}${route}`, { headers });
  await api.createFund('CONFIDENTIAL');

  const made = await apreco(['token', 'create', 'auditor', '--fund', 'confidential', '--expires', '2d'], {
    env,
  });
  const auditor = new Client(url, made.stdout.trim());
  const { caller } = await auditor.query('{ caller { funds expiresAt } }');
  expect([caller.funds, Math.round((Date.parse(caller.expiresAt) - Date.now()) / 86_400_000)]).toEqual([
    ['CONFIDENTIAL'],
    2,
  ]);

  const database = await Database.open(DATABASE_URL);
  onTestFinished(() => database.close());
  await database.rows('ALTER TABLE fund RENAME TO gone');
  const failed = await fetch(`${url}/graphql`, {
    method: 'POST',
    headers: { ...api.headers, 'content-type': 'application/json', 'x-request-id': 'from-the-proxy' },
    body: JSON.stringify({ query: '{ fund(code: "CONFIDENTIAL") { code } }' }),
  });
  expect([failed.headers.get('x-request-id'), (await failed.json()).errors[0].message]).toEqual([
    'from-the-proxy',
    "internal error; the server's log has it under from-the-proxy",
  ]);

  const metrics = await (await get('/metrics')).text();
  expect(metrics).toContain('apreco_http_request_duration_seconds_count{route="graphql",status="200"} 3');
  expect(metrics).toContain('apreco_graphql_errors_total{code="INTERNAL_SERVER_ERROR"} 1');
  expect(metrics).toMatch(/^apreco_revision 3$[^]*^process_cpu_seconds_total/m);
  const stranger = new Client(url, null);
  expect([(await get('/metrics', stranger)).status, (await get('/metrics', auditor)).status]).toEqual([
    401, 403,
  ]);

  const health = () =>
    Promise.all(['/livez', '/readyz'].map(async (route) => (await get(route, stranger)).status));
  expect(await health()).toEqual([200, 200]);
  await drop();
  expect([...(await health()), (await api.send('{ quotaCursor }')).status]).toEqual([200, 503, 503]);

  const { stderr } = await stop();
  const lines = stderr
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines.filter(({ requestId }) => requestId === 'from-the-proxy')).toMatchObject([
    { msg: 'internal error', error: expect.stringContaining('"fund" does not exist') },
    { msg: 'request', route: 'graphql', caller: 'admin' },
  ]);
  for (const secret of [ADMIN_TOKEN, auditor.token, DATABASE_URL, 'CONFIDENTIAL'])
    expect(stderr + metrics).not.toContain(secret);
});
