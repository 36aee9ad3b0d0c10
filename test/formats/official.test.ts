import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fileFromBytes } from '../../src/formats/input/input-file.js';
import { annualRate } from '../../src/formats/official/sgs-series.js';
import { linesOf } from '../../src/formats/read-file.js';
import { ptax } from '../../src/market/indexes/currency.js';
import { indexNumber, runningMonthGrowth } from '../../src/market/indexes/monthly.js';
import { Decimal } from '../../src/math/decimal.js';
import { batchesOf, recordsOf, warningsOf, zip } from '../support/files.js';
import { figure, marketOf } from '../support/market.js';
import { bulletin, ptaxReply, sgsReply, sidraReply } from '../support/publishers.js';
import { noReference, referenceBytes, referenceRows } from '../support/reference.js';

const published = (file) => recordsOf(referenceBytes(`data/${file}`), { name: file.split('/')[1] });
const brief = ({ key, date, figures }) => [key, date, figures];

describe.skipIf(noReference)("the publishers' own files", () => {
  it.each([
    ['bcb/bcdata.sgs.12.json', 'CDI', 'cdi', 2508, '2016-05-25', '14.13'],
    ['bcb/bcdata.sgs.11.csv', 'SELIC', 'selic', 249, '2023-01-02', '13.65'],
  ])('%s gives the annual rate of every day', async (file, key, series, count, first, rate) => {
    const annual = new Map(
      referenceRows(`data/series/${series}.csv`).map((row) => [row.date, row.annual_percent]),
    );
    const records = await published(file);
    expect(records).toHaveLength(count);
    expect(brief(records[0])).toEqual([key, first, { RATE: rate }]);
    expect(records.filter(({ date, figures }) => Number(annual.get(date)) !== Number(figures.RATE))).toEqual(
      [],
    );
  });

  it("reads IPCA's monthly changes as a backfill", async () => {
    const records = await published('bcb/bcdata.sgs.433.csv');
    expect(records).toHaveLength(180);
    expect(records.at(-5)).toEqual({
      ...{ source: 'BCB', key: 'IPCA', date: '2024-08-01', period: '2024-08-01' },
      ...{ qualifier: '', figures: { CHANGE: '-0.02' }, line: 177 },
    });
  });

  it('gives the same dollar from SGS and from PTAX', async () => {
    const bulletins = await published('bcb/CotacaoMoedaPeriodo_USD_202603.json');
    expect(brief(bulletins[1])).toEqual(['PTAX-USD', '2026-03-03', { BID: '5.2864', ASK: '5.287' }]);
    expect((await published('bcb/sgs_1_202603.excerpt.json')).map(brief)).toEqual(
      bulletins.map(({ key, date, figures }) => [key, date, { ASK: figures.ASK }]),
    );
  });

  it.each([
    ['EUR', { BID: '6.0725', ASK: '6.0742' }, 4],
    ['JPY', { BID: '0.03296', ASK: '0.03297' }, 5],
  ])("crosses %s's parity back into its published rate", async (currency, first, decimals) => {
    const records = await published(`bcb/CotacaoMoedaPeriodo_${currency}_202603.json`);
    const rates = records.filter(({ key }) => key === `PTAX-${currency}`);
    expect(rates).toHaveLength(5);
    expect(rates[0].figures).toEqual(first);
    const market = marketOf([
      ...records.filter(({ key }) => key === `PARITY-${currency}`),
      ...(await published('bcb/CotacaoMoedaPeriodo_USD_202603.json')),
    ]);
    for (const { date, figures } of rates)
      expect(ptax(market, currency, date).toDecimalPlaces(decimals, Decimal.ROUND_HALF_UP).toFixed()).toBe(
        figures.ASK,
      );
  });

  it("reads IBGE's index numbers", async () => {
    expect((await published('ibge/sidra_1737_v2266.excerpt.json')).map(brief)).toEqual([
      ['IPCA', '2026-07-01', { INDEX: '7657.73' }],
      ['IPCA', '2026-08-01', { INDEX: '7633.23' }],
      ['IPCA', '2026-09-01', { INDEX: '7695.82' }],
    ]);
  });

  it('says what the two error replies are', async () => {
    await expect(published('bcb/sgs_11_error_406.json')).rejects.toThrow(
      /central bank's error reply.*ten years/,
    );
    await expect(published('ibge/sidra_1737_header_only.json')).rejects.toThrow(
      /IBGE's reply.*a header and no figure/,
    );
  });

  it.each([
    ['200501', 7, 2, ['00000432000100', '2005-01-03', { QUOTA: '17.695888', NAV: '85482225.37' }]],
    ['202101', 20, 7, ['00017024000153', '2021-01-11', { QUOTA: '27.5045147', NAV: '1091741.25' }]],
    ['202609.excerpt', 20, 7, ['09613232000190', '2026-09-01', { QUOTA: '-0.9706394', NAV: '-17498914.54' }]],
    [
      '202609.excerpt',
      20,
      11,
      ['00888897000131/MZMRC1747322915', '2026-09-01', { QUOTA: '72.969806385874', NAV: '700081238.2' }],
    ],
  ])("reads CVM's layout of %s", async (month, count, line, expected) => {
    const records = await published(`cvm/inf_diario_fi_${month}.csv`);
    expect(records).toHaveLength(count);
    expect(brief(records.find((record) => record.line === line))).toEqual(expected);
  });
});

