import { readFileSync } from 'node:fs';
import path from 'node:path';
import * as XLSX from '@e965/xlsx';
import { beforeAll, describe, expect, it } from 'vitest';
import { deliveries } from '../../src/store/controls/deliveries.js';
import { marketClock } from '../../src/workflows/today.js';
import { createToken } from '../../src/workflows/tokens.js';
import { statementsOf, useApp } from '../support/app.js';
import { apreco, scratchFolder } from '../support/cli.js';
import { Client } from '../support/client.js';
import { approver, propose, vote } from '../support/committee.js';
import { figure } from '../support/market.js';
import { DAY, federalFile, LTN } from '../support/samples.js';

const app = useApp();
const TABLE = 'columns rows(first: 10000) { nodes { cells } }';
const EXCEPTION =
  'id check subject message status funds { nodes { code } } acknowledgements { author reason fund }';

const objects = ({ columns, rows }) =>
  rows.nodes.map(({ cells }) => Object.fromEntries(columns.map((name, index) => [name, cells[index]])));
const report = async (field, api = app.api) =>
  objects((await api.query(`{ report: ${field} { ${TABLE} } }`)).report);
const queue = async (date = DAY, api = app.api) =>
  (await api.query(`{ exceptions(date: "${date}") { nodes { ${EXCEPTION} } } }`)).exceptions.nodes;
const acknowledge = (exceptions, reason, date = DAY, api = app.api) =>
  api.mutate(
    'acknowledgeExceptions',
    'AcknowledgeExceptionsInput',
    { date, exceptions, reason },
    '... on AcknowledgedExceptions { count }',
  );

// Invented, but for the one bond of the samples, whose rate is made ten times too big.
const ABSENT = 'LTN-2027-07-01';
const FILE = federalFile([
  { ...LTN, rate: '148.911' },
  { code: 'LTN-2027-01-01', rate: '15', pu: '768' },
  { code: 'LTN-2028-01-01', rate: '15', pu: '668' },
]);
let file;

beforeAll(async () => {
  file = await app.api.upload('ms250211.txt', FILE);
  for (const [code, positions] of Object.entries({
    ALPHA: { [LTN.code]: '100', [ABSENT]: '100' },
    BETA: { [ABSENT]: '10' },
  })) {
    await app.api.createFund(code);
    await app.api.hold(code, DAY, positions);
  }
});

