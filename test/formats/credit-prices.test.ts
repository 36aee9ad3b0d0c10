import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readAll } from '../support/market.js';
import { noReference, referenceBytes } from '../support/reference.js';
import '../support/seed.js';

const read = (file) => readAll(referenceBytes(`data/${file}`), { name: file.split('/').at(-1) });
const recordOf = ({ records }, key, date = undefined) =>
  records.find((record) => record.key === key && (date ?? record.date) === record.date);
const termsOf = ({ recognised }, code) => recognised.find((paper) => paper.code === code).terms;

describe.skipIf(noReference)("the publishers' credit files", () => {
  it("reads ANBIMA's debentures of 2025, dated by the file's name", async () => {
    const file = await read('anbima/debentures/db250211.txt');
    expect(file.format).toBe('anbima-debentures');
    expect(recordOf(file, 'AALM12')).toMatchObject({ source: 'ANBIMA', date: '2025-02-11', line: 4 });
    expect(recordOf(file, 'AALM12').figures).toEqual({
      RATE: '1.4633',
      PRICE: '1044.107358',
      PAR_PERCENT: '100.4049',
      DURATION: '756.71',
      BID: '1.6',
      ASK: '1.3206',
    });
    expect(termsOf(file, 'AALR13')).toMatchObject({
      kind: 'DEBENTURE',
      issuer: 'CENTRO DE IMAGEM DIAGNOSTICOS S/A',
      maturity: '2027-10-04',
      index: 'CDI',
      quoting: 'SPREAD',
    });
    expect(file.recognised.filter(({ terms }) => !terms.index)).toEqual([]);
  });

  it('reads those of 2021, where a rate can come without a PU', async () => {
    const file = await read('anbima/debentures/db210420.txt');
    expect(recordOf(file, 'ALSCA0').figures).toEqual({ RATE: '123.862', BID: '125.7619', ASK: '122.785' });
    expect(recordOf(file, 'VRDN12')).toMatchObject({ date: '2021-04-20', figures: { PRICE: '1070.533245' } });
    expect(termsOf(file, 'BRML17').quoting).toBe('PERCENT_OF_INDEX');
    expect(file.recognised.filter(({ terms }) => !terms.index)).toEqual([]);
  });

  it('reads every sheet of the workbook', async () => {
    const file = await read('anbima/debentures/d26mar20.xls');
    expect(new Set(file.records.map(({ date }) => date))).toEqual(new Set(['2026-03-20']));
    const prices = ['BHIAA0', 'AALM12', 'CVRDA6', 'XNGU17', 'VERO23'].map(
      (code) => recordOf(file, code).figures.PRICE,
    );
    expect(prices).toEqual(['0.296643', '1092.952698', '42.57145', '1062.562356', '922.517587']);
    expect(termsOf(file, 'VERO23').index).toBe('FIXED');
    expect(recordOf(file, 'AALR13')).toBeUndefined();
  });

  it('reads CRIs and CRAs under their debtor, for one day or several', async () => {
    const day = await read('anbima/cri-cra/cri-cra-2026-05-21.csv');
    expect(recordOf(day, 'CRA019003V2').figures).toEqual({ PRICE: '431.30861594', PAR_PERCENT: '42.26' });
    expect(termsOf(day, '24D2765715')).toMatchObject({ kind: 'CRI', issuer: 'CYRELA BRAZIL REALTY S.A.' });
    const week = await read('anbima/cri-cra/cri-cra-2026-05-18-to-22.csv');
    expect(new Set(week.records.map(({ date }) => date)).size).toBe(5);
    expect(recordOf(week, 'CRA024004H7', '2026-05-22').figures).toMatchObject({
      RATE: '101.5654',
      PRICE: '1009.64246478',
    });
  });

  it("reads SND's trades", async () => {
    const file = await read('snd/trades-2025-01-02-to-02-11.csv');
    expect(file.records).toHaveLength(16948);
    expect(recordOf(file, 'AEAB11', '2025-02-11')).toMatchObject({
      source: 'SND',
      qualifier: 'TRADES',
      figures: {
        AVERAGE: '1049.568488',
        QUANTITY: '283',
        TRADES: '10',
        VOLUME: '297027.88',
        PAR_PERCENT: '90.04',
      },
    });
    expect(file.recognised.find(({ code }) => code === 'AEAB11').isin).toBe('BRAEABDBS007');
  });
});

describe("ANBIMA's debenture layout", () => {
  const HEADER = 'Código@Nome@Repac./  Venc.@Índice/ Correção@Taxa Indicativa@PU@Duration\n';
  const text = (rate = '1,25', pu = '1003,5') =>
    `${HEADER}DEMO11@DEMO S/A (*)@15/05/2030@DI + 1,5%@${rate}@${pu}@700\n`;

  it("takes the import's date when the name has none, and never guesses one", async () => {
    expect((await readAll(text(), { date: '2025-02-11' })).records[0].date).toBe('2025-02-11');
    expect((await readAll(text(), { name: 'downloads/DB250211 (1).txt' })).records[0].date).toBe(
      '2025-02-11',
    );
    await expect(readAll(text())).rejects.toThrow('holds no date');
    await expect(readAll(text(), { name: 'db250211.txt', date: '2025-02-12' })).rejects.toThrow(
      'its name says 2025-02-11',
    );
    await expect(readAll(text(), { name: 'db250209.txt' })).rejects.toThrow('not a business day');
  });

  it('refuses a line that is cut off', async () => {
    await expect(readAll(text().slice(0, -7), { name: 'db250211.txt' })).rejects.toThrow(/line 2: .*cut off/);
  });

  it('gives back any rate and PU, even one that looks like thousands', async () => {
    const units = fc.integer({ min: 1, max: 99_999_999 });
    await fc.assert(
      fc.asyncProperty(units, units, async (a, b) => {
        const [rate, pu] = [String(a / 1e4), String(b / 1e3)];
        const { records } = await readAll(text(rate.replace('.', ','), pu.replace('.', ',')), {
          date: '2025-02-11',
        });
        expect(records[0].figures).toMatchObject({ RATE: rate, PRICE: pu });
      }),
      { numRuns: 40 },
    );
  });
});

describe('tables of trades and ratings', () => {
  it('refuse a quantity whose thousands would pass for decimals', async () => {
    const text =
      'Data\tEmissor\tCódigo do Ativo\tQuantidade\tNúmero de Negócios\tPU Médio\n2/1/2025\tDEMO\tDEMO11\t19,646\t3\t830,48\n';
    await expect(readAll(text)).rejects.toThrow('line 2: the quantity "19,646" is not whole');
  });

  it('know a trade by its number, however a spreadsheet wrote it', async () => {
    const { records } = await readAll(
      'data;ativo;negócio;quantidade;pu;contrapartes\n10/02/2025;demo11;8841,0;500;1.012,35;Extragrupo\n',
    );
    expect(records).toMatchObject([
      { key: 'DEMO11', qualifier: 'TRADE 8841 BETWEEN', figures: { AVERAGE: '1012.35', VOLUME: '506175' } },
    ]);
  });

  it('know an agency however it is spaced, and refuse two grades for one day', async () => {
    const text =
      'date,issuer,agency,rating\n2025-01-02,Demo,Agency One,AA\n2025-01-02,Demo,agency\u00a0one,A\n';
    await expect(readAll(text)).rejects.toThrow('line 3: it contradicts line 2');
  });
});
