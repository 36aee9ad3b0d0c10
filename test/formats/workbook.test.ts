import { describe, expect, it } from 'vitest';
import { fileFromBytes } from '../../src/formats/input/input-file.js';
import { cellAt } from '../../src/formats/input/sheet.js';
import { readSheets } from '../../src/formats/input/workbook.js';
import { linesOf } from '../../src/formats/read-file.js';
import { workbook, zip } from '../support/files.js';
import { readAll } from '../support/market.js';
import { noReference, referenceBytes } from '../support/reference.js';

const HEADER = ['Fundo', 'Data', 'Ativo', 'Quantidade', 'Cotas'];
// 45699 days after 1899-12-30, shown month first.
const DATE = { t: 'n', v: 45699, z: 'mm/dd/yy' };

const positions = async (bytes) =>
  (await readAll(bytes)).holdings.flatMap(({ fund, date, positions }) =>
    positions.map((p) => `${fund} ${date} ${p.instrument} ${p.quantity}`),
  );

describe.each(['xlsx', 'xls'])('a workbook in %s', (kind) => {
  const book = workbook(
    {
      Notes: [['Nothing to read here']],
      A: [['Carteira'], [], HEADER, ['A', DATE, 'PETR4', 1.234, 10], ['A', DATE, 'VALE3', 0.1 + 0.2]],
      B: [HEADER.toReversed(), [5, '1.234,5', 'PETR4', '11/02/2025', 'B']],
    },
    kind,
  );

  it('is read from every sheet, with its numbers and dates as they are held, zipped or not', async () => {
    const expected = ['A 2025-02-11 PETR4 1.234', 'A 2025-02-11 VALE3 0.3', 'B 2025-02-11 PETR4 1234.5'];
    expect(await positions(book)).toEqual(expected);
    expect(await positions(zip({ book }))).toEqual(expected);
    expect((await readAll(book)).warnings).toEqual(['the sheet "Notes" was not read']);
  });

  it('gives the text of a line', async () => {
    expect((await linesOf(fileFromBytes('f', book), null, [5])).get(5)).toBe(
      'sheet "A", line 4: A\t2025-02-11\tPETR4\t1.234\t10',
    );
  });

  it('does not let a true number settle an ambiguous text, and names the sheet', async () => {
    const rows = [HEADER, ['A', DATE, 'PETR4', 1.5, 10], ['A', DATE, 'VALE3', '1.234']];
    await expect(positions(workbook({ X: [['x']], Y: rows }, kind))).rejects.toThrow(
      /sheet "Y", line 3: quantity: "1.234" is ambiguous/,
    );
  });

  it('refuses an error in a cell, and a file that is cut off', async () => {
    const rows = [HEADER, ['A', DATE, 'PETR4', { t: 'e', v: 0x2a }, 10]];
    await expect(positions(workbook({ Y: rows }, kind))).rejects.toThrow(
      /line 2: quantity: expected a number/,
    );
    await expect(positions(book.subarray(0, 1500))).rejects.toThrow(/cut off or damaged/);
  });
});

it('counts the dates of a 1904 workbook from 1904', async () => {
  const rows = [HEADER, ['A', { ...DATE, v: 45699 - 1462 }, 'PETR4', 1, 10]];
  expect(await positions(workbook({ Y: rows }, 'xlsx', { date1904: true }))).toEqual([
    'A 2025-02-11 PETR4 1',
  ]);
});

it.skipIf(noReference)("gives a publisher's sheets and cells", async () => {
  const sheets = await readSheets(fileFromBytes('f', referenceBytes('data/anbima/debentures/d26mar20.xls')));
  expect(sheets.length).toBeGreaterThan(1);
  expect(cellAt(sheets[0], 'B4')).toBe('2026-03-20');
});