describe('SGS', () => {
  const read = (series, points) => recordsOf(sgsReply(points), { name: `bcdata.sgs.${series}.json` });

  it('undoes the rounding of any annual rate to a daily one', () => {
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 9999 }), (hundredths) => {
        const daily = (((1 + hundredths / 10_000) ** (1 / 252) - 1) * 100).toFixed(6);
        expect(annualRate(new Decimal(daily)).times(100).toNumber()).toBe(hundredths);
      }),
    );
  });

  it.each([
    [12, '14.40', /item 1: 14.4 cannot be a percentage a day/],
    [4389, '0.0534', /cannot be a percentage a year/],
    [433, '0.5', /dated on the 1st/],
    [1, '0', /above zero/],
    [12, 'abc', /expected a decimal/],
    [99, '1', /series 99 is not one/],
    ['x', '1', /put the number in its name/],
  ])('refuses series %s holding %s', async (series, value, message) => {
    await expect(read(series, { '2025-02-11': value })).rejects.toThrow(message);
  });

  it('reads a CSV that a spreadsheet saved again, and asks for the number of a renamed one', async () => {
    const resaved = await recordsOf('Data,Valor,Nota\n2026-05-22,0.0534,ok\n', { name: 'SGS 12 (1).csv' });
    expect(resaved.map(brief)).toEqual([['CDI', '2026-05-22', { RATE: '14.4' }]]);
    await expect(recordsOf('"data";"valor"\r\n"22/05/2026";"0,0534"\r\n')).rejects.toThrow(
      /number in its name/,
    );
  });

  it('refuses a reply that is cut off', async () => {
    await expect(recordsOf(sgsReply({ '2025-02-11': '1' }).slice(0, -3), { name: 'sgs_1' })).rejects.toThrow(
      /cut off/,
    );
  });

  it('takes the TR of the whole month, of those that start on the 1st', async () => {
    const text = 'data;datafim;valor\n01/03/2025;30/03/2025;0,0900\n01/03/2025;01/04/2025;0,1092\n';
    expect((await recordsOf(text, { name: 'bcdata.sgs.226.csv' })).map(brief)).toEqual([
      ['TR', '2025-03-01', { RATE: '0.1092' }],
    ]);
  });

  it("shows a figure's own item as its line", async () => {
    const file = fileFromBytes('sgs_1', Buffer.from(sgsReply({ '2025-02-10': '5.1', '2025-02-11': '5.2' })));
    expect([...(await linesOf(file, null, [2]))]).toEqual([[2, '{"data":"11/02/2025","valor":"5.2"}']]);
  });
});

