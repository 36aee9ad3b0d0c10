import { readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { addDays } from '../../src/calendar/day.js';
import { OBSERVATIONS } from '../../src/market/observations.js';
import { fetchMarketData } from '../../src/workflows/fetch/fetch-market-data.js';
import { chooseSources } from '../../src/workflows/fetch/plan.js';
import { windows } from '../../src/workflows/fetch/sources.js';
import { useApp } from '../support/app.js';
import { scratchFolder } from '../support/cli.js';
import { zip } from '../support/files.js';
import {
  bulletin,
  dailySeries,
  mockPublishers,
  ptaxReply,
  sgsReply,
  sidraReply,
  status,
  WEB_PAGE,
  WINDOW_ERROR,
} from '../support/publishers.js';
import { cotahistFile, DAY, federalFile, LTN } from '../support/samples.js';

const app = useApp();

async function fetchFrom(routes, sources, options = {}) {
  const { addresses, requests } = await mockPublishers(routes);
  const report = await fetchMarketData(app.database, 'test', {
    ...{ from: DAY, to: DAY, today: DAY, currencies: ['USD'], keepFolder: scratchFolder() },
    ...{ timeoutMs: 30_000, attempts: 3, retryDelayMs: 1, maxBytes: 2 ** 20 },
    ...options,
    sources: chooseSources(sources),
    addresses,
  });
  return { ...report, requests };
}

async function stored(key, from = DAY, to = from) {
  const found = await (
    await app.database.view()
  ).evaluate((market) => market.read(OBSERVATIONS, { key, from, to }));
  return found.map(({ date, field, value }) => `${date} ${field} ${value.toFixed()}`);
}

const cutOff = (response) =>
  response.writeHead(200, { 'content-length': 999 }).write('Tit', () => response.destroy());

it("asks each publisher in its own way, and records the evening's files", async () => {
  const { files, requests, isComplete } = await fetchFrom(
    {
      ms250211: federalFile(),
      COTAHIST: zip({ 'COTAHIST.TXT': cotahistFile([{ ticker: 'TEST3', close: 1234 }]) }),
      // The same bytes for SELIC and CDI, as whenever the two rates are equal.
      'sgs.11/': dailySeries('0.049037'),
      'sgs.12/': dailySeries('0.049037'),
      Cotacao: ptaxReply([bulletin(DAY, 5.7)]),
      '1737': sidraReply({ 202410: '6900', 202411: '6950', 202412: '7000', 202501: '7070' }),
      fi_202502: zip({
        'a.csv': 'CNPJ_FUNDO;DT_COMPTC;VL_QUOTA;VL_PATRIM_LIQ\n11222333000181;2025-02-10;1.5;3\n',
      }),
    },
    [],
  );
  expect(requests).toEqual([
    '/anbima/merc-sec/arqs/ms250211.txt',
    '/anbima/merc-sec-debentures/arqs/db250211.txt',
    ...[11, 12, 226].map(
      (n) => `/sgs/bcdata.sgs.${n}/dados?formato=json&dataInicial=01/02/2025&dataFinal=11/02/2025`,
    ),
    '/sgs/bcdata.sgs.189/dados?formato=json&dataInicial=01/10/2024&dataFinal=11/02/2025',
    "/ptax/CotacaoMoedaPeriodo(moeda=@moeda,dataInicial=@dataInicial,dataFinalCotacao=@dataFinalCotacao)?@moeda='USD'&@dataInicial='02-11-2025'&@dataFinalCotacao='02-11-2025'&$format=json",
    '/ibge/values/t/1737/n1/all/v/2266/p/202410-202502',
    '/b3Quotes/COTAHIST_D11022025.ZIP',
    ...['SPRD250211.zip', 'PR250211.zip', 'IR250211.zip', 'TS250211.ex_', 'PE250211.ex_'].map(
      (name) => `/b3Files/download?filelist=${name}`,
    ),
    '/cvm/inf_diario_fi_202502.zip',
  ]);
  expect(files.filter((file) => file.status === 'IMPORTED')).toHaveLength(7);
  expect(files.filter((file) => file.status === 'MISSING')).toHaveLength(8);
  expect(isComplete).toBe(false);
  expect(await stored(LTN.code)).toContain(`${DAY} RATE ${LTN.rate}`);
  expect(await stored('TEST3')).toContain(`${DAY} CLOSE 12.34`);
  expect(await stored('PTAX-USD')).toContain(`${DAY} ASK 5.7`);
  expect(await stored('11222333000181', '2025-02-10')).toContain('2025-02-10 QUOTA 1.5');
  expect(await stored('IPCA', '2024-12-01', DAY)).toEqual(['2024-12-01 INDEX 7000', `${DAY} INDEX 7070`]);
  for (const key of ['SELIC', 'CDI']) expect(await stored(key)).toEqual([`${DAY} RATE 13.15`]);
});

it('retries through an outage, a web page, a cut connection and a plea to slow down', async () => {
  const troubles = [status(503), WEB_PAGE, cutOff, status(429, '', { 'retry-after': '0' })];
  const { isComplete, requests } = await fetchFrom({ ms: [...troubles, federalFile()] }, ['anbima-bonds'], {
    attempts: 5,
  });
  expect([isComplete, requests.length]).toEqual([true, 5]);
});

it.each([
  ['b3-prices', 'MISSING', /empty zip/, 1, zip({})],
  ['b3-prices', 'MISSING', /empty file/, 1, ''],
  ['anbima-bonds', 'MISSING', /404.*five days/, 1, status(404, WEB_PAGE)],
  ['anbima-bonds', 'FAILED', /403/, 1, status(403)],
  ['bcb-cdi', 'FAILED', /web page.*3 attempts/, 3, WEB_PAGE],
  ['bcb-cdi', 'REFUSED', /ten years/, 1, WINDOW_ERROR],
  ['bcb-cdi', 'MISSING', /no value/, 1, '{"erro":{"detail":"Value(s) not found"}}'],
  ['bcb-cdi', 'INCOMPLETE', /nothing for 2025-02-10$/, 1, sgsReply({ '2025-02-07': '0.049037' })],
  ['bcb-ptax', 'MISSING', /no closing/, 1, ptaxReply([bulletin(DAY, 5, { tipoBoletim: 'Abertura' })])],
  ['ibge', 'MISSING', /no figure/, 1, sidraReply({})],
  ['ibge', 'INCOMPLETE', /nothing for 2024-11, 2024-12$/, 1, sidraReply({ 202410: '6900', 202411: '...' })],
  ['cvm', 'FAILED', /limit of 1 MB/, 1, status(200, '', { 'content-length': 2 ** 31 })],
  ['cvm', 'FAILED', /limit of 1 MB/, 1, (response) => response.write(Buffer.alloc(2 ** 21))],
])('reports %s as %s: %s', async (source, expected, reason, tries, reply) => {
  const { files, requests, isComplete } = await fetchFrom({ '/': reply }, [source]);
  expect(files).toMatchObject([{ status: expected, reason: expect.stringMatching(reason) }]);
  expect([isComplete, requests.length]).toEqual([false, tries]);
});

it.each([
  ['before', () => undefined],
  ['during', (response) => response.write('Titulo')],
])('gives up on a server that goes silent %s its reply', async (_when, reply) => {
  const { files } = await fetchFrom({ ms: reply }, ['anbima-bonds'], { timeoutMs: 50, attempts: 1 });
  expect(files).toMatchObject([{ status: 'FAILED', reason: 'the server sent nothing for 0.05 s' }]);
});

it('stops asking a service that is down, and carries on with the others', async () => {
  const routes = { anbima: status(500), sgs: dailySeries('0.049037') };
  const { files, requests } = await fetchFrom(routes, ['anbima-bonds', 'bcb-cdi'], {
    from: '2025-02-03',
    attempts: 1,
  });
  expect(requests.filter((address) => address.includes('anbima'))).toHaveLength(3);
  expect(files.map((file) => file.status)).toEqual([...Array(7).fill('FAILED'), 'IMPORTED']);
});

it('keeps a download that its reader refuses, under its own name', async () => {
  const [{ status: outcome, keptAt }] = (await fetchFrom({ db: 'a new layout' }, ['anbima-debentures']))
    .files;
  expect([outcome, path.basename(keptAt), readFileSync(keptAt, 'utf8')]).toEqual([
    'REFUSED',
    'db250211.txt',
    'a new layout',
  ]);
});

it("skips each publisher's own holidays", async () => {
  const options = { from: '2024-12-21', to: '2024-12-25' };
  const { files } = await fetchFrom({}, ['anbima-bonds', 'b3-curves'], options);
  expect(files.map(({ name }) => name)).toEqual(['ms241223.txt', 'ms241224.txt', 'TS241223.ex_']);
  const christmas = await fetchFrom({}, [], { ...options, from: options.to });
  expect(christmas).toMatchObject({
    requests: [],
    isComplete: true,
    closed: expect.arrayContaining(['cvm-quotas']),
  });
});

it('splits a long SGS range into windows that the service accepts', async () => {
  const { isComplete } = await fetchFrom({ sgs: dailySeries('0.1000') }, ['bcb-tr'], { from: '2014-01-02' });
  expect(isComplete).toBe(true);
  // Eleven years with three leap days, and the 41 days from 2 January to 11 February.
  expect(await stored('TR', '2014-01-02', DAY)).toHaveLength(11 * 365 + 3 + 41);
});

it('cuts any range into windows with no gap and no overlap', () => {
  fc.assert(
    fc.property(fc.nat(1500), fc.nat(5000), fc.integer({ min: 1, max: 60 }), (offset, length, months) => {
      const from = addDays('2000-01-01', offset);
      const spans = windows(from, addDays(from, length), months);
      expect([...spans.map(([first]) => first), addDays(from, length + 1)]).toEqual([
        from,
        ...spans.map(([, last]) => addDays(last, 1)),
      ]);
    }),
  );
});

it.each([
  [{ to: '2025-02-12' }, /has not come yet/],
  [{ from: '2025-02-12' }, /after the last/],
  [{ from: '2020-01-02' }, /up to 2500/],
  [{ currencies: ["X'&"] }, /no currency/],
])('refuses %o', async (options, message) => {
  await expect(fetchFrom({}, [], options)).rejects.toThrow(message);
});
