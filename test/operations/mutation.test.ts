import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { fileFromBytes } from '../../src/formats/input/input-file.js';
import { readFile } from '../../src/formats/read-file.js';
import { FORMATS } from '../../src/formats/registry.js';
import { Refusal } from '../../src/math/refusal.js';
import { ROOT } from '../support/cli.js';
import { workbook, zip } from '../support/files.js';
import { noReference, referencePath } from '../support/reference.js';

const ROUNDS = Number(process.env.APRECO_TEST_MUTATIONS ?? 15);
const SMALL = 28_000;
const ODD_VALUES = [
  ...[
    '',
    ' ',
    '0',
    '-1',
    '00000000',
    '99999999',
    '9'.repeat(400),
    '1e999',
    'NaN',
    'Infinity',
    '0x10',
    '1.2.3',
    '1,2,3',
  ],
  ...[
    '2025-02-30',
    '31/12/2199',
    '01/01/1900',
    '0001-01-01',
    '20251301',
    'null',
    '{}',
    '[]',
    '"',
    '<',
    '&x;',
    '=1+1',
  ],
  ...['__proto__', 'constructor', '\0', '\xff\xfe', 'A'.repeat(5000)],
];

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => path.join(folder, name))
    .filter((file) => statSync(file).isFile())
    .sort();

/** The file if it is small. Else its ends, as text, or the same of each file in it. */
function shortened(name, bytes) {
  if (bytes.length <= SMALL) return [[name, bytes]];
  if (/\.zip$/i.test(name) && bytes.length < 3 * SMALL)
    return Object.entries(unzipSync(bytes)).flatMap(([inner, content]) =>
      shortened(
        /^PK/.test(String.fromCharCode(...content.subarray(0, 2))) ? `${inner}.zip` : inner,
        Buffer.from(content),
      ),
    );
  if (/\.(xls|gz|zip)$/i.test(name)) return bytes.length < 6 * SMALL ? [[name, bytes]] : [];
  const text = bytes.toString('latin1');
  const [head, tail] = [text.slice(0, SMALL / 2), text.slice(-SMALL / 4)];
  const boundary = ['</BizGrp>', '</fundo>', '},', '\n'].find((mark) => text.includes(mark));
  const end = (at) => (at < 0 ? text.indexOf(boundary) : at) + boundary.length;
  const rest = tail.includes(boundary)
    ? tail.slice(end(tail.indexOf(boundary)))
    : text.slice(end(text.lastIndexOf(boundary)));
  return [[name, Buffer.from(text.slice(0, end(head.lastIndexOf(boundary))) + rest, 'latin1')]];
}

const pick = (items, at) => at % items.length;
const MUTATIONS = {
  value(text, at, other) {
    const values = [...text.matchAll(/[\w.+-]+(,\d+)?/g)];
    const { index, 0: old } = values[pick(values, at)] ?? { index: 0, 0: '' };
    return text.slice(0, index) + ODD_VALUES[pick(ODD_VALUES, other)] + text.slice(index + old.length);
  },
  byte: (text, at, other) =>
    text.slice(0, pick(text, at)) + String.fromCharCode(other % 256) + text.slice(pick(text, at) + 1),
  digit: (text, at, other) =>
    text.slice(0, pick(text, at)) + text.slice(pick(text, at)).replace(/\d/, other % 10),
  gap: (text, at, other) => text.slice(0, pick(text, at)) + text.slice(pick(text, at) + 1 + (other % 40)),
  cut: (text, at) => text.slice(0, pick(text, at)),
  line(text, at, other) {
    const lines = text.split('\n');
    return lines
      .toSpliced(pick(lines, at), other % 2, ...(other % 3 ? [lines[pick(lines, other)]] : []))
      .join('\n');
  },
};
const place = fc.noBias(fc.nat());
const damage = fc.array(
  fc.tuple(fc.constantFrom('value', 'value', ...Object.keys(MUTATIONS)), place, place),
  {
    minLength: 1,
    maxLength: 2,
  },
);

function isSound(value) {
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value !== 'object' || value === null) return true;
  return 'isFinite' in value ? value.isFinite() : Object.values(value).every(isSound);
}

/** Reads damaged copies of each sample. Gives what was neither a result nor a refusal, and the formats that took part. */
async function mutate(samples) {
  const [faults, formats] = [new Map(), new Set()];
  for (const [index, [name, bytes]] of samples.entries()) {
    const seed = fc.readConfigureGlobal().seed + index;
    for (const steps of [[], ...fc.sample(damage, { seed, numRuns: ROUNDS })]) {
      const text = steps.reduce(
        (last, [kind, at, other]) => MUTATIONS[kind](last, at, other),
        bytes.toString('latin1'),
      );
      try {
        const file = fileFromBytes(name, Buffer.from(text, 'latin1'));
        for await (const batch of readFile(file, { date: /SupVol/.test(name) ? '2014-08-12' : undefined })) {
          formats.add(batch.format);
          if (!isSound(batch)) throw new Error('a figure is not finite');
        }
      } catch (error) {
        if (
          !(error instanceof Refusal) ||
          /\[object |TypeError|RangeError|Cannot read prop/.test(error.message)
        )
          faults.set(`${name}: ${error.stack.split('\n', 3).join(' ').slice(0, 400)}`, steps);
      }
    }
  }
  return { faults: [...faults].slice(0, 20).map(([fault, steps]) => `${fault} after ${steps}`), formats };
}

const samplesIn = (folder) =>
  filesIn(folder).flatMap((file) => shortened(path.basename(file), readFileSync(file)));
const templates = samplesIn(path.join(ROOT, 'examples'));
let templateFormats = new Set();

it('reads or refuses each damaged template, archive and workbook', async () => {
  const holdings = readFileSync(path.join(ROOT, 'examples/holdings.csv'), 'utf8');
  const rows = holdings
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const others = [
    ['PE250310.txt', Buffer.from('20250310\nTESTD300;C;A;20250417;29.875;1.42;31.5\n')],
    ['a.zip', zip({ 'holdings.csv': holdings })],
    ['a.csv.gz', gzipSync(holdings)],
    ['a.xlsx', workbook({ Holdings: rows })],
    ['a.xls', workbook({ Holdings: rows }, 'xls')],
  ];
  const { faults, formats } = await mutate([...templates, ...others]);
  templateFormats = formats;
  expect(faults).toEqual([]);
});

it.skipIf(noReference)(
  "reads or refuses each damaged publisher's file, which leaves no reader untried",
  async () => {
    const { faults, formats } = await mutate(samplesIn(referencePath('data')));
    expect.soft(faults).toEqual([]);
    expect(
      FORMATS.map(({ code }) => code).filter((code) => !formats.has(code) && !templateFormats.has(code)),
    ).toEqual([]);
  },
);
