import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readDay } from '../../src/formats/tables/dates.js';
import { readNumber } from '../../src/formats/tables/numbers.js';
import { readAll } from '../support/market.js';

const HEADER = 'fund,date,instrument,quantity,quotas_outstanding,cash';

async function statementsIn(text, options = {}) {
  const { holdings } = await readAll(text, options);
  return holdings.map(
    ({ fund, date, quotasOutstanding, cash, positions }) =>
      `${fund} ${date} ${quotasOutstanding} ${cash} ${positions.map(({ instrument, quantity }) => `${instrument}×${quantity}`)}`,
  );
}

describe('a table of holdings', () => {
  const expected = ['A 2025-02-11 1000000 1234.56 PETR4×1500,VALE3×-20'];

  it.each([
    ['plain', `${HEADER}\nA,2025-02-11,PETR4,1500,1000000,1234.56\nA,2025-02-11,VALE3,-20,,\n`],
    [
      'in Portuguese',
      'Carteira de fevereiro\n\nFundo;Data;Ativo;Quantidade;Cotas;Caixa\nA;11/02/2025;PETR4;1.500;1.000.000;R$ 1.234,56\n;;;;;\nA;11/02/2025;VALE3;(20);1.000.000;\n',
    ],
    [
      'quoted',
      `${HEADER.toUpperCase()}\n"A",45699,"PETR4","1,500","1,000,000","1,234.56"\nA, 11-fev-2025, VALE3, -20\n`,
    ],
  ])('reads %s', async (_, text) => {
    expect(await statementsIn(text)).toEqual(expected);
  });

  it('takes the day of the import when it has no date column', async () => {
    expect(
      await statementsIn('fund;instrument;quantity;quotas\nA;PETR4;1;2', { date: '2025-02-11' }),
    ).toEqual(['A 2025-02-11 2 0 PETR4×1']);
  });

  it.each([
    ['A,2025-02-11,PETR4,1.500,1000,0', /line 2: quantity: "1.500" is ambiguous/],
    ['A,02/13/2025,PETR4,1,1000,0', /line 2: date: .* has the month first/],
    ['A,11/02/25,PETR4,1,1000,0', /write the year in full/],
    ['A,2025-02-11,PETR4,1,1000,12,50', /line 2: it has more cells/],
    ['A,2025-02-11,PETR4,1.23457E+11,1000,0', /shortened by a spreadsheet/],
    ['A,2025-02-11,PETR4,,1000,0', /line 2: quantity is empty/],
    ['A,2025-02-11,PETR4,1,,0', /no row gives quotas_outstanding/],
    ['A,2025-02-11,PETR4,1,1000,5\nA,2025-02-11,VALE3,1,1000,6', /line 3: cash is 6 here but 5 above/],
    ['A,2025-02-11,"PETR4,1,1000,0', /line 2: a quotation mark/],
  ])('refuses %s', async (rows, message) => {
    await expect(readAll(`${HEADER}\n${rows}`)).rejects.toThrow(message);
  });
});

it('numbers and days read back from how each locale writes them', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: -1e12, max: 1e12 }),
      fc.constantFrom('pt-BR', 'en-US'),
      fc.integer({ min: 0, max: 40_000 }),
      (centavos, locale, days) => {
        const written = (centavos / 100).toLocaleString(locale, { minimumFractionDigits: 2 });
        expect(readNumber(written, undefined).times(100).toNumber()).toBe(centavos);
        const instant = new Date(days * 86_400_000);
        for (const dateStyle of locale === 'pt-BR' ? ['short', 'medium', 'long'] : ['medium', 'long']) {
          expect(readDay(instant.toLocaleDateString(locale, { dateStyle, timeZone: 'UTC' }))).toBe(
            instant.toISOString().slice(0, 10),
          );
        }
      },
    ),
  );
});

it('takes a space within a number only between thousands', () => {
  expect(readNumber('R$ -1\u00a0234 567,89', undefined).toFixed()).toBe('-1234567.89');
  for (const cell of ['980 58076', '14\t714', '12 5', '0 125', '1, 5', '10\n200'])
    expect(() => readNumber(cell, ',')).toThrow('expected a number');
});
