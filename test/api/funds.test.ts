import { beforeAll, describe, expect, it } from 'vitest';
import { statementsOf, useApp } from '../support/app.js';
import { figure } from '../support/market.js';
import { DAY, federalFile, LFT, LTN, NTN_B, VNA_FILE } from '../support/samples.js';

const app = useApp();
const BONDS = { [LTN.code]: '7', [LFT.code]: '3', [NTN_B.code]: '-2' };

beforeAll(async () => {
  await app.api.upload('ms.txt', federalFile());
  await app.api.upload('vna.txt', VNA_FILE);
});

describe('a fund', () => {
  it('is found by code or by CNPJ, letters and all, and only once', async () => {
    expect(await app.api.createFund('Alpha', { cnpj: '12.ABC.345/01DE-35', name: 'Ações 100%' })).toEqual({
      code: 'Alpha',
      cnpj: '12ABC34501DE35',
    });
    expect(
      await app.api.query(
        '{ a: fund(code: "ALPHA") { code } b: fund(code: "12abc34501de-35") { code } c: fund(code: "none") { code } }',
      ),
    ).toEqual({ a: { code: 'Alpha' }, b: { code: 'Alpha' }, c: null });
    expect(await app.api.createFund('alpha')).toMatchObject({ errorCode: 'CONFLICT' });
    expect(await app.api.createFund('Other', { cnpj: '12ABC34501DE35' })).toMatchObject({
      errorCode: 'CONFLICT',
    });
  });

  it.each([{ cnpj: '12.ABC.345/01DE-36' }, { quotaDecimals: 40 }, { name: ' ' }, { name: 'a\u0000b' }])(
    'is refused with %o',
    async (settings) => {
      expect(await app.api.createFund('BAD', settings)).toMatchObject({ errorCode: 'INVALID_INPUT' });
    },
  );

  it('has a NAV and a quota, rounded as it says', async () => {
    const balances = { cash: '100.10', receivables: '20', payables: '5.05', quotasOutstanding: '7000' };
    await app.api.createFund('UP', {
      positionRounding: 'HALF_UP',
      quotaRounding: 'HALF_UP',
      quotaDecimals: 3,
    });
    for (const fund of ['Alpha', 'UP']) await app.api.hold(fund, DAY, BONDS, balances);
    // 6187.427736 + 47896.500906 − 7961.015242, each to centavos, + 115.05
    expect(await app.api.valuation('Alpha', DAY, 'nav quota positions { nodes { value } }')).toEqual({
      nav: '46237.96',
      quota: '6.60542285',
      positions: { nodes: [{ value: '6187.42' }, { value: '47896.5' }, { value: '-7961.01' }] },
    });
    expect(await app.api.valuation('UP', DAY, 'quota positions { nodes { value } }')).toEqual({
      quota: '6.605',
      positions: { nodes: [{ value: '6187.43' }, { value: '47896.5' }, { value: '-7961.02' }] },
    });
  });

  it('has no NAV while a position is unpriced, and no valuation before its holdings', async () => {
    await app.api.createFund('GAP');
    await app.api.hold('GAP', DAY, { [LTN.code]: '1', 'LTN-2040-01-01': '1' });
    expect(
      await app.api.valuation('GAP', DAY, 'nav quota unpriced { code } positions { nodes { value } }'),
    ).toEqual({
      nav: null,
      quota: null,
      unpriced: [{ code: 'LTN-2040-01-01' }],
      positions: { nodes: [{ value: '883.91' }, { value: null }] },
    });
    expect(await app.api.valuation('GAP', '2025-02-10')).toBeNull();
  });

  it('keeps a statement until the next, and its corrections apart in time', async () => {
    await app.api.createFund('CASH');
    await app.api.hold('CASH', DAY, {}, { cash: '10' });
    const { knownAt } = await app.api.valuation('CASH', '2025-02-14', 'knownAt');
    await app.api.hold('CASH', '2025-02-13', {}, { cash: '30' });
    await app.api.hold('CASH', DAY, {}, { cash: '20' });
    const nav = async (date, instant = undefined) =>
      (await app.api.valuation('CASH', date, 'nav', instant)).nav;
    expect([await nav('2025-02-12'), await nav('2025-02-14'), await nav('2025-02-14', knownAt)]).toEqual([
      '20',
      '30',
      '10',
    ]);
    expect(await app.api.valuation('CASH', '2025-03-04')).toEqual({ nav: '30', quota: null });
  });

  it.each([
    [{ NOPE: '1' }, {}, 'NOT_FOUND'],
    [{}, { quotasOutstanding: '0' }, 'INVALID_INPUT'],
    [{}, { payables: '-1' }, 'INVALID_INPUT'],
    [{}, { cash: '0.001' }, 'INVALID_INPUT'],
  ])('refuses the holdings %o %o', async (positions, balances, errorCode) => {
    expect(await app.api.hold('CASH', DAY, positions, balances)).toMatchObject({ errorCode });
  });

  it('takes holdings from a CSV, all or nothing', async () => {
    const csv = (instrument) =>
      `fundo;data;ativo;quantidade;cotas\nCASH;17/02/2025;;;5\nGAP;11/02/2025;${instrument};2;100\n`;
    expect(await app.api.upload('h.csv', csv('NOPE'))).toMatchObject({
      errorCode: 'NOT_FOUND',
      message: expect.stringContaining('line 3'),
    });
    expect((await app.api.valuation('CASH', '2025-02-17')).nav).toBe('30');
    expect(await app.api.upload('h.csv', csv(LTN.code.toLowerCase()))).toMatchObject({
      format: 'holdings',
      recorded: 2,
    });
    expect(await app.api.valuation('GAP', DAY)).toEqual({ nav: '1767.83', quota: '17.6783' });
  });

  it('is searched for as text', async () => {
    const found = async (search) =>
      (await app.api.query('query ($search: String) { funds(search: $search) { totalCount } }', { search }))
        .funds.totalCount;
    expect([
      await found('acoes'),
      await found('%'),
      await found('12.ABC'),
      await found("' OR 1=1 --"),
    ]).toEqual([1, 1, 1, 0]);
  });
});

