// Thousands of subscribers on one server, each on a socket of its own, while another process publishes. Build first.
//   node bench/subscriptions.js [--clients 5000] [--profile FOLDER]
import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import WebSocket from 'ws';
import { Decimal } from '../dist/src/math/decimal.js';
import { createFund } from '../dist/src/workflows/create-fund.js';
import { publishQuota } from '../dist/src/workflows/publish-quota.js';
import { recordHoldings } from '../dist/src/workflows/record-holdings.js';
import { businessDaysUpTo } from './book-market.js';
import { median, report, rounded } from './report.js';
import { withPostgres, withServer } from './server.js';

const FUNDS = 20;
const DAYS = businessDaysUpTo(5);
const FEW_CLIENTS = 50;
const STALLED_CLIENTS = 20;
const CONNECTING_AT_ONCE = 100;
const PATIENCE_MS = 30_000;
/** With no client at all, a server looks at open sockets' tokens every second and at the ledger every five. */
const TIMED_STATEMENTS_A_SECOND = 1.2;
const MOST_SHARE_HELD = 0.1;

const FIELDS = 'date value nav fund { code }';
/** Long names make each event a megabyte, which soon fills the system's own buffers. */
const PADDING = Array.from({ length: 100 }, (_, index) => `${'a'.repeat(10_500)}${index}: version`).join(' ');

/** Funds that hold only cash, and the publications to come, in order. */
async function prepare(database, prefix) {
  const funds = Array.from({ length: FUNDS }, (_, index) => `${prefix}-${index}`);
  const [cash, none] = [new Decimal(1000), new Decimal(0)];
  const settings = {
    basis: 'CLOSING',
    quotaDecimals: 8,
    quotaRounding: 'TRUNCATE',
    positionRounding: 'TRUNCATE',
  };
  const balances = { quotasOutstanding: cash, cash, receivables: none, payables: none };
  for (const fund of funds) {
    await createFund(database, 'bench', { code: fund, name: `Invented ${fund}`, ...settings });
    await recordHoldings(database, 'bench', { fund, date: DAYS[0], positions: [], ...balances });
  }
  return { funds, publications: DAYS.flatMap((date) => funds.map((fund) => ({ fund, date }))) };
}

