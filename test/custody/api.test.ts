import * as XLSX from '@e965/xlsx';
import { parse } from 'csv-parse/sync';
import { beforeAll, describe, expect, it } from 'vitest';
import { createToken } from '../../src/workflows/tokens.js';
import { statementsOf, useApp } from '../support/app.js';
import { book, setTerms } from '../support/books.js';
import { Client, REFUSAL } from '../support/client.js';
import { cash, share, statementXml, tag } from '../support/custody.js';
import { figure } from '../support/market.js';

const app = useApp();
const [FRI, MON, TUE, WED] = ['2025-01-31', '2025-02-03', '2025-02-04', '2025-02-05'];
const ANYWAY = { acknowledge: 'invented figures' };
const CNPJ = '12ABC34501DE35';
const of = async (fund, selection) =>
  (await app.api.query(`{ fund(code: "${fund}") { ${selection} } }`)).fund;
const reconciled = async (fund, selection, more = '') =>
  (await of(fund, `reconciliation(date: "${TUE}" ${more}) { ${selection} }`)).reconciliation;
const send = (header, ...lines) => app.api.upload('statement.xml', statementXml(header, ...lines));
const bytesOf = ({ contentBase64 }) => Buffer.from(contentBase64, 'base64');
const findings = (result) => result.details?.join('\n') ?? '';

async function administratorWith(code, policy) {
  const source = `code: ${code}\nname: ${code}\nextends: standard\neffectiveFrom: 2025-01-01\n${policy}`;
  const recorded = await app.api.query(
    `mutation ($source: String!) { recordPolicy(source: $source) { ${REFUSAL} } }`,
    { source },
  );
  expect(recorded.recordPolicy).toEqual({});
  await app.api.mutate(
    'recordAdministrator',
    'AdministratorInput',
    { code, name: code, policy: code },
    '__typename',
  );
}

beforeAll(async () => {
  await app.api.record([
    ...Object.entries({ [FRI]: '10', [MON]: '10.1', [TUE]: '10.2', [WED]: '10.3' }).map(([day, close]) =>
      figure('B3', 'AAAA3', 'CLOSE', day, close),
    ),
    ...[FRI, MON].map((day) => figure('B3', 'CDI', 'RATE', day, '14.4')),
  ]);
});

