import { beforeAll, expect, it } from 'vitest';
import { useApp } from '../support/app.js';
import { figure } from '../support/market.js';

const app = useApp();
const DAY = '2025-01-02';
const factor = async (key, parameters) =>
  (await app.api.query(`{ series(key: "${key}") { factor(${parameters}) { value } } }`)).series.factor.value;

beforeAll(() =>
  app.api.record([
    figure('B3', 'CDI', 'RATE', DAY, '14.40'),
    figure('B3', 'CDI', 'RATE', '2025-01-03', '14.40'),
    figure('B3', 'DI1F26', 'RATE', DAY, '15'),
    figure('B3', 'IDI', 'LEVEL', DAY, '100000'),
    figure('BCB', 'TR', 'RATE', DAY, '0.17'),
    figure('BCB', 'PTAX-USD', 'ASK', DAY, '6'),
    figure('BCB', 'PTAX-USD', 'ASK', '2025-01-03', '6.3'),
    ...[
      ['2024-11-01', '100'],
      ['2024-12-01', '101'],
      ['2025-01-01', '103.02'],
    ].map(([month, value]) => figure('IBGE', 'IPCA', 'INDEX', month, value)),
    { ...figure('B3', 'VOL-DOL', 'VOLATILITY', DAY, '14', '2025-03-05'), qualifier: 'D25' },
    { ...figure('B3', 'VOL-DOL', 'VOLATILITY', DAY, '10', '2025-03-05'), qualifier: 'D75' },
  ]),
);

it('serves a curve with its points, forwards and lineage, and says why another is missing', async () => {
  const { curve, none, curves } = await app.api.query(`{
    curve(code: "pre", date: "${DAY}") {
      method vertices { date rate } points(dates: ["2026-01-02"]) { businessDays discountFactor }
      forward(from: "${DAY}", to: "2026-01-02") lineage { inputs { key } }
    }
    none: curve(code: "IGPM", date: "${DAY}") { code }
    curves(codes: ["IGPM"], date: "${DAY}") { ... on MissingCurve { reason } }
  }`);
  expect(curve).toEqual({
    method: 'di1-curve',
    vertices: [
      { date: '2025-01-03', rate: '14.4' },
      { date: '2026-01-02', rate: '15' },
    ],
    // 1 / 1.15
    points: [{ businessDays: 252, discountFactor: '0.869565217391304' }],
    forward: '15',
    lineage: { inputs: [{ key: 'CDI' }, { key: 'DI1F26' }] },
  });
  expect([none, curves[0].reason]).toEqual([null, expect.stringContaining('no CURVE-DIM from B3')]);
});

it('accumulates each kind of series', async () => {
  const twoDays = `from: "${DAY}", to: "2025-01-06"`;
  // The daily factor of 14.40% is 1.000534.
  expect([
    await factor('CDI', twoDays),
    await factor('CDI', `${twoDays}, percent: 50`),
    await factor('IDI', twoDays),
  ]).toEqual(['1.00106829', '1.00053407', '1.0010683']);
  expect(await factor('PTAX-USD', `from: "${DAY}", to: "2025-01-03"`)).toBe('1.05');
  expect(await factor('TR', `from: "${DAY}", to: "2025-02-02"`)).toBe('1.0017');
  expect(await factor('IPCA', 'from: "2024-12-15", to: "2025-02-15"')).toBe('1.0302');
  // Turning before the 15th, the month from 10 January takes December's index.
  expect(await factor('IPCA', 'from: "2025-01-10", to: "2025-02-10", anniversary: 10')).toBe('1.01');
  // 10 of the 23 business days from 15 January to 15 February.
  expect(Number(await factor('IPCA', 'from: "2025-02-03", to: "2025-02-15"'))).toBeCloseTo(
    1.02 ** (10 / 23),
    7,
  );
  expect(
    (await app.api.send(`{ series(key: "CDI") { factor(from: "${DAY}", to: "2025-01-07") { value } } }`))
      .errors[0].message,
  ).toBe('no CDI rate for 2025-01-06');
});

it('serves a volatility surface', async () => {
  const { volatilitySurface } = await app.api.query(
    `{ volatilitySurface(underlying: "DOL", date: "2025-01-03") { axis warnings points { position } at(expiry: "2025-03-05", position: 50) { value } } }`,
  );
  expect(volatilitySurface).toEqual({
    axis: 'DELTA',
    warnings: [`Its figures are of ${DAY}.`],
    points: [{ position: '25' }, { position: '75' }],
    at: { value: '12' },
  });
});

it('shows a figure with its correction, and how fresh its source is', async () => {
  const { id } = await app.api.record([figure('BCB', 'TR', 'RATE', DAY, '0.18')]);
  const { observations, priceSources } = await app.api.query(`{
    observations(key: "TR", from: "${DAY}") { nodes { value correctedBy { value } corrects { value correctedBy { value } } } }
    priceSources { code feeds(asOf: "2025-01-07") { lastDate businessDaysBehind } imports(first: 1) { totalCount nodes { id } } }
  }`);
  expect(observations.nodes).toEqual([
    { value: '0.18', correctedBy: null, corrects: { value: '0.17', correctedBy: { value: '0.18' } } },
  ]);
  expect(priceSources.find(({ code }) => code === 'BCB')).toEqual({
    code: 'BCB',
    feeds: [{ lastDate: '2025-01-03', businessDaysBehind: 2 }],
    imports: { totalCount: 2, nodes: [{ id }] },
  });
});