describe("an analyst's day: the file lacks a bond, and has another's rate ten times too big", () => {
  it('shows both in the queue, and refuses to publish', async () => {
    expect(
      (await queue()).map(({ check, subject, status, funds }) => [
        check,
        subject,
        status,
        funds.nodes.length,
      ]),
    ).toEqual([
      ['computed-against-published', LTN.code, 'OPEN', 1],
      ['outlier', LTN.code, 'OPEN', 1],
      ['fallback', ABSENT, 'OPEN', 2],
    ]);
    expect(await app.api.publish('ALPHA', DAY)).toMatchObject({
      errorCode: 'CHECKS_FAILED',
      details: { length: 3 },
    });
  });

  it('drops the wrong rate from the queue once a decision is approved', async () => {
    const terms = {
      kind: 'PRICE',
      subject: LTN.code,
      value: LTN.pu,
      from: DAY,
      to: DAY,
      reason: 'The rate has a misplaced comma.',
    };
    const { id } = await propose(app.api, terms);
    expect(await queue()).toHaveLength(3);
    await vote(await approver(app, 'bia'), id);
    expect((await queue()).map(({ subject }) => subject)).toEqual([ABSENT]);
  });

  it('publishes both funds on one acknowledgement', async () => {
    const [{ id }] = await queue();
    expect(await acknowledge([id, 'nothing'], 'no')).toMatchObject({ errorCode: 'INVALID_INPUT' });
    expect(await acknowledge([id], ' ')).toMatchObject({ errorCode: 'INVALID_INPUT' });
    const caio = new Client(app.url, await createToken(app.database, 'test', 'caio', ['publish']));
    expect(await acknowledge([id], '=Its neighbours agree.', DAY, caio)).toEqual({ count: 1 });
    await acknowledge([id], 'again');
    expect(await queue()).toMatchObject([
      {
        status: 'ACKNOWLEDGED',
        acknowledgements: [{ author: 'caio', reason: '=Its neighbours agree.', fund: null }],
      },
    ]);
    for (const fund of ['ALPHA', 'BETA'])
      expect(await app.api.publish(fund, DAY)).toMatchObject({ version: 1 });
  });

  it('tells an auditor the whole story', async () => {
    await app.api.record([figure('ANBIMA', 'LTN-2028-01-01', 'RATE', DAY, '15.1')]);
    const rows = await report(`lineageReport(fund: "ALPHA", date: "${DAY}", published: true)`);
    const has = (Subject, Kind, rest) =>
      expect(rows).toContainEqual(expect.objectContaining({ Subject, Kind, ...rest }));
    has('ALPHA', 'publication', { Name: 'version 1' });
    has('ALPHA', 'acknowledged', {
      Name: expect.stringContaining(`fallback, ${ABSENT}`),
      Detail: '=Its neighbours agree.',
      By: 'caio',
    });
    has(LTN.code, 'not used', { Value: '148.911', Detail: expect.stringContaining('ms250211.txt, line 4') });
    has(LTN.code, 'exception before the decision', { Name: 'outlier' });
    has(LTN.code, 'decision', { Value: LTN.pu, Detail: expect.stringContaining('misplaced comma') });
    has(LTN.code, 'vote for', { By: 'bia' });
    has(LTN.code, 'position', { Value: '88391.82' });
    has(ABSENT, 'passed over', { Name: 'federal-rate' });
    has(ABSENT, 'input', { Name: `ANBIMA LTN-2028-01-01 RATE of ${DAY}`, Value: '15' });
    has(ABSENT, 'corrected by', { Value: '15.1' });
  });

  it('raises the exception again when its figures change, and keeps a reason given at publication', async () => {
    expect(await queue()).toMatchObject([{ status: 'OPEN', acknowledgements: [] }]);
    expect(await app.api.restate('BETA', DAY, 'corrected', { acknowledge: 'seen' })).toMatchObject({
      version: 2,
    });
    expect(await queue()).toMatchObject([
      { status: 'OPEN', acknowledgements: [{ reason: 'seen', fund: 'BETA' }] },
    ]);
    await app.api.restate('ALPHA', DAY, 'corrected', { acknowledge: 'seen' });
    expect(await queue()).toMatchObject([{ status: 'ACKNOWLEDGED' }]);
    const rows = await report(`lineageReport(fund: "BETA", date: "${DAY}")`);
    expect(rows).toContainEqual(expect.objectContaining({ Kind: 'corrects', Value: '15' }));
  });
});