describe("a custodian's statement", () => {
  it('brings the fund and its holdings, and a corrected one replaces them', async () => {
    const header = { nome: 'Fundo Ação', patliq: '1100', valorcota: '1.1' };
    expect((await send(header, share('AAAA3', 100, 10.2), cash(80))).warnings).toEqual([
      'the fund FUNDO-ACAO was not known, and was created',
    ]);
    expect(await app.api.valuation('FUNDO-ACAO', TUE)).toEqual({ nav: '1100', quota: '1.1' });
    await send({ ...header, patliq: '1202' }, share('AAAA3', 110, 10.2), cash(80));
    expect(await reconciled('FUNDO-ACAO', 'nav difference')).toEqual({ nav: '1202', difference: '0' });
    expect(await of('FUNDO-ACAO', `statementDates reconciliation(date: "${WED}") { nav }`)).toEqual({
      statementDates: [TUE],
      reconciliation: null,
    });
  });

  it('leaves our own holdings alone, shows each difference, and holds the quota back', async () => {
    await app.api.createFund('OWN');
    await app.api.hold('OWN', TUE, { AAAA3: '100' }, { cash: '980' });
    await send({ nome: 'OWN', patliq: '2000' }, share('AAAA3', 90, 10), share('ZZZZ3', 12, 10), cash(980));
    expect(
      await reconciled('OWN', 'nav lines { nodes { status priceDifference priceBasisPoints difference } }'),
    ).toEqual({
      nav: '2000',
      lines: {
        nodes: [
          { status: 'QUANTITY_DIFFERS', priceDifference: '18', priceBasisPoints: '90', difference: '120' },
          { status: 'ONLY_THEIRS', priceDifference: null, priceBasisPoints: null, difference: '-120' },
        ],
      },
    });
    const refused = await app.api.publish('OWN', TUE);
    expect(refused.errorCode).toBe('CHECKS_FAILED');
    expect(findings(refused)).toMatch(
      /R\$ 18.00 above the custodian's: 90 basis points[^]*we hold 0 of ZZZZ3, and the custodian 12/,
    );
    await send({ nome: 'OWN', patliq: '2000.1' }, share('AAAA3', 100, 10.201), cash(980));
    expect(await app.api.publish('OWN', TUE)).toMatchObject({ nav: '2000' });
  });

  it("never takes a debenture for the share with the same code, nor changes that share's terms", async () => {
    await app.api.mutate(
      'registerListedSecurity',
      'ListedSecurityInput',
      { code: 'TWIN11', name: 'Mine', kind: 'UNIT' },
      '__typename',
    );
    const debenture = {
      isin: 'BRTWINDBS001',
      coddeb: 'TWIN11',
      qtdisponivel: 1,
      puposicao: 990,
      valorfindisp: 990,
    };
    await send(
      { nome: 'TWINS', patliq: '1000' },
      share('TWIN11', 1, 10, { isin: 'BRTWINACNOR1' }),
      tag('debenture', debenture),
    );
    const { positions } = await app.api.valuation(
      'TWINS',
      TUE,
      'positions { nodes { instrument { code name } } }',
    );
    expect(positions.nodes.map(({ instrument }) => instrument)).toEqual([
      { code: 'TWIN11', name: 'Mine' },
      { code: 'BRTWINDBS001', name: 'DEBENTURE TWIN11' },
    ]);
  });

  it('turns a bond with a resale commitment into a repo', async () => {
    const compromisso = { dtretorno: '20250205', indexadorcomp: 'PRE', txoperacao: '14.4', classecomp: 'C' };
    const bond = {
      codativo: '100000',
      dtoperacao: '20250204',
      dtvencimento: '20260101',
      pucompra: 880,
      puposicao: 880,
    };
    await send(
      { nome: 'LENDER', patliq: '8800' },
      tag('titpublico', {
        ...bond,
        qtdisponivel: 0,
        qtgarantia: 10,
        valorfindisp: 0,
        valorfinemgar: 8800,
        compromisso,
      }),
    );
    expect(await reconciled('LENDER', 'nav lines { nodes { instrument status } }')).toEqual({
      nav: '8800',
      lines: { nodes: [{ instrument: 'REPO-20250204-20250205-14.4-880', status: 'MATCHED' }] },
    });
  });

  it("prices our NAV only under a policy that allows it, and only for that administrator's funds", async () => {
    await administratorWith(
      'lenient',
      'steps:\n  SHARE: [{ method: close, source: B3 }, custodian-price]\n  UNIDENTIFIED: [custodian-price]',
    );
    await app.api.createFund('LENIENT', { administrator: 'lenient' });
    await send(
      { nome: 'LENIENT', patliq: '1000' },
      share('RARE3', 10, 70),
      tag('participacoes', { cnpjpart: '7', valorfinanceiro: 300 }),
    );
    const { nav, positions } = await app.api.valuation(
      'LENIENT',
      TUE,
      'nav positions { nodes { price { ... on Price { isFallback warnings source { code } } } } }',
    );
    expect(nav).toBe('1000');
    expect(positions.nodes[0].price).toMatchObject({ isFallback: true, source: { code: 'CUSTODIAN' } });
    for (const { price } of positions.nodes) expect(price.warnings.join()).toMatch("the custodian's price");
    expect(await app.api.valuation('LENIENT', WED, 'nav')).toEqual({ nav: null });
    expect(await reconciled('LENIENT', 'nav', 'policy: "standard"')).toEqual({ nav: null });
    const { prices } = await app.api.query(
      `{ prices(instruments: ["RARE3"], date: "${TUE}", policy: "lenient") { ... on Unpriced { attempts { reason } } } }`,
    );
    expect(prices[0].attempts[1].reason).toMatch("no custodian's statement");

    await app.api.createFund('SISTER', { administrator: 'lenient' });
    await send({ nome: 'SISTER', patliq: '71' }, share('RARE3', 1, 71));
    const { unpriced } = await app.api.valuation('LENIENT', TUE, 'unpriced { attempts { reason } }');
    expect(unpriced[0].attempts[1].reason).toMatch('disagree, from 70 to 71');
  });

  it("is kept from another fund's token, as a file and as a report", async () => {
    const { id } = await send({ nome: 'SECRET', patliq: '5' }, cash(5));
    const scoped = new Client(
      app.url,
      await createToken(app.database, 'test', 'own', ['admin'], { funds: ['OWN'] }),
    );
    const days = (code) => scoped.query(`{ fund(code: "${code}") { statementDates } }`);
    expect([await days('OWN'), await days('SECRET')]).toEqual([
      { fund: { statementDates: [TUE] } },
      { fund: null },
    ]);
    expect((await fetch(`${app.url}/imports/${id}/file`, { headers: scoped.headers })).status).toBe(403);
    expect((await scoped.upload('s.xml', statementXml({ nome: 'OWN', patliq: '0' }))).status).toBe(403);
    const report = await scoped.send(
      `{ dailyReport(date: "${TUE}", inputs: [{ fund: "SECRET", outflows: "0", liquidAssets: "0" }]) { name } }`,
    );
    expect(report.errors[0].message).toMatch('there is no fund');
  });

  it('costs as many SQL statements to import for one fund as for five', async () => {
    const importing = (names) => {
      const funds = names.map(
        (nome) =>
          `<fundo>${statementXml({ nome, patliq: '10' }, share(`${nome}3`, 1, 10)).split(/<\/?fundo>/)[1]}</fundo>`,
      );
      return statementsOf(() =>
        app.api.upload('many.xml', `<arquivoposicao_4_01>${funds.join('')}</arquivoposicao_4_01>`),
      );
    };
    expect(await importing(['SQLB', 'SQLC', 'SQLD', 'SQLE', 'SQLF'])).toHaveLength(
      (await importing(['SQLA'])).length,
    );
  });
});

