import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { calendarAsOf } from '../../src/calendar/calendar.js';
import { priceReportXml, shown, zip } from '../support/files.js';
import { readAll } from '../support/market.js';
import { noReference, referenceBytes } from '../support/reference.js';

const figuresIn = async (content) => (await readAll(content)).records.map(shown);
const future = (AdjstdQt, more = {}) => ({ TckrSymb: 'BGIH25', AdjstdQt, ...more });

describe('the price report', () => {
  const xml = priceReportXml([
    future('310.5'),
    { TckrSymb: 'DI1F26', AdjstdQt: '88000', AdjstdQtTax: '14.9' },
  ]);
  const expected = [
    'B3 BGIH25 2025-02-11 SETTLEMENT 310.5',
    'B3 DI1F26 2025-02-11 SETTLEMENT 88000 RATE 14.9',
  ];

  it('is the same packed, nested, in UTF-16 or with prefixes', async () => {
    const prefixed = xml.replace(/<(\/?)(?=\w)/g, '<$1b:');
    for (const form of [
      xml,
      gzipSync(xml),
      zip({ a: zip({ b: xml }) }),
      Buffer.from(`\uFEFF${xml}`, 'utf16le'),
      prefixed,
    ])
      expect(await figuresIn(form)).toEqual(expected);
  });

  it("counts only each day's last snapshot, whatever the order in the zip", async () => {
    const early = priceReportXml([future('1'), { TckrSymb: 'GONE', LastPric: '1' }], '2025-02-11T18:00:00');
    const dayBefore = priceReportXml([future('309', { date: '2025-02-10' })], '2025-02-10T19:00:00');
    expect(await figuresIn(zip({ a: xml, b: early, c: dayBefore }))).toEqual([
      ...expected,
      'B3 BGIH25 2025-02-10 SETTLEMENT 309',
    ]);
  });

  it("does not take an after-hours row for the next day's settlement", async () => {
    const { records, warnings } = await readAll(
      priceReportXml([future('310.5', { date: '2025-02-12' }), future('310.5')]),
    );
    expect(records.map(shown)).toEqual([expected[0]]);
    expect(warnings).toEqual([expect.stringMatching(/after-hours/)]);
  });

  it('names the line of a bad figure', async () => {
    await expect(readAll(priceReportXml([future('1'), future('310,5')]))).rejects.toThrow(
      /line 4: AdjstdQt: expected a decimal/,
    );
  });

  it('is refused when cut anywhere, gzipped or not', () => {
    const cuts = [Buffer.from(xml), gzipSync(xml)].map((whole) =>
      fc.nat(whole.length - 1).map((end) => whole.subarray(0, end)),
    );
    return fc.assert(
      fc.asyncProperty(fc.oneof(...cuts), async (cut) => {
        await expect(readAll(cut)).rejects.toMatchObject({ errorCode: 'UNREADABLE_FILE' });
      }),
    );
  });
});

describe('TaxaSwap', () => {
  const vertex = (curve, value) => `0000010010120250211T1${curve.padEnd(20)}0000700005${value}F00007\r\n`;
  const text =
    vertex('DOL', '-00000125000000') + vertex('PTX', '+00000057812000') + vertex('NEW', '+00000010000000');
  const expected = ['DOL', 'PTX', 'NEW'].map(
    (curve, index) =>
      `B3 CURVE-${curve} 2025-02-11 2025-02-18 ${['RATE -12.5', 'PRICE 5.7812', 'LEVEL 1'][index]} TERM 5`,
  );

  it('tells rates from prices, and builds nothing on a curve that it does not know', async () => {
    expect(await figuresIn(text)).toEqual(expected);
  });

  it('is read from a self-extracting zip, whether or not its offsets count the program', async () => {
    const program = Buffer.concat([Buffer.from('MZ'), Buffer.alloc(500)]);
    const plain = zip({ 'TaxaSwap.txt': text });
    const shifted = Buffer.from(plain);
    for (const at of [plain.lastIndexOf('PK\x01\x02') + 42, plain.lastIndexOf('PK\x05\x06') + 16])
      shifted.writeUInt32LE(plain.readUInt32LE(at) + program.length, at);
    for (const inner of [plain, shifted])
      expect(
        await figuresIn(zip({ 'TS250211.ex_': Buffer.concat([program, inner, Buffer.alloc(9)]) })),
      ).toEqual(expected);
  });

  it('is refused when cut inside a line', async () => {
    await expect(readAll(text.slice(0, -12))).rejects.toThrow(/line 3: it has 62 of 72 columns/);
  });
});

