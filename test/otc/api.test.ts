import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { useApp } from '../support/app.js';
import { figure, readAll } from '../support/market.js';
import { baseFigures, cdi, grow, MATURITY, START, TODAY } from './support.js';

const example = (name) => readFileSync(new URL(`../../examples/${name}.csv`, import.meta.url));
const LIFE = { startDate: START, maturity: MATURITY };
const SWAP = {
  ...LIFE,
  notional: '1000000',
  cleared: true,
  receive: { index: 'FIXED', rate: '15' },
  pay: { index: 'CDI' },
};

describe('contracts registered through the API', () => {
  const app = useApp();
  const register = (type, code, terms, selection = 'startDate') =>
    app.api.mutate(
      `register${type}`,
      `${type}Input`,
      { code, terms },
      `... on InstrumentRegistration { instrument { ... on ${type} { terms { ${selection} } } } }`,
    );

  it('are read back, held, valued and published', async () => {
    await app.api.mutate(
      'registerListedSecurity',
      'ListedSecurityInput',
      { code: 'ACME3', name: 'Acme', kind: 'SHARE' },
      '__typename',
    );
    await app.api.record([
      ...baseFigures(),
      figure('B3', 'ACME3', 'CLOSE', TODAY, '22'),
      figure('BANCO UM', 'N', 'PRICE', TODAY, '1010'),
    ]);
    const registered = [
      await register('Swap', 's', SWAP, 'receive { rate dayCount paymentDates }'),
      await register(
        'Forward',
        'F',
        { ...LIFE, kind: 'ASSET', side: 'SALE', underlying: 'acme3', strike: '23', cleared: true },
        'underlying size',
      ),
      await register(
        'SecuritiesLoan',
        'L',
        { ...LIFE, side: 'LENT', underlying: 'ACME3', rate: '5', referencePrice: '20' },
        'cleared',
      ),
      await register(
        'StructuredNote',
        'N',
        {
          ...LIFE,
          kind: 'COE',
          issuer: 'Banco Um',
          parts: [{ kind: 'CALL', underlying: 'ACME3', strike: '20' }],
        },
        'parts { quantity expiry }',
      ),
    ];
    expect(registered.map(({ instrument }) => instrument.terms)).toEqual([
      { receive: { rate: '15', dayCount: 'BUSINESS_252', paymentDates: [MATURITY] } },
      { underlying: 'ACME3', size: '1' },
      { cleared: true },
      { parts: [{ quantity: '1', expiry: MATURITY }] },
    ]);
    await app.api.createFund('OTC');
    await app.api.hold('OTC', TODAY, { S: '1', F: '1000', L: '1000', N: '10' });
    const pre = grow(13, TODAY, MATURITY);
    const swap = 1e6 * (grow(15, START, MATURITY) / pre - cdi(START, TODAY));
    const expected = swap + 1000 * (23 / pre - 22) + 20_000 * (grow(5, START, TODAY) - 1) + 10_100;
    expect(Number((await app.api.publish('OTC', TODAY)).nav)).toBeCloseTo(expected, 1);
  });

  it('are refused with the cause, and not kept', async () => {
    const refusal = await register('Swap', 'BAD', { ...SWAP, pay: { index: 'ASSET' } });
    expect(refusal).toMatchObject({
      errorCode: 'INVALID_INPUT',
      message: 'the pay leg: ASSET needs an underlying',
    });
    expect((await app.api.price('BAD', TODAY)).reason).toContain('there is no instrument');
  });
});

describe('the demo', () => {
  const app = useApp({ demo: true });

  it('prices its contracts with no fallback, and those of the templates', async () => {
    const { positions } = await app.api.valuation(
      'SUCUPIRA',
      '2026-06-12',
      'positions { nodes { price { ... on Price { isFallback } } } }',
    );
    expect(positions.nodes.map(({ price }) => price.isFallback)).toEqual(Array(8).fill(false));
    for (const name of ['swaps', 'forwards', 'securities-loans', 'structured-notes'])
      expect((await app.api.upload(`${name}.csv`, example(name))).status).toBeLessThan(300);
    for (const [code, method] of [
      ['SWAP-IPCA-DI', 'swap-curves'],
      ['SWAP-DEMO3-DI', 'swap-curves'],
      ['TERMO-DEMO3-V', 'forward-covered-sale'],
      ['BTB-DEMO11', 'loan-accrual'],
      ['COE-DEMO11', 'note-parts'],
    ])
      expect(await app.api.price(code, '2026-06-12', 'method')).toEqual({ method });
  }, 120_000);
});

describe('tables of contracts', () => {
  it('reads a Brazilian spreadsheet as the template', async () => {
    const [first] = (await readAll(example('swaps'))).instruments;
    const { instruments } = await readAll(
      'Código;Início;Vencimento;Valor base;Garantido;Ponta ativa;Taxa ativa;Ponta passiva;Percentual passiva\n' +
        'swap-pre-di;29/05/2026;03/01/2028;R$ 1.000.000,00;Sim;Pré;13,85%;DI;100\n',
    );
    expect(instruments[0].terms).toEqual(first.terms);
  });

  it("joins a note's rows", async () => {
    const { instruments } = await readAll(example('structured-notes'));
    expect(instruments.map(({ terms }) => terms.parts.map(({ kind }) => kind))).toEqual(
      Array(3).fill(['DEPOSIT', 'CALL']),
    );
  });

  it.each([
    ['forwards', 'GOLD,', 'SILVER,', 'line 5: forward_kind: expected one of'],
    ['securities-loans', 'BTB-DEMO11', 'BTB-DEMO3', 'line 3: BTB-DEMO3 is already on line 2'],
    ['structured-notes', '2028-05-29,CALL', '2028-05-30,CALL', 'line 3: COE-DEMO11 has another'],
    ['structured-notes', '47.13', '', 'line 5: the barrier level is missing'],
  ])('names the bad line of %s', async (name, good, bad, message) => {
    await expect(readAll(example(name).toString().replace(good, bad))).rejects.toThrow(message);
  });
});
