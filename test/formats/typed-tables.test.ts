import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Decimal } from '../../src/math/decimal.js';
import { shown, workbook } from '../support/files.js';
import { readAll } from '../support/market.js';
import { noReference, referenceBytes, referenceRows } from '../support/reference.js';

const example = (name) => readFileSync(new URL(`../../examples/${name}`, import.meta.url));
const figuresIn = async (content, options = {}) => (await readAll(content, options)).records.map(shown);

describe('the templates', () => {
  it.each([
    [
      'quotes.csv',
      [
        'BROKER-A LTN-2026-01-01 2025-02-11 RATE 14.89 BID 14.91 ASK 14.87',
        'BROKER-B LTN-2026-01-01 2025-02-11 RATE 14.9 PRICE 883.85',
        'VENDOR XMPL3 2025-02-11 CLOSE 36.5 BID 36.48 ASK 36.52',
      ],
    ],
    [
      'series.csv',
      [
        'B3 CDI 2025-02-11 RATE 13.1',
        'BCB PTAX-USD 2025-02-11 BID 5.7001 ASK 5.7007',
        'IBGE IPCA 2025-02-11 2025-01-01 CHANGE 0.2 INDEX 7100.25',
      ],
    ],
    [
      'projections.csv',
      [
        'ANBIMA IPCA 2025-02-12 2025-02-01 PROJECTION 1.3',
        'ANBIMA IGPM 2025-02-12 2025-02-01 PROJECTION 0.8',
      ],
    ],
    // 21 business days on are four weeks and a day, and two more days for Carnival.
    [
      'curve-vertices.csv',
      [
        'VENDOR CURVE-PRE 2025-02-11 2025-03-14 RATE 13.25',
        'VENDOR CURVE-PRE 2025-02-11 2026-01-02 RATE 14.9',
      ],
    ],
    [
      'volatilities.csv',
      [
        'VENDOR VOL-DOL 2025-02-11 2025-04-01 D25 VOLATILITY 15.5',
        'VENDOR VOL-DOL 2025-02-11 2025-04-01 D50 VOLATILITY 14.25',
        'VENDOR VOL-XMPL3 2025-02-11 2025-03-21 K32.5 VOLATILITY 28.4',
        'VENDOR VOL-BGI 2025-02-11 VOLATILITY 12',
      ],
    ],
    [
      'observations.csv',
      ['VENDOR INDEX-SP500 2025-02-11 LEVEL 6000.5', 'VENDOR PARITY-EUR 2025-02-11 PRICE 1.04'],
    ],
  ])('%s', async (name, expected) => {
    const { records, warnings } = await readAll(example(name));
    expect(records.map(shown)).toEqual(expected);
    expect(warnings).toEqual([]);
  });

  it('holdings-with-lots.csv', async () => {
    const [{ positions }] = (await readAll(example('holdings-with-lots.csv'))).holdings;
    expect(positions.map(({ lot }) => lot)).toEqual([
      { purchaseDate: '2024-07-01', purchasePrice: new Decimal('850.25'), heldToMaturity: true },
      undefined,
    ]);
  });
});

