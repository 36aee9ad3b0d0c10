import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { privateCredit } from '../../src/demo/credit/private-credit.js';
import { federalBonds } from '../../src/demo/federal-bonds.js';
import { marketData } from '../../src/demo/market.js';
import { PAPER } from '../pricing/credit/support.js';
import { useApp } from '../support/app.js';
import { REFUSAL } from '../support/client.js';
import { figure } from '../support/market.js';
import { noReference, referenceBytes, referenceSeries } from '../support/reference.js';

const REGISTERED =
  '... on InstrumentRegistration { instrument { code ... on CreditSecurity { kind quoting creditTerms { rate prepayments { percent } } } } }';

describe('credit securities', () => {
  const app = useApp();
  const register = (terms) =>
    app.api.mutate('registerCreditSecurity', 'CreditSecurityInput', { ...PAPER, ...terms }, REGISTERED);
  const prepay = async (code, input) =>
    (
      await app.api.query(
        `mutation ($code: String!, $input: PrepaymentInput!) { result: recordPrepayment(instrument: $code, input: $input) { ${REGISTERED} ${REFUSAL} } }`,
        { code, input },
      )
    ).result;
  const value = async (code, date) => Number((await app.api.price(code, date)).value);

  it('are registered, and priced from a rate', async () => {
    expect(await register({ code: 'one', maturity: '2026-01-02' })).toMatchObject({
      instrument: { code: 'ONE', kind: 'CDB', quoting: 'YIELD' },
    });
    await app.api.record([figure('ANBIMA', 'ONE', 'RATE', '2025-01-02', '25')]);
    expect(
      await app.api.price('ONE', '2025-01-02', 'value par rate isFallback lineage { cashFlows { amount } }'),
    ).toEqual({
      value: '880',
      par: '1000',
      rate: '25',
      isFallback: false,
      lineage: { cashFlows: [{ amount: '1100' }] },
    });
  });

  it('are refused whole when inconsistent', async () => {
    expect(
      await register({ code: 'BAD', amortizations: [{ date: '2027-01-04', percent: '90' }] }),
    ).toMatchObject({
      errorCode: 'INVALID_INPUT',
      message: 'the amortisations add up to 90%, not 100%',
    });
    expect(await app.api.query('{ instrument(code: "BAD") { code } }')).toEqual({ instrument: null });
  });

  it('keep earlier days through amendments, and prepayments through later versions', async () => {
    const terms = { code: 'AMENDED', rate: '0', redeemable: true };
    await register(terms);
    await register({ ...terms, faceValue: '2000', effectiveFrom: '2025-09-01' });
    await prepay('amended', { date: '2025-06-02', percent: '10' });
    await prepay('amended', { date: '2025-06-02', percent: '25' });
    await register({ ...terms, faceValue: '4000', effectiveFrom: '2025-12-01' });
    const days = ['2025-05-30', '2025-06-02', '2025-09-01', '2025-12-01'];
    expect(await Promise.all(days.map((date) => value('AMENDED', date)))).toEqual([1000, 750, 1500, 3000]);
    expect((await prepay('AMENDED', { date: '2028-01-03', percent: '10' })).message).toContain(
      'must not pass the maturity',
    );
    expect((await prepay('LTN-2027-01-01', { date: '2025-06-02', percent: '10' })).message).toContain(
      'not a credit security',
    );
  });

  it('are calculated from terms or by code', async () => {
    const query =
      'query ($inputs: [CreditCalculationInput!]!) { results: calculateCreditSecurities(inputs: $inputs) { unitPrice rate duration } }';
    const terms = { ...PAPER, code: 'CALCULATED', maturity: '2026-01-02' };
    await register(terms);
    const inputs = [
      { terms, date: '2025-01-02', rate: '25' },
      { instrument: 'calculated', date: '2025-01-02', unitPrice: '880' },
    ];
    expect((await app.api.query(query, { inputs })).results).toEqual(
      Array(2).fill({ unitPrice: '880', rate: '25', duration: '1' }),
    );
    expect((await app.api.send(query, { inputs: [{ date: '2025-01-02' }] })).errors[0].message).toContain(
      'input 1: give either',
    );
  });

  it('come from the template, once', async () => {
    const template = readFileSync(new URL('../../examples/credit-securities.csv', import.meta.url));
    expect(await app.api.upload('terms.csv', template)).toMatchObject({ recorded: 6 });
    expect(await app.api.upload('terms.csv', template)).toMatchObject({ recorded: 0 });
    expect(await value('EXAMPLE-CDB', '2026-05-04')).toBe(1000);
  });

  it("are in the demo, whose debentures come within 0.01% of ANBIMA's PU on its invented curve", async () => {
    for (const part of [federalBonds, marketData, privateCredit]) await part.load(app.database);
    const { fund } = await app.api.query('{ fund(code: "JEQUITIBA") { quotas { totalCount } } }');
    expect(fund.quotas.totalCount).toBe(10);
    expect((await value('CEAP15', '2026-06-12')) / 1020.301716).toBeCloseTo(1, 4);
    expect((await value('COCEA2', '2026-06-12')) / 1011.743963).toBeCloseTo(1, 4);
  });
});

describe.skipIf(noReference)("ANBIMA's debentures of 2025-02-11, with SND's terms", () => {
  const app = useApp();

  it('all get a price, and each that is not our own says why', async () => {
    const file = referenceBytes('data/anbima/debentures/db250211.txt');
    await app.api.record(
      referenceSeries().filter(({ key, date }) => key === 'IPCA' || (key === 'CDI' && date > '2023')),
    );
    for (const [name, bytes] of [
      ['db250211.txt', file],
      ['schedules.csv', referenceBytes('data/snd/amortization-schedules.csv')],
      ['terms.csv', referenceBytes('data/snd/debenture-terms.csv')],
    ])
      expect((await app.api.upload(name, bytes)).status).toBeLessThan(300);
    const published = file
      .toString('latin1')
      .split('\n')
      .map((line) => line.split('@'))
      .filter((cells) => /^\d/.test(cells[10] ?? ''))
      .map((cells) => ({ code: cells[0], pu: Number(cells[10].replace(',', '.')) }));
    const { prices } = await app.api.query(
      'query ($codes: [String!]!) { prices(instruments: $codes, date: "2025-02-11") { ... on Price { value method warnings } } }',
      { codes: published.map(({ code }) => code) },
    );
    expect(published).toHaveLength(1046);
    expect(published.filter(({ pu }, index) => !(Math.abs(prices[index].value / pu - 1) <= 1e-6))).toEqual(
      [],
    );
    expect(
      prices.filter(({ method, warnings }) => method !== 'credit-rate' && warnings.length === 0),
    ).toEqual([]);
    // The two counts that docs/credit.md gives.
    expect(prices.filter(({ method }) => method === 'credit-rate')).toHaveLength(385);
    expect(prices.filter(({ warnings }) => warnings.join().includes('differs from the PU'))).toHaveLength(77);
  }, 120_000);
});
