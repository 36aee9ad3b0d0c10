// A real `apreco serve` in a process of its own, and the clients that the benchmarks point at it.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { Agent, request } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { json } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { Database } from '../dist/src/store/database.js';
import { useEmbeddedPostgres } from '../dist/src/store/embedded/embedded-postgres.js';
import { median, rounded } from './report.js';

export const LONGEST_ANSWER_MS = 2000;
export const COMMAND = fileURLToPath(new URL('../dist/bin/apreco.js', import.meta.url));
const PROBE = new URL('probe.js', import.meta.url).href;

/** Runs `work` with a function that makes empty databases, on an embedded PostgreSQL that is then thrown away. */
export async function withPostgres(work) {
  const folder = await mkdtemp(path.join(tmpdir(), 'apreco-bench-'));
  const postgres = await useEmbeddedPostgres(folder, console.error);
  const opened = [await Database.open(postgres.url)];
  try {
    return await work(async (name) => {
      await opened[0].rows(`CREATE DATABASE ${name}`);
      const database = await Database.open(Object.assign(new URL(postgres.url), { pathname: name }).href);
      opened.push(database);
      return database;
    });
  } finally {
    await Promise.all(opened.map((database) => database.close()));
    await postgres.release();
    await rm(folder, { recursive: true, force: true });
  }
}

function clientOf(url, headers) {
  const agent = new Agent({ keepAlive: true, timeout: 60_000 });
  const post = (route, type) =>
    request(url + route, { method: 'POST', agent, headers: { ...headers, 'content-type': type } });
  return {
    async query(query, variables) {
      const outgoing = post('/graphql', 'application/json').end(JSON.stringify({ query, variables }));
      const { data, errors } = await json((await once(outgoing, 'response'))[0]);
      if (errors) throw new Error(JSON.stringify(errors.slice(0, 2)));
      return data;
    },
    /** @returns how many records were stored */
    async upload(name, content) {
      const outgoing = post(`/imports?name=${encodeURIComponent(name)}`, 'application/octet-stream');
      const [[response]] = await Promise.all([once(outgoing, 'response'), pipeline(content, outgoing)]);
      const result = await json(response);
      if (response.statusCode !== 201) throw new Error(`the import failed: ${JSON.stringify(result)}`);
      return result.recorded;
    },
  };
}

/** @param profile a folder for a CPU profile */
export async function startServer({ database, flags = [], profile }) {
  const token = randomUUID();
  const nodeFlags = [
    '--expose-gc',
    '--import',
    PROBE,
    ...(profile ? ['--cpu-prof', `--cpu-prof-dir=${profile}`] : []),
  ];
  const server = spawn(process.execPath, [...nodeFlags, COMMAND, 'serve', '--port', '0', ...flags], {
    env: {
      ...process.env,
      DATABASE_URL: database?.url ?? '',
      APRECO_ADMIN_TOKEN: token,
      APRECO_LOG_LEVEL: 'error',
      APRECO_REQUESTS_PER_SECOND: '100000',
    },
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });
  const ended = once(server, 'close');
  let output = '';
  const url = await new Promise((resolve, reject) => {
    server.stdout.on('data', (text) => {
      const found = /ready at (\S+)\/graphql/.exec((output += text));
      if (found) resolve(found[1]);
    });
    ended.then(() => reject(new Error('the server did not start')), reject);
  });
  const headers = { authorization: `Bearer ${token}` };
  return {
    url,
    headers,
    ...clientOf(url, headers),
    /** What it has used so far: see probe.js. */
    async probe({ collect = false } = {}) {
      server.send({ collect });
      return (await once(server, 'message'))[0];
    },
    async stop() {
      server.kill('SIGTERM');
      await ended;
    },
  };
}

export async function withServer(options, work) {
  const server = await startServer(options);
  return work(server).finally(() => server.stop());
}

/** Times `work`, and meanwhile asks a question that needs the database, five times a second. */
export async function whileAsking(server, work) {
  const start = performance.now();
  const answers = [];
  let seconds;
  async function ask() {
    while (seconds === undefined) {
      const asked = performance.now();
      await server.query('{ funds(first: 10) { nodes { code } } }');
      answers.push(Math.round(performance.now() - asked));
      await sleep(200);
    }
  }
  const working = work().finally(() => (seconds = rounded((performance.now() - start) / 1000)));
  const [result] = await Promise.all([working, ask()]);
  return { result, seconds, medianAnswerMs: median(answers), slowestAnswerMs: Math.max(...answers) };
}