describe('reports', () => {
  it('list fallbacks, levels and stale prices', async () => {
    expect(await report(`report(kind: FALLBACKS, date: "${DAY}", published: true)`)).toMatchObject([
      { Fund: 'ALPHA', Version: '2', Instrument: ABSENT, Method: 'federal-interpolation' },
      { Fund: 'BETA' },
    ]);
    expect(await report(`report(kind: FAIR_VALUE_LEVELS, date: "${DAY}")`)).toMatchObject([
      { Fund: 'ALPHA', 'Level 1': '0.00', 'Level 3': '88391.82', 'Cash and other': '0.00' },
      { Fund: 'BETA', 'Level 2, % of NAV': '100.00' },
    ]);
    expect(
      await report(`report(kind: STALE_PRICES, date: "${DAY}", to: "2025-02-13", fund: "ALPHA")`),
    ).toMatchObject([
      { Date: '2025-02-12', Instrument: LTN.code, 'Oldest figure': DAY, 'Age in business days': '1' },
      { Date: '2025-02-13', 'Age in business days': '2' },
    ]);
  });

  it('come as CSV and xlsx, with a reason that stays text', async () => {
    const { lineageReport: files } = await app.api.query(
      `{ lineageReport(fund: "ALPHA", date: "${DAY}", version: 1) { csv: file { name contentBase64 } xlsx: file(format: XLSX) { contentBase64 } } }`,
    );
    expect(files.csv.name).toBe(`lineage-ALPHA-${DAY}-v1.csv`);
    expect(Buffer.from(files.csv.contentBase64, 'base64').toString()).toContain(
      ",'=Its neighbours agree.,caio,",
    );
    const [sheet] = Object.values(XLSX.read(files.xlsx.contentBase64, { type: 'base64' }).Sheets);
    expect(XLSX.utils.sheet_to_json(sheet)).toContainEqual(
      expect.objectContaining({ Detail: '=Its neighbours agree.' }),
    );
  });

  it('are shown and saved by the command', async () => {
    const options = { cwd: scratchFolder(), env: { DATABASE_URL: app.database.url } };
    const run = (line) => apreco(['report', ...line.split(' ')], options);
    expect((await run(`exceptions --date ${DAY}`)).stdout).toMatch(/ACKNOWLEDGED +fallback +LTN-2027-07-01/);
    expect((await run(`usage --import ${file.id} --fund beta --field rate`)).stdout).toMatch(
      /BETA +2 +current/,
    );
    expect(await run(`lineage alpha --date ${DAY} --quota-version 1 --brazilian -o a.csv`)).toMatchObject({
      status: 0,
    });
    expect(readFileSync(path.join(options.cwd, 'a.csv'), 'utf8')).toContain(
      ';position;LTN 2026-01-01;88391,82;',
    );
  });

  it('find the publications that used a file or a figure', async () => {
    const uses = async (input) =>
      (await report(`usageReport(input: { ${input} })`)).map(
        (row) => `${row.Fund} ${row.Standing} ${row.Figures}`,
      );
    expect(await uses(`import: ${file.id}`)).toEqual([
      'ALPHA superseded 2',
      'ALPHA current 1',
      'BETA superseded 2',
      'BETA current 1',
    ]);
    expect(await uses(`key: "${LTN.code}"`)).toEqual([]);
    expect(await uses(`key: "${LTN.code}", liveOn: "2025-02-12"`)).toEqual(['ALPHA live 1']);
  });

  it('show a token for one fund nothing of another', async () => {
    const beta = new Client(
      app.url,
      await createToken(app.database, 'test', 'beta', ['read', 'publish'], { funds: ['BETA'] }),
    );
    const [exception] = await queue(DAY, beta);
    expect(exception).toMatchObject({
      funds: { nodes: [{ code: 'BETA' }] },
      acknowledgements: [{ fund: 'BETA' }],
    });
    for (const field of [
      `report(kind: FALLBACKS, date: "${DAY}")`,
      `usageReport(input: { import: ${file.id} })`,
    ])
      expect(new Set((await report(field, beta)).map(({ Fund }) => Fund))).toEqual(new Set(['BETA']));
    await expect(report(`lineageReport(fund: "ALPHA", date: "${DAY}")`, beta)).rejects.toThrow('no fund');
    await expect(acknowledge([exception.id], 'mine', DAY, beta)).rejects.toThrow('FORBIDDEN');
  });

  it.each([
    ['report(kind: FALLBACKS, date: "2025-02-09")', 'no business day'],
    ['report(kind: FALLBACKS, date: "1901-01-01", to: "2190-01-01")', 'up to 50000 fund-days'],
    [`lineageReport(fund: "ALPHA", date: "${DAY}", version: 9)`, 'no version 9'],
    ['usageReport(input: {})', 'name an import'],
    ['usageReport(input: { import: "x" })', 'no import'],
  ])('refuse %s', (field, message) => expect(report(field)).rejects.toThrow(message));
});

describe('the queue', () => {
  it('lists an unpriced position first, which cannot be acknowledged', async () => {
    const [first] = await queue('2025-02-12');
    expect(first).toMatchObject({ check: 'unpriced', subject: ABSENT, status: 'UNPRICED' });
    expect((await acknowledge([first.id], 'please', '2025-02-12')).message).toContain(
      'cannot be acknowledged',
    );
  });

  it('costs no more statements for more funds', async () => {
    const before = await statementsOf(queue);
    for (const code of ['C', 'D', 'E']) {
      await app.api.createFund(code);
      await app.api.hold(code, DAY, { [ABSENT]: '1' });
    }
    expect((await statementsOf(queue)).length).toBeLessThanOrEqual(before.length);
  });

  it("knows a delivery's instant in Brasília", async () => {
    const { day, time } = marketClock(new Date(file.recordedAt));
    expect(
      await (await app.database.view()).load(deliveries, { source: 'ANBIMA', importId: Number(file.id) }),
    ).toMatchObject({
      arrivedAt: `${day} ${time}`,
      lastDate: DAY,
    });
  });
});