/** Speaks graphql-ws by hand, so that the clients cost less than the server that they measure. */
async function subscribe(server, fields, variables, onQuota) {
  const socket = new WebSocket(`${server.url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws');
  const send = (message) => socket.send(JSON.stringify(message));
  await once(socket, 'open');
  send({ type: 'connection_init', payload: server.headers });
  await once(socket, 'message');
  socket.on('message', (text) => {
    const { type, payload } = JSON.parse(text);
    if (type !== 'next' || payload.errors) throw new Error(`a subscriber got ${text}`);
    onQuota(payload.data.quotaPublished.quota);
  });
  const query = `subscription ($after: String, $funds: [String!]) { quotaPublished(after: $after, funds: $funds) { cursor quota { ${fields} } } }`;
  send({ type: 'subscribe', id: '1', payload: { query, variables } });
  return socket;
}

/** One client in fifty asks for every fund, and each of the others for two. */
const fundsOf = (funds, index) =>
  index % 50 === 0 ? funds : [funds[index % FUNDS], funds[(index + 7) % FUNDS]];

async function connect(server, funds, count, onQuota) {
  const { quotaCursor: after } = await server.query('{ quotaCursor }');
  const clients = Array.from({ length: count }, (_, index) => ({ funds: fundsOf(funds, index), heard: [] }));
  for (let first = 0; first < count; first += CONNECTING_AT_ONCE)
    await Promise.all(
      clients.slice(first, first + CONNECTING_AT_ONCE).map(async (client) => {
        client.socket = await subscribe(server, FIELDS, { after, funds: client.funds }, ({ date, fund }) => {
          client.heard.push({ fund: fund.code, date });
          onQuota();
        });
      }),
    );
  return clients;
}

/** Publishes one quota at a time, and waits until all who asked for it have it. */
async function measureDelivery(database, server, count) {
  const { funds, publications } = await prepare(database, `HEARD-BY-${count}`);
  const progress = new EventEmitter();
  let owed = 0;
  const clients = await connect(server, funds, count, () => --owed === 0 && progress.emit('delivered'));
  async function deliver(publication) {
    owed += clients.filter((client) => client.funds.includes(publication.fund)).length;
    const start = performance.now();
    await Promise.all([
      once(progress, 'delivered', { signal: AbortSignal.timeout(PATIENCE_MS) }),
      publishQuota(database, 'bench', publication),
    ]);
    return performance.now() - start;
  }
  // After the first day every client has had an event, so none is still subscribing.
  for (const publication of publications.slice(0, FUNDS)) await deliver(publication);
  const heardSoFar = () => clients.reduce((sum, { heard }) => sum + heard.length, 0);
  const [before, heardBefore, start, delays] = [await server.probe(), heardSoFar(), performance.now(), []];
  for (const publication of publications.slice(FUNDS)) delays.push(await deliver(publication));
  const [after, events] = [await server.probe(), heardSoFar() - heardBefore];
  for (const { socket } of clients) socket.terminate();
  return {
    clients: count,
    correct: clients.filter((client) =>
      isDeepStrictEqual(
        client.heard,
        publications.filter(({ fund }) => client.funds.includes(fund)),
      ),
    ).length,
    publications: delays.length,
    events,
    seconds: rounded((performance.now() - start) / 1000),
    statements: after.statements - before.statements,
    medianMsToReachAll: rounded(median(delays)),
    serverCpuMsAnEvent: rounded((after.cpuMs - before.cpuMs) / events),
    residentMegabytes: Math.round(after.residentMegabytes),
  };
}

/** How much the server grows while clients that have stopped reading fall further behind. */
async function measureStalled(database, server) {
  const { funds, publications } = await prepare(database, 'UNREAD');
  const { quotaCursor: after } = await server.query('{ quotaCursor }');
  const sockets = await Promise.all(
    Array.from({ length: STALLED_CLIENTS }, () =>
      subscribe(server, PADDING, { after, funds }, () => undefined),
    ),
  );
  for (const socket of sockets) socket.pause();
  async function residentAfter(some) {
    for (const publication of some) await publishQuota(database, 'bench', publication);
    await sleep(1000);
    return (await server.probe({ collect: true })).residentMegabytes;
  }
  const full = await residentAfter(publications.slice(0, FUNDS));
  const later = await residentAfter(publications.slice(FUNDS));
  for (const socket of sockets) socket.terminate();
  return {
    owedMegabytes: STALLED_CLIENTS * (publications.length - FUNDS),
    grownMegabytes: Math.round(later - full),
  };
}

const { values } = parseArgs({
  options: { clients: { type: 'string', default: '5000' }, profile: { type: 'string' } },
});
await withPostgres(async (createDatabase) => {
  const database = await createDatabase('subscriptions');
  const options = { database, flags: ['--no-worker'] };
  const [few, many] = await withServer({ ...options, profile: values.profile }, async (server) => [
    await measureDelivery(database, server, FEW_CLIENTS),
    await measureDelivery(database, server, Number(values.clients)),
  ]);
  const { owedMegabytes, grownMegabytes } = await withServer(options, (server) =>
    measureStalled(database, server),
  );
  const mostStatements = few.statements + Math.ceil(many.seconds * TIMED_STATEMENTS_A_SECOND) + 2;
  report(Object.fromEntries(Object.keys(few).map((name) => [name, { few: few[name], many: many[name] }])), [
    [
      'each client gets every publication that it asked for, once and in order',
      [few, many].every(({ clients, correct }) => clients === correct),
    ],
    [
      `${many.clients} clients take ${many.statements} statements, of ${mostStatements} at most: those of ${few.clients}, and the timers'`,
      many.statements <= mostStatements,
    ],
    [
      `clients that stop reading fall ${owedMegabytes} MB further behind, and the server grows by ${grownMegabytes} MB`,
      grownMegabytes < owedMegabytes * MOST_SHARE_HELD,
    ],
  ]);
});
