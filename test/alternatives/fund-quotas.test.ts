import { expect, it } from 'vitest';
import { fundQuotaTerms } from '../../src/instruments/alternatives/fund-quota.js';
import { answer } from '../../src/market/in-memory.js';
import { LAST_PUBLISHED_QUOTA } from '../../src/market/published-quotas.js';
import { Decimal } from '../../src/math/decimal.js';
import { figure, marketOf, priceIn, readAll } from '../support/market.js';
import { noReference, referenceBytes } from '../support/reference.js';
import { brief, DAY, instrument } from './support.js';

const CNPJ = '12ABC34501DE35';
const cvm = (date, value, key = CNPJ) => figure('CVM', key, 'QUOTA', date, value);

it('knows a fund by its CNPJ in any spelling, and keeps subclasses apart', () => {
  const market = marketOf([cvm(DAY, '1.5'), cvm(DAY, '2.5', `${CNPJ}/SENIOR`)]);
  expect(priceIn(market, '12.abc.345/01de-35', DAY).instrument.code).toBe(CNPJ);
  expect(brief(market, '12.ABC.345/01DE-35')).toBe('1.5 fund-quota');
  expect(brief(market, '12.ABC.345/01DE-35/senior')).toBe('2.5 fund-quota');
  expect(brief(market, '12ABC34501DE36')).toContain('there is no instrument');
});

it("keeps an open fund's quota for 5 business days, and a closed fund's for 3 months", () => {
  const instruments = [instrument('FIP', fundQuotaTerms('FIP', { kind: 'FIP', cnpj: CNPJ }))];
  const market = marketOf([cvm('2026-06-02', '1.5')], { instruments });
  expect(priceIn(market, CNPJ, DAY)).toMatchObject({ method: 'last-fund-quota', isFallback: true });
  expect(brief(market, CNPJ, '2026-06-11')).toContain('more than 5 business days old');
  expect(brief(market, 'FIP', '2026-09-02')).toBe('1.5 last-fund-quota');
  expect(brief(market, 'FIP', '2026-09-03')).toContain('more than 3 months old');
});

it("prefers this platform's publication, unless another quota is newer", () => {
  const published = (date) => ({
    answers: [
      answer(LAST_PUBLISHED_QUOTA, () => ({ fund: 'OWN', date, version: 2, value: new Decimal('1.6') })),
    ],
  });
  expect(priceIn(marketOf([cvm(DAY, '1.5')], published(DAY)), CNPJ, DAY).source).toBe('PLATFORM');
  expect(priceIn(marketOf([cvm(DAY, '1.5')], published('2026-06-09')), CNPJ, DAY).source).toBe('CVM');
});

it("gives an opening quota yesterday's, refuses a zero and flags a negative", () => {
  expect(brief(marketOf([cvm('2026-06-09', '1.4'), cvm(DAY, '1.5')]), CNPJ, DAY, { basis: 'OPENING' })).toBe(
    '1.4 fund-quota',
  );
  expect(brief(marketOf([cvm(DAY, '0')]), CNPJ)).toContain('is zero');
  expect(priceIn(marketOf([cvm(DAY, '-0.2')]), CNPJ, DAY).warnings).toEqual(['The quota is negative.']);
});

it('refuses a code that names another fund than its terms', () => {
  expect(() => fundQuotaTerms(CNPJ, { kind: 'OPEN', cnpj: '11.222.333/0001-81' })).toThrow(
    'names another fund',
  );
});

it.skipIf(noReference)("prices funds in CVM's daily report with no registration", async () => {
  const [header, ...lines] = referenceBytes('data/cvm/inf_diario_fi_202101.csv')
    .toString('latin1')
    .split(/\r?\n/, 300)
    .filter(Boolean);
  const market = marketOf((await readAll([header, ...lines, ''].join('\n'))).records);
  const columns = header.split(';');
  for (const line of lines) {
    const [cnpj, date, quota] = ['CNPJ_FUNDO', 'DT_COMPTC', 'VL_QUOTA'].map(
      (name) => line.split(';')[columns.indexOf(name)],
    );
    expect(brief(market, cnpj, date)).toBe(`${new Decimal(quota).toFixed()} fund-quota`);
  }
});