describe('comparison', () => {
  const LINES = 'warnings lines { nodes { code base { value } alternative { value method } priceChange } }';
  const prices = async (code, date, alternative) =>
    (
      await app.api.query(
        `query ($alternative: ScenarioInput!) { comparePrices(instruments: ["${code}"], date: "${date}", alternative: $alternative) { ${LINES} } }`,
        { alternative },
      )
    ).comparePrices;

  it('values a fund on a supposed quote, and stores nothing', async () => {
    const { revision } = await app.database.view();
    const { compareFund } = await app.api.query(
      `query ($quotes: [ObservationInput!]) { compareFund(fund: "BETA", date: "${DAY}", alternative: { quotes: $quotes }) {
        warnings navChange base { nav } alternative { nav } report { ${TABLE} } } }`,
      { quotes: [figure('ANBIMA', ABSENT, 'RATE', DAY, '0'), figure('B3', 'NONE3', 'CLOSE', DAY, '1')] },
    );
    // At a rate of zero, each of the ten bonds is worth its face.
    expect(compareFund).toMatchObject({
      base: await app.api.valuation('BETA', DAY, 'nav'),
      alternative: { nav: '10000' },
    });
    expect(Number(compareFund.navChange)).toBeCloseTo(10000 - compareFund.base.nav, 2);
    expect(compareFund.warnings).toEqual([`No price of the alternative rests on B3 NONE3 CLOSE of ${DAY}.`]);
    expect(objects(compareFund.report)[0]).toMatchObject({
      'Base method': 'federal-interpolation',
      'Alternative method': 'federal-rate',
    });
    expect((await app.database.view()).revision).toBe(revision);
  });

  it("lets a supposed rate or PU set aside the recorded other, and serve as a later day's last rate", async () => {
    const code = 'LTN-2027-01-01';
    const marked = async (date, quote) =>
      (await prices(code, date, { quotes: [quote] })).lines.nodes[0].alternative;
    expect(await marked(DAY, figure('ANBIMA', code, 'RATE', DAY, '0'))).toEqual({
      value: '1000',
      method: 'federal-rate',
    });
    expect(await marked(DAY, figure('ANBIMA', code, 'PRICE', DAY, '700'))).toEqual({
      value: '700',
      method: 'federal-pu',
    });
    expect(await marked('2025-02-13', figure('ANBIMA', code, 'RATE', '2025-02-12', '0'))).toEqual({
      value: '1000',
      method: 'federal-last-rate',
    });
  });

  it('shifts a curve, whose vertex is also found in the publications that used it', async () => {
    const date = '2025-03-10';
    await app.api.record([figure('B3', 'CURVE-PRE', 'RATE', date, '14', '2027-01-04')]);
    await app.api.createFund('RATES');
    await app.api.hold('RATES', date, {});
    const { lines, warnings } = await prices('DI1F27', date, {
      curveShifts: [{ curve: 'pre', basisPoints: '-1400' }],
    });
    expect(warnings).toEqual([]);
    expect(lines.nodes[0].alternative).toEqual({ value: '100000', method: 'future-theoretical' });
    const lot = { purchaseDate: date, purchasePrice: '78000' };
    await app.api.hold(
      'RATES',
      date,
      {},
      { cash: '100000', positions: [{ instrument: 'DI1F27', quantity: '1', lot }] },
    );
    expect(await app.api.publish('RATES', date, { acknowledge: 'no settlement' })).toMatchObject({
      version: 1,
    });
    expect(await report('usageReport(input: { key: "curve-pre" })')).toMatchObject([
      { Fund: 'RATES', Through: 'curve PRE' },
    ]);
  });

  it('prices under another policy, which here does not interpolate', async () => {
    const { lines } = await prices(ABSENT, DAY, { policy: 'ubs' });
    expect(lines.nodes).toEqual([
      {
        code: ABSENT,
        base: await app.api.price(ABSENT, DAY, 'value'),
        alternative: { value: null, method: null },
        priceChange: null,
      },
    ]);
  });

  it('refuses a scenario that cannot be right', async () => {
    const quote = figure('B3', 'TEST3', 'CLOSE', DAY, '1');
    await expect(prices(ABSENT, DAY, { quotes: [{ ...quote, value: '0' }] })).rejects.toThrow(
      'alternative, quote 1',
    );
    await expect(prices(ABSENT, DAY, { quotes: [quote, quote] })).rejects.toThrow('already given');
    await expect(prices(ABSENT, DAY, { policy: 'none' })).rejects.toThrow('no policy');
  });
});
