import { describe, expect, it } from 'vitest';
import { svenssonRate } from '../../src/market/curves/svensson.js';
import { shown } from '../support/files.js';
import { readAll } from '../support/market.js';
import { noReference, referenceBytes } from '../support/reference.js';

describe("ANBIMA's curves", () => {
  // Invented figures.
  const text = [
    '11/02/2025;Beta 1;Beta 2;Beta 3;Beta 4;Lambda 1;Lambda 2',
    'PREFIXADOS;0,14;-8,5E-03;0,01;0,02;1,125;0,3',
    '',
    'Vertices;ETTJ IPCA;ETTJ PREF',
    '21;7,500;13,25',
    '1.008;7,25;',
    '',
    'Erro Título a Título',
  ].join('\r\n');

  it('gives parameters, and vertices at their dates', async () => {
    const { records } = await readAll(text);
    expect(records.slice(0, 6).map(({ figures }) => figures.PARAMETER)).toEqual([
      '0.14',
      '-0.0085',
      '0.01',
      '0.02',
      '1.125',
      '0.3',
    ]);
    expect(shown(records[6])).toBe('ANBIMA CURVE-IPCA 2025-02-11 2025-03-14 RATE 7.5 TERM 21');
    expect(records.slice(7).map(({ figures }) => figures)).toEqual([
      { RATE: '13.25', TERM: '21' },
      { RATE: '7.25', TERM: '1008' },
    ]);
  });

  it('is refused when cut off', async () => {
    await expect(readAll(text.slice(0, text.indexOf('7,25') + 3))).rejects.toThrow(/cut off/);
  });

  it.skipIf(noReference).each([
    ['CurvaZero_23112017.csv', '2017-11-23', '0.107516198958414'],
    ['CurvaZero_20032026.csv', '2026-03-20', '0.136522664032213'],
    ['CurvaZero_30102026.txt', '2026-10-30', '0.142491520352952'],
  ])('%s: the parameters give back every printed vertex', async (file, date, beta) => {
    const { records } = await readAll(referenceBytes(`data/anbima/ettj/${file}`));
    expect(shown(records[0])).toBe(`ANBIMA SVENSSON-PRE ${date} BETA1 PARAMETER ${beta}`);
    for (const name of ['PRE', 'IPCA']) {
      const parameters = Object.fromEntries(
        records
          .filter(({ key }) => key === `SVENSSON-${name}`)
          .map(({ qualifier, figures }) => [qualifier, Number(figures.PARAMETER)]),
      );
      const vertices = records.filter(({ key }) => key === `CURVE-${name}`).map(({ figures }) => figures);
      expect(vertices.length).toBeGreaterThan(15);
      expect(
        vertices.map(({ TERM }) => Math.trunc(svenssonRate(parameters, TERM / 252) * 1e4) / 1e4),
      ).toEqual(vertices.map(({ RATE }) => Number(RATE)));
    }
  });
});

describe("ANBIMA's holidays", () => {
  const OF_2025 = '01/01 03/03 04/03 18/04 21/04 01/05 19/06 07/09 12/10 02/11 15/11 20/11 25/12'.split(' ');
  const sheet = (days) =>
    ['Data;Feriado', ...days.map((day) => `${day}/2025;Feriado`), 'Fonte: teste;'].join('\n');
  const changesIn = async (days) =>
    ((await readAll(sheet(days), { date: '2025-02-11' })).calendarExceptions ?? []).map(
      ({ date, isBusinessDay, knownFrom }) => `${date} ${isBusinessDay} ${knownFrom}`,
    );

  it('turns the days that differ into exceptions, known from the date of the import', async () => {
    expect(await changesIn([...OF_2025.filter((day) => day !== '19/06'), '13/08'])).toEqual([
      '2025-08-13 false 2025-02-11',
      '2025-06-19 true 2025-02-11',
    ]);
  });

  it('will not change the calendar without a date', async () => {
    await expect(readAll(sheet([...OF_2025, '13/08']))).rejects.toThrow(
      /2025-08-13 becomes a holiday.*give the import a date/,
    );
  });

  it('reopens nothing for an extract, or for a sheet older than Black Consciousness Day', async () => {
    expect(await changesIn(['13/08'])).toEqual(['2025-08-13 false 2025-02-11']);
    expect(await changesIn(OF_2025.filter((day) => day !== '20/11'))).toEqual([]);
  });

  it.skipIf(noReference)('agrees with our rules from 2001 to 2099', async () => {
    const { warnings } = await readAll(referenceBytes('data/anbima/feriados_nacionais.xls'));
    expect(warnings).toEqual(['its 1263 holidays agree with the calendar']);
  });
});
