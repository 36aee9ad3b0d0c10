import { beforeAll, describe, expect, it, vi } from 'vitest';
import { startNode, useApp } from '../support/app.js';
import { take } from '../support/client.js';
import { figure } from '../support/market.js';
import { DAY, federalFile, LTN, NTN_B, VNA_FILE } from '../support/samples.js';

const app = useApp();
const EVENTS =
  'subscription ($after: String, $funds: [String!]) { quotaPublished(after: $after, funds: $funds) { cursor quota { date version fund { code quota { date } } } } }';
const cursor = async () => (await app.api.query('{ quotaCursor }')).quotaCursor;
const heard = async (events, count) => (await take(events, count)).map(({ data }) => data.quotaPublished);
const names = (events) => events.map(({ quota }) => `${quota.fund.code} ${quota.date}`);

async function cashFund(code) {
  await app.api.createFund(code);
  await app.api.hold(code, DAY, {}, { cash: '1000' });
}

beforeAll(async () => {
  await app.api.upload('ms.txt', federalFile());
  await app.api.upload('vna.txt', VNA_FILE);
  await app.api.createFund('A');
  await app.api.hold('A', DAY, { [LTN.code]: '100', [NTN_B.code]: '1' });
});

describe('publishing', () => {
  const EVERYTHING = `nav quota cash holdingsDate policy { code version } positions { nodes { quantity value instrument { code } price { ... on Price {
    value rate method fairValueLevel isFallback warnings source { code }
    lineage { attempts { method used } inputs { key value line import { name } } steps { name formula value } cashFlows { date amount presentValue } } } } } }`;
  let asPublished;

  it('happens once, however often and however simultaneously it is asked for', async () => {
    asPublished = await app.api.valuation('A', DAY, EVERYTHING);
    const results = await Promise.all([1, 2, 3].map(() => app.api.publish('A', DAY)));
    // 88391.82 + 3980.50
    expect(results).toEqual(
      Array(3).fill({ version: 1, nav: '92372.32', value: '92.37232', publishedAt: results[0].publishedAt }),
    );
    expect(await app.database.rows('SELECT count(*) FROM publication')).toEqual([{ count: 1 }]);
  });

  it('stands still after a correction, until it is restated', async () => {
    await app.api.record([figure('ANBIMA', LTN.code, 'RATE', DAY, '0')]);
    expect(await app.api.publish('A', DAY)).toMatchObject({ errorCode: 'CONFLICT' });
    const restated = {
      version: 2,
      nav: '103980.5',
      value: '103.9805',
      reason: 'wrong rate',
      supersedes: { version: 1, nav: '92372.32' },
    };
    expect(await app.api.restate('A', DAY, 'wrong rate')).toEqual(restated);
    expect(await app.api.restate('A', DAY, 'wrong rate')).toEqual(restated);

    const { fund } = await app.api.query(
      `{ fund(code: "A") { quota { supersedes { publishedBy supersededBy { version } valuation { ${EVERYTHING} } } } } }`,
    );
    expect(fund.quota.supersedes).toEqual({
      publishedBy: 'admin',
      supersededBy: { version: 2 },
      valuation: asPublished,
    });
  });

  it('lists the current version of each day', async () => {
    await app.api.hold('A', '2025-02-12', {}, { cash: '1' });
    for (const date of ['2025-02-13', '2025-02-12'])
      await app.api.publish('A', date, { acknowledge: 'the fund was emptied' });
    const query =
      'query ($after: String) { fund(code: "A") { quotas(first: 2, after: $after) { totalCount nodes { date version } pageInfo { endCursor } } } }';
    const { quotas } = (await app.api.query(query)).fund;
    expect(quotas).toMatchObject({
      totalCount: 3,
      nodes: [
        { date: DAY, version: 2 },
        { date: '2025-02-12', version: 1 },
      ],
    });
    expect((await app.api.query(query, { after: quotas.pageInfo.endCursor })).fund.quotas.nodes).toEqual([
      { date: '2025-02-13', version: 1 },
    ]);
  });

  it('is refused with the cause', async () => {
    await app.api.hold('A', '2025-02-14', { 'LTN-2040-01-01': '1' });
    expect(await app.api.publish('A', '2025-02-14', { acknowledge: 'anyway' })).toMatchObject({
      errorCode: 'UNPRICED_POSITIONS',
      details: [expect.stringContaining('LTN-2040-01-01')],
    });
    const refusals = [
      app.api.publish('A', '2025-03-04'),
      app.api.publish('A', '2199-01-02'),
      app.api.restate('A', DAY, ' '),
      app.api.publish('A', '2025-02-10'),
      app.api.publish('Z', DAY),
      app.api.restate('A', '2025-02-14', 'why'),
    ];
    expect((await Promise.all(refusals)).map(({ errorCode }) => errorCode)).toEqual([
      ...Array(3).fill('INVALID_INPUT'),
      ...Array(3).fill('NOT_FOUND'),
    ]);
  });
});

describe('quotaPublished', () => {
  it('replays from a cursor and goes on live, in order, for the funds asked for, with fresh data', async () => {
    for (const code of ['B', 'C']) await cashFund(code);
    const after = await cursor();
    await app.api.publish('B', DAY);
    await app.api.publish('C', DAY);
    const events = app.api.subscribe(EVENTS, { after, funds: ['b'] });
    const [first] = await heard(events, 1);
    for (const [code, date] of [
      ['B', DAY],
      ['C', '2025-02-12'],
      ['B', '2025-02-12'],
    ])
      await app.api.publish(code, date);
    const [second] = await heard(events, 1);
    expect(names([first, second])).toEqual([`B ${DAY}`, 'B 2025-02-12']);
    expect([first, second].map(({ quota }) => quota.fund.quota.date)).toEqual([DAY, '2025-02-12']);
    expect(names(await heard(app.api.subscribe(EVENTS, { after: first.cursor }), 3))).toEqual([
      `C ${DAY}`,
      'C 2025-02-12',
      'B 2025-02-12',
    ]);
  });

  it('starts from now without a cursor', async () => {
    await cashFund('D');
    await app.api.publish('D', DAY);
    const first = app.api.subscribe(EVENTS, { funds: ['D'] }).next();
    let event;
    first.then(({ value }) => (event = value.data.quotaPublished));
    // Nothing tells a client that its subscription is in place, so restate until one is heard.
    let attempt = 0;
    await vi.waitUntil(async () => (await app.api.restate('D', DAY, `attempt ${++attempt}`)) && event, {
      timeout: 60_000,
    });
    expect(event.quota.version).toBeGreaterThan(1);
  });

  it('hears another node, even when its LISTEN connection is cut', async () => {
    const other = await startNode(app.database.url);
    await cashFund('E');
    const events = app.api.subscribe(EVENTS, { after: await cursor() });
    await other.api.publish('E', DAY);
    const [first] = await heard(events, 1);
    const cut = await app.database.rows(
      "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = 'apreco listener' AND datname = current_database()",
    );
    await other.api.publish('E', '2025-02-12');
    await other.stop();
    expect(cut).toHaveLength(2);
    expect(names([first, ...(await heard(events, 1))])).toEqual([`E ${DAY}`, 'E 2025-02-12']);
  });

  it.each([
    [{ after: 'junk' }, /not a cursor/],
    [{ after: Buffer.from('event:999999').toString('base64url') }, /past the newest/],
    [{ funds: ['NONE'] }, /no fund/],
  ])('refuses %o', async (variables, message) => {
    const [{ errors }] = await take(app.api.subscribe(EVENTS, variables), 1);
    expect(errors[0].message).toMatch(message);
  });
});
