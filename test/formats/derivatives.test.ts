import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { instrumentFromCode } from '../../src/instruments/instrument.js';
import { marketOf, priceIn, readAll } from '../support/market.js';
import { noReference, referenceBytes } from '../support/reference.js';

const premiumLine = (series, expiry, strike, premium, decimals) =>
  `0000010010120250310${series}${expiry}${String(strike).padStart(15, '0')}${String(premium).padStart(15, '0')}${decimals}\r\n`;

describe("B3's reference premiums", () => {
  const FILE =
    premiumLine('DOL3AAAACE', '20250401', 5900000, 41250, 3) +
    premiumLine('ICF4BBBBVA', '20250411', 40050, 1234, 2) +
    premiumLine('DOL3CCCCCE', '20250314', 5900000, 7000, 3);

  it('go under the ticker that holds their terms, or else under their series', async () => {
    const { records, warnings } = await readAll(FILE);
    expect(records.map(({ key, date, figures }) => [key, date, figures.PREMIUM])).toEqual([
      ['DOLJ25C005900', '2025-03-10', '41.25'],
      ['ICFK25P040050', '2025-03-10', '12.34'],
      ['DOL-CCCC', '2025-03-10', '7'],
    ]);
    expect(warnings).toEqual([expect.stringContaining('DOL')]);
    expect(priceIn(marketOf(records), 'DOLJ25C005900', '2025-03-10').value.toFixed()).toBe('2062.5');
  });

  it('are refused when cut within a line', async () => {
    await fc.assert(
      fc.asyncProperty(fc.nat(2), fc.integer({ min: 1, max: 67 }), async (line, column) => {
        await expect(readAll(FILE.slice(0, 70 * line + column))).rejects.toMatchObject({
          errorCode: 'UNREADABLE_FILE',
        });
      }),
    );
  });

  it.skipIf(noReference)(
    "of a real day all have B3's own expiry and style, where a ticker is known",
    async () => {
      const bytes = referenceBytes('data/b3/options/Premio-2014-12-12.txt');
      const [{ records }, lines] = [await readAll(bytes), bytes.toString().split('\r\n')];
      expect(new Set(records.map(({ key }) => key)).size).toBe(3912);
      expect([
        ...new Set(records.filter(({ key }) => key.includes('-')).map(({ key }) => key.slice(0, 3))),
      ]).toEqual(['ACF', 'D14', 'ETH', 'IND', 'KFE', 'OZ1', 'SFI']);
      expect(
        records.filter(
          ({ key, line }) =>
            !key.includes('-') && instrumentFromCode(key).terms.style[0] !== lines[line - 1][28],
        ),
      ).toEqual([]);
    },
  );
});

describe("B3's equity premiums", () => {
  const FILE = '20250310\r\nTESTD300;C;A;20250417;29.875;1.42;31.5\r\nIBOVP120;V;E;20250416;120000;850;0\r\n';

  it('give premiums, volatilities and the options on shares', async () => {
    const { records, recognised } = await readAll(FILE);
    expect(records.map(({ key, date, figures }) => [key, date, figures])).toEqual([
      ['TESTD300', '2025-03-10', { PREMIUM: '1.42', VOLATILITY: '31.5' }],
      ['IBOVP120', '2025-03-10', { PREMIUM: '850' }],
    ]);
    expect(recognised).toMatchObject([
      {
        code: 'TESTD300',
        terms: { right: 'CALL', style: 'AMERICAN', strike: '29.875', expiry: '2025-04-17' },
      },
    ]);
    expect(await readAll(FILE.replaceAll('.', ',').replace('\r\n', ';;;;;;\r\n'))).toEqual(
      await readAll(FILE),
    );
  });

  it.each([
    [';850;0', ';850', 'line 3: it has 6 of 7 cells'],
    ['1.42', '-1.42', 'line 2: PREMIUM cannot be negative'],
    [';V;', ';X;', 'line 3: expected C or V'],
  ])('are refused with %s as %s', async (good, bad, message) => {
    await expect(readAll(FILE.replace(good, bad))).rejects.toThrow(message);
  });
});

describe.skipIf(noReference)("COTAHIST's options", () => {
  const read = (file) => readAll(referenceBytes(`data/b3/cotahist/${file}`));

  it('are recognised, and priced at their close', async () => {
    const { records, listings } = await read('COTAHIST_D08112024.ZIP');
    const termsOf = (ticker) => listings.find(({ code }) => code === ticker).terms;
    expect(termsOf('PETRW385')).toMatchObject({
      underlying: 'BRPETRACNOR9',
      right: 'PUT',
      style: 'EUROPEAN',
      strike: '37.51',
      expiry: '2024-11-14',
    });
    expect(termsOf('IBOVA112')).toMatchObject({ underlying: 'IBOV', strike: '112000', pointValue: '1' });
    expect([termsOf('BRAVC266').style, termsOf('BRAVW266').style]).toEqual(['AMERICAN', 'EUROPEAN']);
    const price = priceIn(marketOf(records, { instruments: listings }), 'MRFGK155', '2024-11-08');
    expect([price.value.toFixed(), price.method]).toEqual(['0.35', 'option-close']);
  });

  it('have a strike for one share when quoted by the thousand', async () => {
    const { listings } = await read('DemoCotacoesHistoricas12022003.txt');
    expect(listings.find(({ code }) => code === 'ACESB9').terms.strike).toBe('0.0008');
  });
});

describe('a table of options', () => {
  it('gives every kind of term', async () => {
    const { instruments } = await readAll(
      readFileSync(new URL('../../examples/options.csv', import.meta.url)),
    );
    expect(instruments.map(({ terms }) => terms)).toMatchObject([
      { right: 'PUT', listed: true },
      { start: '2026-05-29', barrier: { kind: 'UP_OUT', level: '40', rebate: '0.25' } },
      {
        underlyingKind: 'CURRENCY',
        limit: '5.75',
        averagingDates: ['2026-07-31', '2026-08-31', '2026-09-30'],
      },
      {
        autocalls: [
          { date: '2026-11-30', trigger: '34', amount: '2.5' },
          { date: '2027-02-26', trigger: '34', amount: '3.75' },
        ],
      },
    ]);
  });

  it('may be in Portuguese, and names each bad line', async () => {
    const file =
      'Código;Ativo objeto;Tipo de opção;Preço de exercício;Vencimento;Barreira\nA1;ibov;Venda;130.500,5;17/12/2025;\n';
    expect((await readAll(file)).instruments[0].terms).toMatchObject({
      underlyingKind: 'INDEX',
      right: 'PUT',
      strike: '130500.5',
      expiry: '2025-12-17',
    });
    await expect(
      readAll(`${file}A2;IBOV;Compra;0;17/12/2025;\nA3;IBOV;Compra;1;17/12/2025;5\n`),
    ).rejects.toMatchObject({
      details: ['line 3: the strike must be above zero, got 0', 'line 4: barrier_kind is empty'],
    });
  });
});
