import { gzipSync } from 'node:zlib';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { fileFromBytes } from '../../src/formats/input/input-file.js';
import { readFile } from '../../src/formats/read-file.js';
import { priceReportXml, workbook, zip } from '../support/files.js';
import { readAll } from '../support/market.js';

const XML = priceReportXml([{ TckrSymb: 'DI1F26', AdjstdQt: '88000' }]);
const QUOTES = 'source,date,instrument,rate\nA,2025-02-11,X,1\n';
const BOOK = workbook({
  S: QUOTES.trim()
    .split('\n')
    .map((line) => line.split(',')),
});

/** A zip whose directory states another unpacked size for its last file. */
function claiming(bytes, size) {
  const copy = Buffer.from(bytes);
  copy.writeUInt32LE(size, copy.lastIndexOf('PK\x01\x02') + 24);
  return copy;
}

function editedBook(edit) {
  const parts = unzipSync(BOOK);
  const path = 'xl/worksheets/sheet1.xml';
  return zip({ ...parts, [path]: edit(Buffer.from(parts[path]).toString()) });
}

describe('input past a limit is refused', () => {
  const many = (count) =>
    zip(Object.fromEntries(Array.from({ length: count }, (_, index) => [`f${index}`, ''])));
  const padding = gzipSync('\n'.repeat(2 ** 20));

  it.each([
    ['a zip bomb', () => claiming(zip({ a: QUOTES }), 2 ** 30), /200 times its size/],
    ['one inside another zip', () => zip({ b: claiming(zip({ a: QUOTES }), 2 ** 30) }), /200 times its size/],
    ['a zip that understates its size', () => claiming(zip({ a: QUOTES.repeat(100) }), 50), /damaged/],
    [
      'a gzip bomb',
      () => Buffer.concat([gzipSync(QUOTES), ...Array(100).fill(padding)]),
      /200 times its size/,
    ],
    ['too many lines', () => QUOTES + 'A,2025-02-11,X,1\n'.repeat(250_000), /up to 250000 lines/],
    ['deep nesting', () => zip({ a: zip({ b: gzipSync(zip({ c: QUOTES })) }) }), /nested 3 deep/],
    ['too many files', () => many(1001), /up to 1000 files/],
    ['a program', () => Buffer.from(`MZ${'\0'.repeat(100)}`), /no zip inside/],
    [
      'XML entities',
      () => XML.replace('<Document>', '<!DOCTYPE d [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><Document>&b;'),
      /entities/,
    ],
    ['deep XML', () => XML.replace('<PricRpt>', '<a>'.repeat(100)), /nested 64 deep/],
    ['an endless XML text', () => XML.replace('88000', '8'.repeat(2 ** 21)), /up to 1 MB/],
    [
      'a workbook bomb',
      () =>
        claiming(
          editedBook((xml) => xml),
          2 ** 30,
        ),
      /workbook may unpack to 32 MB/,
    ],
    [
      'a workbook with entities',
      () => editedBook((xml) => `<!DOCTYPE d [<!ENTITY a "a">]>${xml}`),
      /entities/,
    ],
    [
      'a link over a whole sheet',
      () =>
        editedBook((xml) =>
          xml.replace(
            '</sheetData>',
            '</sheetData><hyperlinks><hyperlink ref="A1:XFD1048576"/></hyperlinks>',
          ),
        ),
      /up to 2000000 cells/,
    ],
  ])('%s', async (_, make, message) => {
    await expect(readAll(make())).rejects.toThrow(message);
  });

  it('an oversize table, by its size alone', async () => {
    const file = { ...fileFromBytes('big.csv', Buffer.from(QUOTES)), size: 2 ** 27 };
    await expect(readFile(file)[Symbol.asyncIterator]().next()).rejects.toThrow(/up to 64 MB/);
  });
});

it('reads a sheet that claims a vast range by the cells that it has', async () => {
  const book = editedBook((xml) => xml.replace('ref="A1:D2"', 'ref="A1:XFD1048576"'));
  expect((await readAll(book)).records).toHaveLength(1);
});
