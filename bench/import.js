// Memory, scaling and the server's response while it imports large files. Build first.
//   node bench/import.js [--lines 2000000] [--price-report PR210423.zip]
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { parseArgs } from 'node:util';
import { cotahist } from './cotahist.js';
import { report } from './report.js';
import { LONGEST_ANSWER_MS, startServer, whileAsking } from './server.js';

const MOST_MEGABYTES = 400;
const MOST_GROWTH = 12;

async function measure(scratch, file) {
  const name = path.basename(file);
  const server = await startServer({ flags: ['--data-dir', await mkdtemp(path.join(scratch, 'data-'))] });
  try {
    const { result, ...timing } = await whileAsking(server, () =>
      server.upload(name, createReadStream(file)),
    );
    const { peakMegabytes } = await server.probe();
    return { file: name, records: result, ...timing, peakMegabytes };
  } finally {
    await server.stop();
  }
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

const growth = results[1].seconds / results[0].seconds;
report(results, [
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
]);
