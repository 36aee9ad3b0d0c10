import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { marketData } from '../../src/demo/market.js';
import { SPREAD_DEMO } from '../../src/demo/spreads/index.js';
import { LAST_PURCHASE } from '../../src/market/issuers/datasets.js';
import { DEFAULT_ADMINISTRATOR } from '../../src/policy/administrator.js';
import { useApp } from '../support/app.js';

const app = useApp();
const DAY = '2026-06-12';
const example = (name) => readFileSync(new URL(`../../examples/${name}.csv`, import.meta.url));

beforeAll(async () => {
  for (const part of [marketData, ...SPREAD_DEMO]) await part.load(app.database);
});

describe("the demo's illiquid credit", () => {
  it('finds each spread in its own way', async () => {
    const methods = {
      TRIL11: 'credit-trades',
      TRIL21: 'credit-pool',
      'CDB-BURITI-28': 'credit-issuer-curve',
      AURO11: 'credit-rating-curve',
      'CCB-TRES-RIOS-1': 'credit-default',
      'CCB-TRES-RIOS-2': 'credit-issue-spread',
    };
    for (const [code, method] of Object.entries(methods))
      expect(await app.api.price(code, DAY, 'method')).toEqual({ method });
  });

  it('shows the trades that it dropped, and a provision apart from its price', async () => {
    const { lineage } = await app.api.price('TRIL11', DAY, 'lineage { dropped { observation { date } } }');
    expect(lineage.dropped.map(({ observation }) => observation.date)).toEqual(
      expect.arrayContaining(['2026-06-03', '2026-06-05']),
    );
    const { grossValue, provision } = await app.api.price('CCB-TRES-RIOS-2', DAY, 'grossValue provision');
    expect(provision / grossValue).toBeCloseTo(0.005, 8);
  });

  it("serves an issuer's curve", async () => {
    const { curve } = await app.api.query(
      `{ curve(code: "ISSUER-BURITI", date: "${DAY}") { vertices { date rate } } }`,
    );
    expect(curve.vertices).toEqual([
      { date: '2027-06-01', rate: '0.7' },
      { date: '2029-06-01', rate: '1.1' },
    ]);
  });

  it("finds an administrator's last purchase in its funds' statements, as corrected", async () => {
    await app.api.createFund('BUYER');
    const hold = (...lots) =>
      app.api.hold(
        'BUYER',
        DAY,
        {},
        {
          positions: lots.map(([purchaseDate, purchasePrice]) => ({
            instrument: 'AURO11',
            quantity: '1',
            lot: { purchaseDate, purchasePrice },
          })),
        },
      );
    expect(await hold(['2026-06-11', '1'])).toEqual({ code: 'BUYER' });
    await hold(['2026-06-09', '1004.5'], ['2026-06-01', '1001']);
    const last = async (administrator) =>
      (await app.database.view()).evaluate((market) =>
        market.read(LAST_PURCHASE, { administrator, code: 'AURO11', to: DAY }),
      );
    expect((await last(DEFAULT_ADMINISTRATOR)).price.toFixed()).toBe('1004.5');
    expect(await last('ANOTHER')).toBeUndefined();
  });
});