describe("an invested fund's late quota", () => {
  it('passes only below the limit, and on a day without flows', async () => {
    await administratorWith(
      'strict',
      'checks: [{ method: late-fund-quota, belowPercentOfNav: 5, passesWithFlows: false }]',
    );
    await app.api.record([figure('CVM', '11222333000181', 'QUOTA', MON, '2')]);
    async function published(fund, quantity, quotasBefore) {
      await app.api.createFund(fund, { administrator: 'strict' });
      await app.api.hold(fund, MON, {}, { cash: '950', quotasOutstanding: quotasBefore });
      await app.api.hold(fund, TUE, { '11222333000181': quantity }, { cash: '950' });
      return app.api.publish(fund, TUE);
    }
    expect(await published('SMALL', '24.9', '1000')).toMatchObject({ nav: '999.8' });
    expect(findings(await published('LARGE', '25', '1000'))).toMatch('5% of NAV, and pass only below 5%');
    expect(findings(await published('FLOWING', '24.9', '900'))).toMatch(
      'on a day with subscriptions or redemptions',
    );
  });
});

describe('performance', () => {
  const CHANGE =
    'change positionsResult fees flows other unexplained positions { instrument traded income result }';
  const changeOf = async (fund, date) =>
    (await of(fund, `navChange(date: "${date}") { ${CHANGE} }`)).navChange;

  it('gives returns against CDI, and says when a rate is missing', async () => {
    await app.api.createFund('GROWS', { name: '=1+1' });
    await app.api.hold('GROWS', FRI, { AAAA3: '100' });
    for (const day of [FRI, MON, TUE, WED]) await app.api.publish('GROWS', day, ANYWAY);
    const fields = 'period from percent cdiPercent percentOfCdi';
    // B3's daily factor for 14.40% is 1.00053400.
    expect(
      await of(
        'GROWS',
        `returns(to: "${TUE}") { ${fields} } year: returns(by: YEAR) { percent cdiPercent warnings } periodReturn(from: "${TUE}", to: "${TUE}") { from percent }`,
      ),
    ).toEqual({
      returns: [
        { period: '2025-02', from: FRI, percent: '2', cdiPercent: '0.106829', percentOfCdi: '1872.16' },
      ],
      year: [{ percent: '3', cdiPercent: null, warnings: [`There is no CDI rate for ${TUE}.`] }],
      periodReturn: { from: MON, percent: '0.990099' },
    });
  });

  it('saves the portfolio as CSV and xlsx, with names as text', async () => {
    const { csv, xlsx } = await of(
      'GROWS',
      `csv: portfolioFile(date: "${TUE}") { contentBase64 } xlsx: portfolioFile(date: "${TUE}", format: XLSX) { contentBase64 }`,
    );
    expect(parse(bytesOf(csv), { bom: true, columns: true })).toMatchObject([
      { instrument: 'AAAA3', price: '10.2', value: '1020.00', percent_of_nav: '100' },
      ...['CASH', 'RECEIVABLES', 'PAYABLES'].map((name) => ({ class: name, value: '0.00' })),
      { class: 'NAV', name: "'=1+1", price: '1.02', value: '1020.00' },
    ]);
    const [sheet] = Object.values(XLSX.read(bytesOf(xlsx)).Sheets);
    expect(XLSX.utils.sheet_to_json(sheet).at(-1)).toMatchObject({ name: '=1+1', value: 1020 });
  });

  it("splits a stated fund's day into prices, flows and what its statements leave unsaid", async () => {
    await app.api.createFund('STATED');
    await app.api.hold('STATED', MON, { AAAA3: '100' }, { cash: '990' });
    // 100 quotas are bought for 200, 50 shares for 510, and 10 is accrued in fees.
    await app.api.hold(
      'STATED',
      TUE,
      { AAAA3: '150' },
      { cash: '680', payables: '10', quotasOutstanding: '1100' },
    );
    expect(await changeOf('STATED', TUE)).toEqual({
      change: '200',
      positionsResult: '10',
      fees: '0',
      flows: '200',
      other: '0',
      unexplained: '-10',
      positions: [{ instrument: 'AAAA3', traded: '510', income: '0', result: '10' }],
    });
  });

  it("counts a stated fund's redemption of a bond as income", async () => {
    await app.api.record([figure('ANBIMA', 'LTN-2025-04-01', 'PRICE', '2025-03-31', '999.5')]);
    await app.api.createFund('MATURES');
    await app.api.hold('MATURES', '2025-03-31', { 'LTN-2025-04-01': '10' });
    await app.api.hold('MATURES', '2025-04-01', {}, { cash: '10000' });
    expect(await changeOf('MATURES', '2025-04-01')).toMatchObject({
      unexplained: '0',
      positions: [{ income: '10000', result: '5' }],
    });
  });

  it('leaves nothing unexplained in its own books, which also fill the daily report', async () => {
    await app.api.createFund('BOOKED', { cnpj: CNPJ });
    await app.api.hold('BOOKED', MON, { AAAA3: '100' }, { cash: '1510' });
    await setTerms(app.api, { fund: 'BOOKED', fees: [{ kind: 'ADMINISTRATION', rate: '10' }] });
    await app.api.mutate(
      'recordRegister',
      'RegisterInput',
      { fund: 'BOOKED', holders: [{ investor: '111.444.777-35', quotas: '1000' }] },
      '__typename',
    );
    await book(
      app.api,
      [
        { kind: 'BUY', instrument: 'AAAA3', quantity: '50', price: '10', costs: '3' },
        { kind: 'EXPENSE', amount: '16', description: 'Audit' },
        { kind: 'SUBSCRIPTION', investor: 'Bia', amount: '252' },
      ].map((entry) => ({ fund: 'BOOKED', date: TUE, ...entry })),
    );
    expect(await changeOf('BOOKED', TUE)).toEqual({
      change: '252',
      positionsResult: '17',
      fees: '-1',
      flows: '252',
      other: '-16',
      unexplained: '0',
      positions: [{ instrument: 'AAAA3', traded: '500', income: '-3', result: '17' }],
    });

    const report = (fund) =>
      app.api.send(
        `{ dailyReport(date: "${TUE}", inputs: [{ fund: "${fund}", outflows: "503", liquidAssets: "1700.5" }]) { contentBase64 } }`,
      );
    expect((await report('BOOKED')).errors[0].message).toMatch('is not published');
    expect((await report('GROWS')).errors[0].message).toMatch('GROWS: it has no CNPJ');
    await app.api.publish('BOOKED', TUE, ANYWAY);
    const xml = bytesOf((await report('BOOKED')).data.dailyReport).toString('latin1');
    expect(
      Object.fromEntries([...xml.matchAll(/<(\w+)>([^<\r]+)</g)].map((match) => match.slice(1))),
    ).toMatchObject({
      DT_COMPT: '04/02/2025',
      CNPJ_FDO: CNPJ,
      DATA_PROX_PL: '05/02/2025',
      VL_QUOTA: '2,520000000000',
      PATRIM_LIQ: '2772,00',
      CAPTC_DIA: '252,00',
      RESG_DIA: '0,00',
      VL_TOTAL_ATV: '1700,50',
      NR_COTST: '2',
      TP_PESSOA: 'PF',
      CPF_CNPJ_COTST: '11144477735',
      PR_COTST: '90,9091',
    });
  });
});
