import * as XLSX from '@e965/xlsx';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exportTable, toCsv, toXlsx } from '../../src/formats/export/table.js';
import { Decimal } from '../../src/math/decimal.js';

const FORMULAS = [
  '=1+1',
  '+1+1',
  '-1+1',
  '@SUM(A1)',
  ' =1+1',
  '\t=1+1',
  '\r=1+1',
  '＝1+1',
  'a;=1+1',
  'a,"=1+1',
];
const texts = (cells) => ({ columns: ['Text'], rows: cells.map((cell) => [cell]) });
const sheetOf = async (table) => Object.values(XLSX.read(await toXlsx(table), { cellNF: true }).Sheets)[0];

describe('exported tables', () => {
  it('keep the digits and signs of figures, in both dialects', () => {
    const table = {
      columns: ['Name', { name: 'Value', decimals: 2 }, 'Count'],
      rows: [
        ['Ação, "ON"', new Decimal('-1234.5'), 3],
        [null, new Decimal('0.123456789012345678'), 1e21],
      ],
    };
    expect(toCsv(table)).toBe(
      'Name,Value,Count\r\n"Ação, ""ON""",-1234.50,3\r\n,0.123456789012345678,1000000000000000000000\r\n',
    );
    expect(toCsv(table, 'CSV_BR').split('\r\n')[1]).toBe('"Ação, ""ON""";-1234,50;3');
  });

  it('start no CSV cell with a formula, whichever separator it is opened with', () => {
    for (const piece of toCsv(texts(FORMULAS)).split(/[,;\r\n\t]/))
      expect(piece).not.toMatch(/^[ "]*[=+\-@＝]/);
  });

  it('give other text back unchanged', () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab é,;"\n'), minLength: 1 }).map((rest) => `x${rest}`);
    fc.assert(
      fc.property(fc.array(text), (cells) => {
        expect(parse(toCsv(texts(cells), 'CSV_BR'), { delimiter: ';' }).flat()).toEqual(['Text', ...cells]);
      }),
    );
  });

  it('write text as text in xlsx, and a figure too long for a double as text too', async () => {
    const cells = ['=1+1', '<b>&', '007', new Decimal('883.918248'), new Decimal('1.2345678901234567')];
    const sheet = await sheetOf(texts(cells));
    expect(cells.map((_, row) => sheet[`A${row + 2}`]).map(({ t, v, f }) => [t, v, f])).toEqual([
      ['s', '=1+1', undefined],
      ['s', '<b>&', undefined],
      ['s', '007', undefined],
      ['n', 883.918248, undefined],
      ['s', '1.2345678901234567', undefined],
    ]);
    expect(sheet.A5.z).toBe('0.000000');
  });

  it('name a file safely, and mark CSV as UTF-8', async () => {
    const { name, bytes } = await exportTable(texts([]), '../a/b"c', 'CSV');
    expect(name).toBe('_._a_b_c.csv');
    expect([...bytes.slice(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
  });
});
