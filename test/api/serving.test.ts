import { once } from 'node:events';
import pg from 'pg';
import { expect, it, onTestFinished, vi } from 'vitest';
import WebSocket from 'ws';
import { fundByCode } from '../../src/store/queries/funds.js';
import { RevisionCache } from '../../src/store/revision-cache.js';
import { startNode, statementsOf, useApp } from '../support/app.js';
import { DAY } from '../support/samples.js';
import { until } from '../support/until.js';

const app = useApp();
const MEGABYTE = 2 ** 20;

async function cashFund(code, api = app.api) {
  await api.createFund(code);
  await api.hold(code, DAY, {}, { cash: '1000' });
}

/** A bare graphql-ws client, and the server's end of its socket. */
async function connect() {
  const sent = vi.spyOn(WebSocket.prototype, 'send');
  const socket = new WebSocket(`${app.url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws');
  onTestFinished(() => socket.terminate());
  const send = (message) => socket.send(JSON.stringify(message));
  await once(socket, 'open');
  send({ type: 'connection_init', payload: app.api.headers });
  await once(socket, 'message');
  const serverEnd = sent.mock.contexts.at(-1) as WebSocket;
  sent.mockRestore();
  const heard = [];
  socket.on('message', (text) => heard.push(JSON.parse(String(text)).payload));
  return { socket, serverEnd, send, heard };
}

async function subscriber(fund, fields) {
  const { quotaCursor } = await app.api.query('{ quotaCursor }');
  const client = await connect();
  const query = `subscription { quotaPublished(after: "${quotaCursor}", funds: ["${fund}"]) { quota { ${fields} } } }`;
  client.send({ type: 'subscribe', id: '1', payload: { query } });
  return client;
}

const allHeard = (clients, count) => until(() => clients.every(({ heard }) => heard.length === count));

async function restate(fund, version, api = app.api) {
  await api.hold(fund, DAY, {}, { cash: String(999 + version) });
  expect(await api.restate(fund, DAY, 'the cash was wrong')).toMatchObject({ version });
}

it('answers a quota again with one statement, yet shows at once what another node writes', async () => {
  const other = await startNode(app.database.url);
  onTestFinished(() => other.stop());
  const ask = async () => (await app.api.query('{ fund(code: "KEPT") { quota { version nav } } }')).fund;
  expect(await ask()).toBeNull();
  await cashFund('KEPT', other.api);
  expect(await ask()).toEqual({ quota: null });
  await other.api.publish('KEPT', DAY);
  expect(await ask()).toEqual({ quota: { version: 1, nav: '1000' } });
  const statements = await statementsOf(ask);
  expect(statements.filter((text) => /FROM (token|fund|publication)\b/.test(text))).toEqual([
    expect.stringContaining('FROM token'),
  ]);
  await restate('KEPT', 2, other.api);
  expect(await ask()).toEqual({ quota: { version: 2, nav: '1001' } });
});

it('keeps no more answers than its bound, and neither a failure nor a long key', async () => {
  const cache = new RevisionCache(2);
  const ask = (key, answer) => cache.through(1, fundByCode, key, () => Promise.resolve(answer));
  await expect(cache.through(1, fundByCode, 'A', () => Promise.reject(new Error('down')))).rejects.toThrow();
  const long = 'A'.repeat(1000);
  expect([await ask('A', 1), await ask('A', 2), await ask(long, 3), await ask(long, 4)]).toEqual([
    1, 1, 3, 4,
  ]);
  expect([await ask('B', 5), await ask('C', 6), await ask('A', 7)]).toEqual([5, 6, 7]);
});

it('sends the same statements for thirty subscribers as for one', async () => {
  async function statementsFor(fund, count) {
    await cashFund(fund);
    const clients = [];
    while (clients.length < count) clients.push(await subscriber(fund, 'nav publishedBy fund { code }'));
    await app.api.publish(fund, DAY);
    await allHeard(clients, 1);
    const spy = vi.spyOn(pg.Client.prototype, 'query');
    const statements = await statementsOf(async () => {
      await restate(fund, 2);
      await allHeard(clients, 2);
      // Timers send these too, so their number is not exact.
      const shared = spy.mock.calls.filter(([text]) =>
        /WHERE id > \$1|token WHERE id = ANY/.test(String(text)),
      );
      expect(shared.length).toBeGreaterThan(0);
      expect(shared.length).toBeLessThan(30);
    });
    return statements.length;
  }
  expect(await statementsFor('MANY', 30)).toBe(await statementsFor('ONE', 1));
});

it('holds one event for a subscriber that stops reading, which later gets them all in order', async () => {
  await cashFund('SLOW');
  // A long name makes each event four megabytes, which soon fills the system's own buffers.
  const slow = await subscriber('SLOW', `version ${'a'.repeat(4 * MEGABYTE)}: nav`);
  const quick = await subscriber('SLOW', 'version');
  await app.api.publish('SLOW', DAY);
  await allHeard([slow, quick], 1);
  slow.socket.pause();
  const versions = [1, 2, 3, 4, 5, 6, 7, 8];
  for (const version of versions.slice(1)) await restate('SLOW', version);
  await allHeard([quick], versions.length);
  expect(slow.serverEnd.bufferedAmount).toBeGreaterThan(0);
  expect(slow.serverEnd.bufferedAmount).toBeLessThan(5 * MEGABYTE);
  slow.socket.resume();
  await allHeard([slow], versions.length);
  expect(slow.heard.map(({ data }) => data.quotaPublished.quota.version)).toEqual(versions);
});

it('stops listening to a client that asks without reading, until it reads', async () => {
  const client = await connect();
  client.socket.pause();
  for (let count = 0; count < 20; count++)
    client.send({ type: 'ping', payload: { text: 'a'.repeat(MEGABYTE) } });
  await until(() => client.serverEnd.isPaused);
  expect(client.serverEnd.bufferedAmount).toBeLessThan(3 * MEGABYTE);
  client.socket.resume();
  await allHeard([client], 20);
});
