import { getIntrospectionQuery } from 'graphql';
import pg from 'pg';
import { describe, expect, it, onTestFinished } from 'vitest';
import { RateLimiter } from '../../src/server/limits.js';
import { createToken } from '../../src/workflows/tokens.js';
import { emptyDatabase, startNode, useApp } from '../support/app.js';
import { Client, take } from '../support/client.js';
import { DAY, LTN } from '../support/samples.js';
import { until } from '../support/until.js';

const times = (count, text) => Array.from({ length: count }, (_, index) => text(index)).join(' ');
const firstError = (results) =>
  take(results, 1).then(
    ([{ errors }]) => errors?.[0],
    ([error]) => error,
  );

describe('the default limits', () => {
  const app = useApp();
  const LINEAGE = `policy { code } attempts { method } steps { value } cashFlows { date amount } decisions { reason }
    inputs { key date field value line lineText source { code name } import { id name recordedAt recordedBy } }`;

  it.each([
    ['introspection', getIntrospectionQuery({ specifiedByUrl: true, inputValueDeprecation: true }), {}],
    [
      'a hundred funds with their positions and lineage',
      `{ funds(first: 100) { nodes { valuation(date: "${DAY}") { nav positions(first: 1000) { nodes { quantity value
        price { ... on Price { value lineage { ...L parts { price { lineage { ...L } } } } } } } } } } } }
      fragment L on Lineage { ${LINEAGE} }`,
      {},
    ],
    ['a thousand aliases', `{ ${times(1000, (n) => `f${n}: fund(code: "F${n}") { code name }`)} }`, {}],
    [
      'ten thousand inputs',
      `query ($codes: [String!]!) { prices(instruments: $codes, date: "${DAY}") { ... on Price { lineage { ${LINEAGE} } } } }`,
      { codes: Array(10_000).fill(LTN.code) },
    ],
  ])('allow %s', async (_, query, variables) => {
    expect((await app.api.send(query, variables)).errors).toBeUndefined();
    expect(await firstError(app.api.subscribe(query, variables))).toBeUndefined();
  });

  const PAGES = 'quotas(first: $n) { nodes { fund { quotas(first: $n) { nodes { value } } } } }';
  it.each([
    [/depth of 29/, `{ fund(code: "A") { quota { ${'supersedes { '.repeat(26)} value ${'}'.repeat(29)}`],
    [
      /depth of 33/,
      `{ fund(code: "A") { quota { ...F0 } } } fragment F30 on PublishedQuota { value }
      ${times(30, (n) => `fragment F${n} on PublishedQuota { supersedes { ...F${n + 1} } }`)}`,
    ],
    [/nested too deep/, `{ fund(code: ${'['.repeat(50_000)}`],
    [/cost of/, `query ($n: Int! = 1000) { funds(first: $n) { nodes { ${PAGES} } } }`],
    [/1000 aliases/, `{ ${times(1001, (n) => `a${n}: quotaCursor`)} }`],
    [/any one up to 2000 times/, `{ ${'quotaCursor '.repeat(2001)} }`],
    [
      /number of nodes/,
      `{ ...F0 } fragment F40 on Query { quotaCursor }
      ${times(40, (n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`)}`,
    ],
  ])('refuse with %s, on both transports', async (message, query) => {
    const error = { message: expect.stringMatching(message), extensions: { code: 'LIMIT_EXCEEDED' } };
    expect(await app.api.send(query)).toMatchObject({ status: 400, errors: [error] });
    expect(await firstError(app.api.subscribe(query))).toMatchObject(error);
  });

  it('close a socket that sends much before it is known', async () => {
    await expect(
      take(new Client(app.url, 'x'.repeat(1 << 20)).subscribe('{ quotaCursor }'), 1),
    ).rejects.toSatisfy((failure) => failure.code !== 4403);
  });
});

describe("a token's share", () => {
  const app = useApp({ limits: { requestsPerSecond: 1, subscriptions: 2 } });
  const clientFor = async (name) =>
    new Client(app.url, await createToken(app.database, 'test', name, ['read']));

  it('refills at its rate, up to ten seconds of it', () => {
    const limiter = new RateLimiter(2);
    const granted = (now) => {
      for (let count = 0; ; count++)
        try {
          limiter.take('a', now);
        } catch {
          return count;
        }
    };
    expect([0, 1500, 9000, 600_000].map(granted)).toEqual([20, 3, 15, 20]);
  });

  it("of requests is its own: others' go on", async () => {
    const busy = await clientFor('busy');
    const replies = await Promise.all(Array.from({ length: 100 }, () => busy.send('{ quotaCursor }')));
    expect(replies.find(({ status }) => status === 429).errors[0].extensions.code).toBe('RATE_LIMITED');
    expect((await app.api.send('{ quotaCursor }')).status).toBe(200);
  });

  it('of subscriptions counts all its sockets, and comes back when one ends', async () => {
    const client = await clientFor('listener');
    const open = () => client.subscribe('subscription { quotaPublished { cursor } }');
    const all = [open(), open(), open()];
    expect((await Promise.race(all.map(firstError))).message).toMatch(/up to 2 subscriptions/);
    await Promise.all(all.map((results) => results.return()));
    await client.close();
    await until(async () => (await firstError(client.subscribe('{ quotaCursor }'))) === undefined);
    await client.close();
  });
});

it("cuts a read short at a statement's time limit, but lets a write wait", async () => {
  const storage = await emptyDatabase();
  const node = await startNode(`${storage.url}?statement_timeout=1000`);
  const blocker = new pg.Client(storage.url);
  await blocker.connect();
  onTestFinished(async () => {
    await blocker.end();
    await node.stop();
    await storage.drop();
  });
  await blocker.query('BEGIN; LOCK fund');
  const write = node.api.createFund('A');
  for (let round = 0; round < 2; round++)
    expect((await node.api.send('{ fund(code: "A") { code } }')).errors[0].message).toMatch(/time limit/);
  await blocker.query('COMMIT');
  expect(await write).toMatchObject({ code: 'A' });
});