describe('issuers', () => {
  it('come from the example tables, with their ratings and scores', async () => {
    for (const name of [
      'issuers',
      'ratings',
      'scorecard',
      'assessments',
      'credit-trades',
      'credit-quotes',
      'defaults',
      'overdue-bands',
    ])
      expect(await app.api.upload(`${name}.csv`, example(name))).not.toHaveProperty('errorCode');
    const found = await app.api.query(`{
      bank: issuer(name: "bco exemplo") { code ratings(date: "2025-03-01") { grade } ratingHistory { grade } }
      power: issuer(name: "MODELO") { ratings { agency grade } assessments { score grade } }
      issuers(group: "grupo exemplo") { totalCount }
      paperRatings(paper: "MODE11") { grade }
      overdueBands { bands { fromDays } }
      defaultStatuses(date: "2025-03-01") { paper exempt }
    }`);
    expect(found).toEqual({
      bank: {
        code: 'EXEMPLO',
        ratings: [{ grade: 'AA-' }],
        ratingHistory: [{ grade: 'AA-' }, { grade: 'A+' }],
      },
      // 12 + 7.5 + 11.25 + 7.5 + 7.5 + 3.75 + 10 + 6 + 5.25 + 5
      power: { ratings: [{ agency: 'INTERNAL', grade: 'A' }], assessments: [{ score: '75.75', grade: 'A' }] },
      issuers: { totalCount: 2 },
      paperRatings: [{ grade: 'AA+' }],
      overdueBands: { bands: [{ fromDays: 1 }, { fromDays: 31 }, { fromDays: 91 }] },
      defaultStatuses: [
        { paper: 'MODE11', exempt: false },
        { paper: 'MODE21', exempt: true },
      ],
    });
  });

  it('are warned of when their spreads fall with term', async () => {
    await app.api.record([{ source: 'BROKER-A', key: 'TRIL11', field: 'RATE', date: DAY, value: '2.5' }]);
    const { issuer } = await app.api.query(
      `{ issuer(name: "TRILHOS") { papers spreadWarnings(date: "${DAY}") } }`,
    );
    expect(issuer).toEqual({
      papers: ['TRIL11', 'TRIL21'],
      spreadWarnings: [expect.stringContaining('fall with term')],
    });
  });

  const indicators = [{ code: 'X', group: 'Debt', weight: '1', worst: '5', best: '1' }];
  const grades = [
    { grade: 'AA', minScore: '50' },
    { grade: 'H', minScore: '0' },
  ];

  it('are written through mutations', async () => {
    const { api } = app;
    expect(
      await api.mutate('registerIssuer', 'IssuerInput', { name: 'Nova Luz S/A' }, '... on Issuer { code }'),
    ).toEqual({ code: 'NOVA-LUZ-S-A' });
    expect(
      await api.mutate(
        'recordRating',
        'RatingInput',
        { paper: 'auro11', agency: 'x', grade: 'Baa2', date: DAY },
        '... on Rating { paper grade }',
      ),
    ).toEqual({ paper: 'AURO11', grade: 'BBB' });
    await api.mutate(
      'recordScorecard',
      'ScorecardInput',
      { code: 'SMALL', indicators, grades },
      '... on Scorecard { code }',
    );
    const assessment = {
      issuer: 'nova luz sa',
      scorecard: 'small',
      date: DAY,
      values: [{ indicator: 'x', value: '3' }],
    };
    expect(
      await api.mutate(
        'recordAssessment',
        'AssessmentInput',
        assessment,
        '... on Assessment { score grade }',
      ),
    ).toEqual({ score: '50', grade: 'AA' });
    await api.mutate(
      'recordDefaultStatus',
      'DefaultStatusInput',
      { paper: 'CCB-TRES-RIOS-2', from: DAY, exempt: true, reason: 'Collateral' },
      '__typename',
    );
    expect(await api.price('CCB-TRES-RIOS-2', DAY, 'provision')).toEqual({ provision: null });
  });

  it.each([
    ['registerIssuer', 'IssuerInput', { name: 'Other', aliases: ['aurora'] }, 'with the issuer AURORA'],
    [
      'recordRating',
      'RatingInput',
      { issuer: 'Nobody', agency: 'X', grade: 'AA', date: DAY },
      'no issuer is registered',
    ],
    [
      'recordRating',
      'RatingInput',
      { issuer: 'AURORA', agency: 'X', grade: 'AAAA', date: DAY },
      'expected a rating',
    ],
    [
      'recordScorecard',
      'ScorecardInput',
      { code: 'BAD', indicators, grades: grades.slice(0, 1) },
      'must start at a score of 0',
    ],
    [
      'recordAssessment',
      'AssessmentInput',
      { issuer: 'AURORA', scorecard: 'SMALL', date: DAY, values: [] },
      'no value for X',
    ],
    [
      'recordDefaultStatus',
      'DefaultStatusInput',
      { paper: 'AURO11', from: DAY, overdueSince: '2026-07-01', reason: 'x' },
      'which is later',
    ],
    [
      'recordOverdueBands',
      'OverdueBandsInput',
      { from: DAY, bands: [{ fromDays: 1, percent: '101' }] },
      'from 0 to 100',
    ],
  ])('refuse a bad %s', async (mutation, type, input, message) => {
    expect((await app.api.mutate(mutation, type, input, '__typename')).message).toContain(message);
  });

  it("do not lose a paper's terms to a price file that names it", async () => {
    const rows = ['AURO11', 'NOVO11']
      .map((code) => `${code}@SOMEONE (*)@15/05/2030@DI + 2,1%@2,4@990,5\n`)
      .join('');
    await app.api.upload(
      'db260612.txt',
      `Código@Nome@Repac./ Venc.@Índice/ Correção@Taxa Indicativa@PU\n${rows}`,
    );
    expect((await app.api.query('{ issuer(name: "someone") { papers } }')).issuer.papers).toEqual(['NOVO11']);
    expect(await app.api.price('NOVO11', DAY)).toEqual({ value: '990.5', method: 'credit-pu' });
  });
});