describe('PTAX', () => {
  const opening = bulletin('2025-02-11', 5.9, { tipoBoletim: 'Abertura' });
  const reply = ptaxReply([opening, bulletin('2025-02-11', 5.7)]);

  it('takes only the closing bulletin', async () => {
    expect((await recordsOf(reply, { name: 'ptax usd.json' })).map(({ figures }) => figures.ASK)).toEqual([
      '5.7',
    ]);
    await expect(recordsOf(ptaxReply([opening]), { name: 'USD' })).rejects.toThrow(/no closing bulletin/);
  });

  it("knows the dollar's own endpoint by its context", async () => {
    const { cotacaoCompra, cotacaoVenda, dataHoraCotacao } = opening;
    const text = ptaxReply([{ cotacaoCompra, cotacaoVenda, dataHoraCotacao }], 'CotacaoDolarPeriodo');
    expect(await recordsOf(text)).toMatchObject([{ key: 'PTAX-USD', figures: { ASK: '5.9' } }]);
  });

  it.each([
    [{ tipoBoletim: 'Final' }, /item 1: the bulletin type "Final"/],
    [{ dataHoraCotacao: '02/11/2025 13:05' }, /item 1: expected a day/],
  ])('refuses %o', async (changes, message) => {
    await expect(recordsOf(ptaxReply([bulletin('2025-02-11', 5, changes)]), { name: 'USD' })).rejects.toThrow(
      message,
    );
  });

  it('never guesses the currency', async () => {
    await expect(recordsOf(reply, { name: 'europe.json' })).rejects.toThrow(/does not say its currency/);
    await expect(recordsOf(reply, { name: 'EUR-USD.json' })).rejects.toThrow(/EUR or USD/);
    const euro = ptaxReply([bulletin('2025-02-11', 6, { paridadeVenda: 1.03 })]);
    await expect(recordsOf(euro, { name: 'USD.json' })).rejects.toThrow(/not the dollar's/);
  });
});

describe("a monthly index's release day", () => {
  // Invented: January grew by 1%, against a projection of 0.2%.
  const reply = sidraReply({ 202412: '7000', 202501: '7070', 202502: '...' });
  const projection = figure('ANBIMA', 'IPCA', 'PROJECTION', '2025-01-16', '0.2', '2025-01-01');
  const marketAfter = async (...names) =>
    marketOf([projection, ...(await Promise.all(names.map((name) => recordsOf(reply, { name })))).flat()]);
  const growths = (market) =>
    ['2025-02-10', '2025-02-11'].map((day) =>
      runningMonthGrowth(market, 'IPCA', '2025-01-01', day).value.toFixed(),
    );

  it('is not known from a backfill', async () => {
    expect(growths(await marketAfter('ipca.json'))).toEqual(['1.002', '1.002']);
  });

  it('is the day first seen, whatever is imported later', async () => {
    const market = await marketAfter('a_seen-2025-02-11.json', 'a_seen-2025-02-13.json', 'backfill.json');
    expect(growths(market)).toEqual(['1.002', '1.01']);
    expect(indexNumber(market, 'IPCA', '2025-01-01').date).toBe('2025-02-11');
    expect(indexNumber(market, 'IPCA', '2024-12-01').date).toBe('2024-12-01');
  });

  it('outlasts a backfill that corrects the value', async () => {
    const corrected = figure('IBGE', 'IPCA', 'INDEX', '2025-01-01', '7140', '2025-01-01');
    const seen = await recordsOf(reply, { name: 'seen-2025-02-11' });
    expect(growths(marketOf([projection, ...seen, corrected]))).toEqual(['1.002', '1.02']);
  });

  it('is not taken from a sighting months later', async () => {
    expect((await recordsOf(reply, { name: 'seen-2025-03-01' })).at(-1).date).toBe('2025-01-01');
  });
});

describe("CVM's daily report", () => {
  const HEADER = 'TP_FUNDO;CNPJ_FUNDO;DT_COMPTC;VL_QUOTA;VL_PATRIM_LIQ;NR_COTST';
  const row = (quota, nav = '100.00', cnpj = '11.222.333/0001-81') =>
    `FI;${cnpj};2025-02-11;${quota};${nav};1`;
  const report = (...rows) => [HEADER, ...rows, ''].join('\r\n');

  it('keeps every digit of any quota', async () => {
    await fc.assert(
      fc.asyncProperty(fc.bigInt(1n, 10n ** 20n), fc.constantFrom('', '-'), async (units, sign) => {
        const quota = new Decimal(`${sign}${units}e-12`);
        expect((await recordsOf(report(row(quota.toFixed(12)))))[0].figures.QUOTA).toBe(quota.toFixed());
      }),
    );
  });

  it('streams a zipped month, a few lines at a time', async () => {
    const rows = Array.from({ length: 20_000 }, (_, index) => row('1.5', '3.00', String(10 ** 13 + index)));
    const sizes = (await batchesOf(zip({ 'inf.csv': report(...rows) }))).map(({ records }) => records.length);
    expect(sizes.reduce((a, b) => a + b)).toBe(20_000);
    expect(Math.max(...sizes)).toBeLessThan(4000);
  });

  it('leaves out a zero quota, and what two reports of a day disagree on', async () => {
    const text = report(
      row('1.50'),
      row('1.5', '101.00'),
      row('0.000000000000', '0.00', '11.222.333/0002-62'),
    );
    expect((await recordsOf(text)).map(({ figures }) => figures)).toEqual([{ QUOTA: '1.5' }, { NAV: '0' }]);
    expect(await warningsOf(text)).toEqual([
      expect.stringMatching(/lines 2 and 3 disagree/),
      expect.stringMatching(/zero/),
    ]);
  });

  it.each([
    [row('17.695.888'), /line 3: VL_QUOTA: expected a number/],
    [row('1.5').replace('2025-02-11', '02/11/2025'), /line 3: expected a date/],
    [row('1,5'), /line 3: VL_QUOTA/],
    [row('1.5', '2.9E+11'), /line 3: VL_PATRIM_LIQ/],
    [row('1.5', '1', '432000100'), /line 3: expected a CNPJ/],
    [row('1.5').slice(0, -5), /line 3: .*cut off/],
  ])('refuses %s', async (bad, message) => {
    await expect(recordsOf(report(row('1.5'), bad))).rejects.toThrow(message);
  });
});