describe('typed tables', () => {
  it.each([
    ['Corretora;Ativo;Taxa\nxp;ntn-b-2035-05-15;7,66%', 'XP NTN-B-2035-05-15 2025-02-11 RATE 7.66'],
    ['Fonte;Ativo;Cota\nadm;11.222.333/0001-81;1,5', 'ADM 11222333000181 2025-02-11 QUOTA 1.5'],
    ['Data;CDI\n10/02/2025;13,15', 'B3 CDI 2025-02-10 RATE 13.15'],
    [
      'Série histórica do IGP-M\nMês;Variação (%)\njan/2025;0,27',
      'FGV IGPM 2025-01-01 2025-01-01 CHANGE 0.27',
    ],
    ['Projeções do IPCA\nMês;Variação\n02/2025;1,3', 'ANBIMA IPCA 2025-02-11 2025-02-01 PROJECTION 1.3'],
    ['Fonte;Curva;Dias corridos;Taxa\nV;Pré;1.000;14,5', 'V CURVE-PRE 2025-02-11 2027-11-08 RATE 14.5'],
    ['Fonte;Opção;Ativo objeto;Vol\nV;PETRC400;PETR4;31,5', 'V PETRC400 2025-02-11 VOLATILITY 31.5'],
  ])('read %j', async (text, expected) => {
    expect(await figuresIn(text, { date: '2025-02-11' })).toEqual([expected]);
  });

  it.each([
    ['source,instrument,rate\nA,X,1', /line 2: date is missing/],
    ['date,instrument,rate\n2025-02-11,X,1', /needs a column "source"/],
    ['source,date,instrument,price\nA,2025-02-11,X,0', /line 2: PRICE must be above zero/],
    ['source,date,instrument,price\nA,2025-02-11,X,1.234', /line 2: price: "1.234" is ambiguous/],
    ['date,annual_percent\n2025-02-11,13.15', /nothing says which one series/],
    ['CDI e SELIC\ndate,annual_percent\n2025-02-11,13.15', /nothing says which one series/],
    ['IPCA-15\nmonth,percent\n2025-01,0.11', /nothing says which one series/],
    ['PTAX do euro\ndate,buy,sell\n2025-02-11,5.9,5.91', /nothing says which one series/],
    ['series,date,rate\nCDI,2025-02-11,0.049037', /looks like a daily rate/],
    ['series,month,value\nIPCA,2025-01,0.16', /name the column percent or projection or index/],
    ['series,date,percent\nIPCA,2025-02-11,0.16', /its month or its release/],
    ['series,month,percent\nIPCA,jan/25,0.16', /write the year in full/],
    ['series,month,projection\nIPCA,2025-02,1.3', /needs valid_from/],
    ['date,curve,du,rate\n2025-02-11,PRE,21,13', /add a column "source"/],
    ['source,date,curve,prazo,rate\nV,2025-02-11,PRE,21,13', /term is ambiguous/],
    [
      'source,date,curve,maturity,du,rate\nV,2025-02-11,PRE,2025-02-18,6,13',
      /is 5 business days from 2025-02-11, not 6/,
    ],
    ['source,date,underlying,delta,vol\nV,2025-02-11,DOL,0.25,13', /in percent from 1 to 99/],
    [
      'fund,date,instrument,quantity,quotas,held_to_maturity\nA,2025-02-11,X,1,1,sim',
      /purchase_date is empty/,
    ],
  ])('refuse %j', async (text, message) => {
    await expect(readAll(text)).rejects.toThrow(message);
  });

  it('read a name alike in lines of two encodings, or with its accent apart', async () => {
    const row = (source, encoding) => Buffer.from(`${source},2025-02-11,X,1\n`, encoding);
    const rows = [row('Itaú', 'utf8'), row('Itaú', 'latin1'), row('Itau\u0301', 'utf8')];
    const { records } = await readAll(Buffer.concat([Buffer.from('source,date,instrument,rate\n'), ...rows]));
    expect(records.map(({ source }) => source)).toEqual(['ITAÚ', 'ITAÚ', 'ITAÚ']);
  });

  it('report all the bad rows together', async () => {
    const text = 'source,date,instrument,rate\nA,x,X,1\nA,2025-02-11,X,1\nA,2025-02-11,X,y';
    const { details } = await readAll(text).catch((error) => error);
    expect(details.map((detail) => detail.slice(0, 12))).toEqual(['line 2: date', 'line 4: rate']);
  });

  it('may share a workbook, where a sheet names its series and a percentage is read as shown', async () => {
    const rates = (value) => [
      ['Data', 'Taxa'],
      ['2025-02-11', { t: 'n', v: value, z: '0.00%' }],
    ];
    const quotes = [
      ['Fonte', 'Data', 'Ativo', 'PU'],
      ['A', '2025-02-11', 'X', 1.005],
    ];
    expect(await figuresIn(workbook({ CDI: rates(0.1315), Selic: rates(0.1325), Q: quotes }))).toEqual([
      'A X 2025-02-11 PRICE 1.005',
      'B3 CDI 2025-02-11 RATE 13.15',
      'BCB SELIC 2025-02-11 RATE 13.25',
    ]);
  });

  it('give back any price, from either spelling or a spreadsheet', () =>
    fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 1, max: 2 ** 40 }),
        fc.constantFrom('pt-BR', 'en-US', 'xlsx'),
        async (units, form) => {
          const price = new Decimal(units).div(1e6);
          const cell =
            form === 'xlsx'
              ? price.toNumber()
              : price.toNumber().toLocaleString(form, { minimumFractionDigits: 6 });
          const rows = [
            ['source', 'date', 'instrument', 'price'],
            ['A', '2025-02-11', 'X', cell],
          ];
          const file = form === 'xlsx' ? workbook({ S: rows }) : rows.map((row) => row.join(';')).join('\n');
          expect(await figuresIn(file)).toEqual([`A X 2025-02-11 PRICE ${price.toFixed()}`]);
        },
      ),
      { numRuns: 40 },
    ));
});

describe.skipIf(noReference)('long series, told by their names', () => {
  const plain = (text) => new Decimal(text).toFixed();
  it.each([
    ['cdi.csv', (row) => `B3 CDI ${row.date} RATE ${plain(row.annual_percent)}`],
    ['selic.csv', (row) => `BCB SELIC ${row.date} RATE ${plain(row.annual_percent)}`],
    ['igpm.csv', (row) => `FGV IGPM ${row.month} ${row.month} CHANGE ${plain(row.percent)}`],
    ['ipca.csv', (row) => `IBGE IPCA ${row.released || row.month} ${row.month} INDEX ${plain(row.index)}`],
    [
      'ipca-projections.csv',
      (row) => `ANBIMA IPCA ${row.valid_from} ${row.month} PROJECTION ${plain(row.percent)}`,
    ],
    ['ptax-usd.csv', (row) => `BCB PTAX-USD ${row.date} BID ${plain(row.buy)} ASK ${plain(row.sell)}`],
  ])('%s', async (name, expected) => {
    const path = `data/series/${name}`;
    expect(await figuresIn(referenceBytes(path), { name })).toEqual(referenceRows(path).map(expected));
  });
});
