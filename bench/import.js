// Memory, scaling and the server's response while it imports large files. Build first.
//   node bench/import.js [--lines 2000000] [--price-report PR210423.zip]
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { request } from 'node:http';
import { cpus, tmpdir } from 'node:os';
import path from 'node:path';
import { json } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const MOST_MEGABYTES = 400;
const MOST_GROWTH = 12;
const LONGEST_ANSWER_MS = 2000;
const COMMAND = fileURLToPath(new URL('../dist/bin/apreco.js', import.meta.url));
const REPORT_PEAK = `data:text/javascript,process.on('exit',()=>console.log('peak',process.resourceUsage().maxRSS))`;

/** An invented year of 250 days. A quarter of the tickers are shares, and the rest options. */
function* cotahist(lines) {
  const digits = (value, width) => String(value).padStart(width, '0');
  const record = (text) => `${text.padEnd(245)}\r\n`;
  const tickers = Math.ceil(lines / 250);
  const label = 'COTAHIST.2024BOVESPA 20241231';
  yield record(`00${label}`);
  for (let first = 0; first < lines; first += tickers) {
    const date = new Date(Date.UTC(2024, 0, 1 + first / tickers))
      .toISOString()
      .slice(0, 10)
      .replaceAll('-', '');
    yield Array.from({ length: Math.min(tickers, lines - first) }, (_, index) => {
      const root = `X${index.toString(36).toUpperCase().padStart(3, '0')}`;
      const [bdi, ticker, market] =
        index % 4 === 0 ? ['02', `${root}3`, '010'] : ['78', `${root}L100`, '070'];
      const price = 100 + (((first + index) * 7919) % 9973);
      const strike = market === '010' ? `${digits(0, 14)}99991231` : `${digits(1000, 13)}020241220`;
      return record(
        `01${date}${bdi}${ticker.padEnd(12)}${market}${'INVENTED'.padEnd(12)}${'ON'.padEnd(13)}R$  ` +
          `${digits(price, 13).repeat(7)}${digits(3, 5)}${digits(300, 18)}${digits(price * 300, 18)}` +
          `${strike}${digits(1, 7)}${digits(0, 13)}BR${root}ACNOR1100`,
      );
    }).join('');
  }
  yield record(`99${label}${digits(lines + 2, 11)}`);
}

/** A server of its own on an empty embedded database. `stop` gives its peak memory. */
async function startServer(folder, token) {
  const server = spawn(
    process.execPath,
    ['--import', REPORT_PEAK, COMMAND, 'serve', '--port', '0', '--data-dir', folder],
    {
      env: { ...process.env, DATABASE_URL: '', APRECO_ADMIN_TOKEN: token, APRECO_LOG_LEVEL: 'error' },
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  const ended = once(server, 'close');
  let output = '';
  const url = await new Promise((resolve, reject) => {
    server.stdout.on('data', (text) => {
      const found = /ready at (\S+)\/graphql/.exec((output += text));
      if (found) resolve(found[1]);
    });
    ended.then(() => reject(new Error('the server did not start')));
  });
  async function stop() {
    server.kill('SIGTERM');
    await ended;
    return Math.round(Number(/peak (\d+)/.exec(output)?.[1]) / 1024);
  }
  return { url, stop };
}

async function upload(url, headers, file) {
  const outgoing = request(`${url}/imports?name=${encodeURIComponent(path.basename(file))}`, {
    method: 'POST',
    headers,
  });
  const [[response]] = await Promise.all([
    once(outgoing, 'response'),
    pipeline(createReadStream(file), outgoing),
  ]);
  const result = await json(response);
  if (response.statusCode !== 201) throw new Error(`the import failed: ${JSON.stringify(result)}`);
  return result.recorded;
}

/** Asks a question that needs the database five times a second, and gives the slowest answer. */
async function slowestAnswer(url, headers, isOver) {
  let slowest = 0;
  while (!isOver()) {
    const start = performance.now();
    const response = await fetch(`${url}/graphql`, {
      method: 'POST',
      headers: { ...headers, 'content-type': 'application/json' },
      body: JSON.stringify({ query: '{ funds { nodes { code } } }' }),
    });
    const { data } = await response.json();
    slowest = data ? Math.max(slowest, performance.now() - start) : Infinity;
    await sleep(200);
  }
  return Math.round(slowest);
}

async function measure(scratch, file) {
  const token = randomUUID();
  const headers = { authorization: `Bearer ${token}` };
  const { url, stop } = await startServer(await mkdtemp(path.join(scratch, 'data-')), token);
  const result = { file: path.basename(file) };
  try {
    const start = performance.now();
    const uploading = upload(url, headers, file).finally(() => {
      result.seconds = Math.round((performance.now() - start) / 100) / 10;
    });
    [result.records, result.slowestAnswerMs] = await Promise.all([
      uploading,
      slowestAnswer(url, headers, () => 'seconds' in result),
    ]);
  } finally {
    result.peakMegabytes = await stop();
  }
  return result;
}

const { values } = parseArgs({
  options: { lines: { type: 'string', default: '2000000' }, 'price-report': { type: 'string' } },
});
const scratch = await mkdtemp(path.join(tmpdir(), 'apreco-bench-'));
const results = [];
try {
  for (const lines of [Math.round(values.lines / 10), Number(values.lines)]) {
    const file = path.join(scratch, `COTAHIST-${lines}.TXT`);
    await pipeline(cotahist(lines), createWriteStream(file));
    results.push(await measure(scratch, file));
  }
  if (values['price-report']) results.push(await measure(scratch, values['price-report']));
} finally {
  await rm(scratch, { recursive: true, force: true });
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
console.table(results);
const growth = results[1].seconds / results[0].seconds;
const checks = [
  [
    `the server stays under ${MOST_MEGABYTES} MB`,
    results.every(({ peakMegabytes }) => peakMegabytes < MOST_MEGABYTES),
  ],
  [
    `ten times the lines take ${growth.toFixed(1)} times as long, of ${MOST_GROWTH} at most`,
    growth <= MOST_GROWTH,
  ],
  [
    `it answers within ${LONGEST_ANSWER_MS} ms meanwhile`,
    results.every(({ slowestAnswerMs }) => slowestAnswerMs <= LONGEST_ANSWER_MS),
  ],
];
for (const [check, holds] of checks) console.log(`${holds ? 'ok    ' : 'FAILED'} ${check}`);
if (checks.some(([, holds]) => !holds)) process.exitCode = 1;
