import { describe, expect, it } from 'vitest';
import { Decimal } from '../../src/math/decimal.js';
import { useApp } from '../support/app.js';
import { figure } from '../support/market.js';
import { noReference, referenceBytes } from '../support/reference.js';

describe.skipIf(noReference)("real custodians' statements", { timeout: 120_000 }, () => {
  const app = useApp();
  const bytesOf = (name) => referenceBytes(`data/anbima/positions/${name}.xml`);
  const printed = (name, tag) =>
    [
      ...bytesOf(name)
        .toString('latin1')
        .matchAll(new RegExp(`<${tag}>([^<]+)`, 'g')),
    ].map(([, text]) => new Decimal(text).toFixed());

  async function imported(name, selection) {
    const { status, warnings, message } = await app.api.upload(name, bytesOf(name));
    expect(status, message).toBe(201);
    const { funds } = await app.api.query(
      `{ funds(first: 40) { nodes { reconciliation(date: "${name.slice(-10)}") { ${selection} } } } }`,
    );
    return { warnings, found: funds.nodes.flatMap(({ reconciliation }) => reconciliation ?? []) };
  }

  it('add up to the centavo for 32 funds in one file, two of them without a CNPJ', async () => {
    const name = 'v401-32-funds-2016-02-12';
    const { found } = await imported(name, 'navFromLines');
    expect(found).toHaveLength(32);
    expect(found.map(({ navFromLines }) => navFromLines).sort()).toEqual(printed(name, 'patliq').sort());
    const { bond, paper, repo } = await app.api.query(`{
      bond: instrument(code: "BRSTNCNTF0G9") { code }
      paper: instrument(code: "BRMGIPDBS000") { code }
      repo: instrument(code: "REPO-20160212-20160215-14.05-882.49558361") { name } }`);
    expect([bond.code, paper.code, repo.name]).toEqual([
      'NTN-F-2017-01-01',
      'MMGP13',
      'Repo from 2016-02-12 to 2016-02-15',
    ]);
  });

  it("have NTN-Bs that reprice from ANBIMA's rates with no difference", async () => {
    const [name, date] = ['v401-one-fund-2023-02-13', '2023-02-13'];
    const rows = referenceBytes('cases/federal-bonds.csv')
      .toString()
      .matchAll(new RegExp(`^NTN-B,${date},(.*?),(.*?),(.*?),`, 'gm'));
    const rates = [...rows].map(([, maturity, rate, vna]) => ({ maturity, rate, vna }));
    await app.api.record([
      figure('ANBIMA', 'NTN-B', 'VNA', date, rates[0].vna),
      ...rates.map(({ maturity, rate }) => figure('ANBIMA', `NTN-B-${maturity}`, 'RATE', date, rate)),
    ]);
    const { found } = await imported(
      name,
      'navFromLines lines(first: 40) { nodes { instrument status reportedPrice difference price { ... on Price { value method } } } }',
    );
    expect(found.map(({ navFromLines }) => navFromLines)).toEqual(printed(name, 'patliq'));
    const bonds = found[0].lines.nodes.filter(({ instrument }) => instrument.startsWith('NTN-B'));
    expect(bonds).toHaveLength(4);
    for (const bond of bonds)
      expect(bond).toMatchObject({
        status: 'MATCHED',
        difference: '0',
        price: { value: bond.reportedPrice, method: 'federal-rate' },
      });
  });

  it('reconcile in layout 5.0', async () => {
    const { found } = await imported('v5-2025-07-10', 'reportedNav reportedQuota navFromLines addsUp');
    expect(found).toEqual([
      { reportedNav: '15281885.21', navFromLines: '15281885.21', reportedQuota: '12.589989', addsUp: true },
    ]);
  });

  it('are reported as incomplete, and then give no holdings', async () => {
    const { found, warnings } = await imported(
      'v5-incomplete-2025-07-14',
      'gap addsUp nav balances { ours }',
    );
    // The statement's NAV is itself a centavo above its total of assets, plus receivables, less payables.
    expect(found).toMatchObject([{ gap: '45828720.99', addsUp: false, nav: null }]);
    expect(found[0].balances[0].ours).toBeNull();
    expect(warnings.join()).toMatch(/R\$ 45828720.98 short of its total of assets.*statement is incomplete/);
  });
});
