import { readFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { ownBooks } from '../../src/demo/books/own-books.js';
import { federalBonds } from '../../src/demo/federal-bonds.js';
import { marketData } from '../../src/demo/market.js';
import { shares } from '../../src/demo/shares.js';
import { useApp } from '../support/app.js';
import { readAll } from '../support/market.js';

const app = useApp();
const DAY = '2026-06-12';
const example = (name) => readFileSync(new URL(`../../examples/${name}`, import.meta.url));

beforeAll(async () => {
  for (const part of [federalBonds, shares, marketData, ownBooks]) await part.load(app.database);
}, 120_000);

it('publishes the demo’s class with its subclasses and investors', async () => {
  const { fund } = await app.api.query(
    '{ fund(code: "CEDRO") { quota { date valuation { books { investors subclasses { code } } } } quotas(first: 1) { nodes { valuation { warnings } } } } }',
  );
  expect(fund.quota).toEqual({
    date: DAY,
    valuation: { books: { investors: 4, subclasses: [{ code: 'VAREJO' }, { code: 'INSTITUCIONAL' }] } },
  });
  expect(fund.quotas.nodes).toEqual([{ valuation: { warnings: [] } }]);
});

it('books the example once, however often it is imported', async () => {
  expect(await app.api.upload('bookings.csv', example('bookings.csv'))).toMatchObject({
    format: 'bookings',
    recorded: 3,
  });
  expect(await app.api.upload('bookings.csv', example('bookings.csv'))).toMatchObject({ recorded: 0 });
  expect(
    (await app.api.valuation('CEDRO', DAY, 'books { postings { amount } flows { investor amount } }')).books,
  ).toEqual({
    postings: [{ amount: '-46575' }, { amount: '-18.4' }, { amount: '-1250.75' }],
    flows: [{ investor: 'HELENA', amount: '25000.5' }],
  });
});

it('knows rows without keys by their content, and keeps two that are alike', async () => {
  const row = 'cedro;11/06/2026;Despesa;1.234,50;Cartório\n';
  const table = (count) => `Fundo;Data;Operação;Valor;Histórico\n${row.repeat(count)}`;
  expect(await app.api.upload('a.csv', table(2))).toMatchObject({ recorded: 2 });
  expect(await app.api.upload('b.csv', table(3))).toMatchObject({
    recorded: 1,
    warnings: [expect.stringContaining('2 of')],
  });
  expect((await app.api.upload('c.csv', table(4).replace('11/06', '13/06'))).message).toMatch(
    'line 2: 2026-06-13 is not a business day',
  );
});

it('reads the events of one ex-date together', async () => {
  const { facts } = await readAll(example('corporate-events.csv'));
  expect(facts).toMatchObject([
    {
      key: 'DEMO3',
      effectiveFrom: '2026-06-15',
      body: [
        { kind: 'INTEREST_ON_CAPITAL', amount: '0.18' },
        { kind: 'BONUS', shares: '1', per: '10' },
      ],
    },
  ]);
});
