import { beforeAll, expect, it } from 'vitest';
import { LAST_DEMO_DAY } from '../../src/demo/days.js';
import { Decimal, sum } from '../../src/math/decimal.js';
import { useApp } from '../support/app.js';

const app = useApp({ demo: true });
const total = (items, field) => sum(items.map((item) => new Decimal(item[field]))).toFixed();
let funds;

beforeAll(async () => {
  const slices = ['CLASS', 'ISSUER', 'INDEX', 'LEVEL'].map(
    (by) => `${by}: allocation(by: ${by}) { key value }`,
  );
  const query = `query ($date: Date!) { funds(first: 30) { nodes { code
    quota(date: $date) { nav valuation { ${slices.join(' ')} } }
    periodReturn { percent cdiPercent } returns(by: DAY) { cumulativePercent cumulativeCdiPercent }
    navChange(date: $date) { fromBooks unexplained } } } }`;
  funds = (await app.api.query(query, { date: LAST_DEMO_DAY })).funds.nodes.filter(({ quota }) => quota);
}, 240_000);

it('splits the NAV of every demo fund with nothing left over', () => {
  expect(funds.length).toBeGreaterThan(5);
  for (const { code, quota, navChange } of funds) {
    for (const slices of Object.values(quota.valuation)) expect(total(slices, 'value'), code).toBe(quota.nav);
    if (navChange?.fromBooks) expect(navChange.unexplained, code).toBe('0');
  }
  expect(funds.some(({ navChange }) => navChange?.fromBooks)).toBe(true);
});

it('chains the daily returns into that of the period', () => {
  const { periodReturn, returns } = funds.find(({ code }) => code === 'IPE');
  expect(returns).toHaveLength(9);
  expect(Number(periodReturn.cdiPercent)).toBeCloseTo(100 * (1.144 ** (9 / 252) - 1), 3);
  expect(returns.at(-1)).toEqual({
    cumulativePercent: periodReturn.percent,
    cumulativeCdiPercent: periodReturn.cdiPercent,
  });
});

const reconciled = async (code, selection) =>
  (
    await app.api.query(
      `{ fund(code: "${code}") { reconciliation(date: "${LAST_DEMO_DAY}") { ${selection} } } }`,
    )
  ).fund.reconciliation;

it("shows the invented custodian's two differences", async () => {
  expect(
    await reconciled('IPE', 'addsUp difference lines(status: PRICE_DIFFERS) { nodes { priceDifference } }'),
  ).toEqual({
    addsUp: true,
    difference: '-2360',
    lines: { nodes: [{ priceDifference: '640' }, { priceDifference: '-3000' }] },
  });
});

it('writes, for every kind of fund, a statement that reads back to the same NAV', async () => {
  for (const { code, quota } of funds) {
    const { fund } = await app.api.query(
      `{ fund(code: "${code}") { statementFile(date: "${LAST_DEMO_DAY}") { name contentBase64 } } }`,
    );
    const imported = await app.api.upload(
      fund.statementFile.name,
      Buffer.from(fund.statementFile.contentBase64, 'base64'),
    );
    expect(imported.status, JSON.stringify(imported)).toBe(201);
    expect(await reconciled(code, 'reportedNav navFromLines nav'), code).toEqual({
      reportedNav: quota.nav,
      navFromLines: quota.nav,
      nav: quota.nav,
    });
  }
}, 120_000);
