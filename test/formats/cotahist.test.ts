import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readLines } from '../../src/formats/input/text.js';
import { readAll } from '../support/market.js';
import { noReference, referenceBytes } from '../support/reference.js';
import { cotahistFile } from '../support/samples.js';

const FILE = cotahistFile([
  { ticker: 'TEST3', close: 1234 },
  { ticker: 'TEST3F', close: 1299, market: '020' },
  { ticker: 'FUND11', close: 35, factor: 1000, bdi: '12', shareClass: 'CI' },
  { ticker: 'NOVO3', close: 100, bdi: '99', market: '099' },
]);
const zip = (files, level = 6) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])), {
    level,
  });

describe('COTAHIST', () => {
  it('gives prices for one unit, leaves out odd lots, and only warns of a new market', async () => {
    const { records, listings, warnings } = await readAll(FILE);
    expect(records.map(({ key, figures, line }) => [key, figures.CLOSE, figures.BID, line])).toEqual([
      ['TEST3', '12.34', undefined, 2],
      ['FUND11', '0.00035', undefined, 4],
    ]);
    expect(listings.map(({ terms }) => terms.kind)).toEqual(['SHARE', 'LISTED_FUND']);
    expect(warnings).toEqual([expect.stringContaining('"099"')]);
  });

  it('reads the same from a zip', async () => {
    expect(await readAll(zip({ 'any.txt': FILE, '__MACOSX/._any.txt': 'x' }))).toEqual(await readAll(FILE));
  });

  it('is refused when cut anywhere, zipped or not', async () => {
    const zipped = zip({ 'any.txt': FILE });
    const cuts = fc.oneof(
      fc.nat(FILE.trimEnd().length - 1).map((end) => FILE.slice(0, end)),
      fc.nat(zipped.length - 1).map((end) => zipped.subarray(0, end)),
    );
    await fc.assert(
      fc.asyncProperty(cuts, async (content) => {
        await expect(readAll(content)).rejects.toMatchObject({ errorCode: 'UNREADABLE_FILE' });
      }),
      { numRuns: 300 },
    );
  });

  it('is refused when a line is lost, or a digit changed inside the zip', async () => {
    await expect(readAll(FILE.replace(/01.*TEST3F.*\r\n/, ''))).rejects.toThrow('trailer counts 6');
    const stored = Buffer.from(zip({ 'any.txt': FILE }, 0));
    stored.write('9', stored.indexOf('1234'));
    await expect(readAll(stored)).rejects.toThrow('checksum');
  });

  it.skipIf(noReference).each([
    ['DemoCotacoesHistoricas12022003.txt', 'VALE3', '103.21'],
    ['COTAHIST_D04012016.TXT', 'AAPL34', '42.08'],
    ['COTAHIST_D08112024.ZIP', 'CMIG4', '11.29'],
    ['COTAHIST_A2023.ZIP', 'RRRP3', '36.41'],
  ])("reads B3's %s", async (file, ticker, close) => {
    const { records } = await readAll(referenceBytes(`data/b3/cotahist/${file}`));
    expect(records.find(({ key }) => key === ticker).figures.CLOSE).toBe(close);
  });
});

it('lines come out the same wherever the chunks of a stream break', async () => {
  const lines = ['ação', '', 'b', 'último'];
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.constantFrom('utf8', 'latin1', 'utf16le'),
      fc.integer({ min: 1, max: 9 }),
      async (ending, encoding, size) => {
        const bytes = Buffer.from(lines.join(ending), encoding);
        const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
          bytes.subarray(index * size, (index + 1) * size),
        );
        const found = [];
        for await (const batch of readLines({ name: 'text', size: bytes.length, stream: () => chunks }))
          found.splice(batch.first - 1, 0, ...batch.lines);
        expect(found).toEqual(lines);
      },
    ),
  );
});