describe.skipIf(noReference)("B3's own files", () => {
  const read = (file) => readAll(referenceBytes(`data/b3/${file}`));
  const find = (records, key, more = {}) =>
    records.find((record) =>
      Object.entries({ key, ...more }).every(([name, value]) => record[name] === value),
    )?.figures;

  it('the price report of 2018-01-02', async () => {
    const { records } = await read('price-report/BVBG086-2018-01-02.xml.gz');
    expect(find(records, 'DI1F19')).toMatchObject({
      SETTLEMENT: '93677.51',
      RATE: '6.805',
      PREVIOUS: '93621.11',
      ADJUSTMENT: '56.4',
    });
    expect(find(records, 'PETR4')).toMatchObject({
      CLOSE: '16.55',
      BID: '16.53',
      TRADES: '40660',
      VOLUME: '549628149',
    });
    // Quoted at 0.10 a thousand.
    expect(find(records, 'FNAM11').CLOSE).toBe('0.0001');
    expect(find(records, 'PETR4T')).toBeUndefined();
    expect(new Set(records.map(({ date }) => date))).toEqual(new Set(['2018-01-02']));
  });

  it('the last of the three snapshots of 2021-04-23', async () => {
    const { records } = await read('price-report/PR210423.zip');
    expect(records.filter(({ key }) => key === 'DI1F22').map(({ figures }) => figures)).toMatchObject([
      { SETTLEMENT: '96898.12', RATE: '4.615' },
    ]);
    expect(find(records, 'AAPL34').CLOSE).toBe('74.21');
  });

  it.each(['230202', '231222', '240426', '250203', '260112'])(
    'SPRD%s, whose DI1 prices follow from their rates',
    async (day) => {
      const { records } = await read(`price-report/SPRD${day}.zip`);
      const date = day.replace(/(..)(..)(..)/, '20$1-$2-$3');
      const year = Number(day.slice(0, 2)) + 1;
      const { SETTLEMENT, RATE } = find(records, `DI1N${year}`, { date });
      const calendar = calendarAsOf('NATIONAL', date);
      const days = calendar.businessDays(date, calendar.following(`20${year}-07-01`));
      expect(Number(SETTLEMENT).toFixed(2)).toBe((1e5 / (1 + RATE / 100) ** (days / 252)).toFixed(2));
    },
  );

  it('indexes and BDRs', async () => {
    const { records } = await read('price-report/IR210423.zip');
    expect(find(records, 'INDEX-BDRX', { date: '2021-04-23' }).LEVEL).toBe('13401.18');
    expect(find(records, 'IBOV').LEVEL).toBe('120530.06');
    expect(find(records, 'A1AP34')).toEqual({ REFERENCE: '68.93' });
  });

  it.each([
    ['2014-12-12', 32151, '11.59', '-124.51', '2.6558'],
    ['2019-09-10', 28572, '5.9', '-291.38', '4.1108'],
  ])(
    'TaxaSwap of %s, whose every count of business days is ours',
    async (date, lines, pre, coupon, dollar) => {
      const { records } = await read(`curves/TaxaSwap-${date}.txt`);
      expect(records).toHaveLength(lines);
      expect([
        find(records, 'CURVE-PRE').RATE,
        find(records, 'CURVE-DOL').RATE,
        find(records, 'CURVE-PTX').PRICE,
      ]).toEqual([pre, coupon, dollar]);
      const calendar = calendarAsOf('NATIONAL', date);
      expect(
        records
          .filter(({ period, figures }) => calendar.businessDays(date, period) !== Number(figures.TERM))
          .map(shown),
      ).toEqual([]);
    },
  );

  it('SupVol', async () => {
    const { records } = await read('options/SupVol-2014-08-12.txt');
    expect(records).toHaveLength(873);
    expect(shown(records[2])).toBe('B3 VOL-BGI 2014-08-12 2014-09-30 D1 VOLATILITY 9.6 TERM 35');
    expect(new Set(records.map(({ key, period, qualifier }) => key + period + qualifier)).size).toBe(873);
  });

  it('Indic', async () => {
    expect((await read('Indic-2014-12-12.txt')).records.map(shown)).toEqual(
      expect.arrayContaining([
        'B3 CDI 2014-12-11 RATE 11.59',
        'B3 SELIC 2014-12-12 RATE 11.65',
        'B3 PTAX-USD 2014-12-12 ASK 2.6558',
        'B3 PTAX-USD 2014-12-12 BID 2.6552',
        'B3 SPOT-USD 2014-12-12 PRICE 2.6627',
        'B3 SPOT-USD-CLEAN 2014-12-12 PRICE 2.6645',
        'B3 IDI 2014-12-12 LEVEL 173700.94',
        'B3 IDI2003 2014-12-12 LEVEL 427786.9',
        'B3 IBOV 2014-12-12 LEVEL 48001',
        'B3 INDEX-IPCA-PRO-RATA 2014-12-12 LEVEL 4027.416',
        'B3 TR 2014-12-01 RATE 0.1053',
        'B3 TR 2014-11-13 RATE 0.1007',
      ]),
    );
  });
});