describe('a hundred funds', () => {
  const query = (first, selection) =>
    app.api.query(
      `{ funds(search: "many", first: ${first}) { nodes { valuation(date: "${DAY}") { ${selection} } } } }`,
    );

  beforeAll(async () => {
    const ticker = (index) => `T${String(index).padStart(3, '0')}3`;
    await app.api.record(
      Array.from({ length: 100 }, (_, index) => figure('B3', ticker(index), 'CLOSE', DAY, '10')),
    );
    for (let index = 0; index < 100; index++) {
      await app.api.createFund(`MANY${index}`);
      await app.api.hold(`MANY${index}`, DAY, { ...BONDS, [ticker(index)]: '1' });
    }
  });

  it.each([
    'nav quota',
    'nav positions { nodes { instrument { name } price { ... on Price { source { name } lineage { inputs { recordedAt import { name } } } } } } }',
  ])('take no more SQL statements than one for { %s }', async (selection) => {
    const one = await statementsOf(() => query(1, selection));
    const hundred = await statementsOf(async () => {
      const { nodes } = (await query(100, selection)).funds;
      expect(nodes.map(({ valuation }) => valuation.nav)).toEqual(Array(100).fill('46132.91'));
    });
    expect(one.filter((text) => text.includes('FROM observation'))).not.toEqual([]);
    expect(hundred.length).toBeLessThanOrEqual(one.length);
  });

  it('load no market data when no price is selected', async () => {
    const statements = await statementsOf(() =>
      query(100, 'quotasOutstanding positions { totalCount nodes { quantity instrument { code name } } }'),
    );
    expect(statements.filter((text) => text.includes('FROM holdings'))).toHaveLength(1);
    expect(statements.filter((text) => /observation|calendar/.test(text))).toEqual([]);
  });

  it('come page by page, each once', async () => {
    const codes = [];
    for (let after = null, more = true; more;) {
      const { funds } = await app.api.query(
        'query ($after: String) { funds(search: "many", first: 30, after: $after) { nodes { code } pageInfo { hasNextPage endCursor } } }',
        { after },
      );
      codes.push(...funds.nodes.map(({ code }) => code));
      ({ hasNextPage: more, endCursor: after } = funds.pageInfo);
    }
    expect(codes).toEqual(Array.from({ length: 100 }, (_, index) => `MANY${index}`).sort());
    expect((await app.api.send('{ funds(after: "junk") { totalCount } }')).errors[0].message).toContain(
      'not a cursor',
    );
  });
});
