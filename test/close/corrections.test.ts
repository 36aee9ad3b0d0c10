import { beforeAll, expect, test } from 'vitest';
import { FIRST_DAY } from '../../src/calendar/day.js';
import { verify } from '../../src/workflows/operations/verify.js';
import { useApp } from '../support/app.js';
import { book } from '../support/books.js';
import { close, outsideQuota, useWorker } from '../support/close.js';

const app = useApp();
useWorker(app);

const [MONDAY, TUESDAY, WEDNESDAY] = ['2025-02-10', '2025-02-11', '2025-02-12'];
const ASSET = '11222333000181';
const FIELDS = `examined fingerprint affected {
  fund { code } date published { value } quota obstacles investors { investor gain } restated { version value } }`;

const correction = async (from, funds = undefined) =>
  (
    await app.api.query(
      `query ($from: Date!, $funds: [String!]) { correction(from: $from, funds: $funds) { ${FIELDS} } }`,
      { from, funds },
    )
  ).correction;
const restate = (input) =>
  app.api.mutate(
    'restateQuotas',
    'RestateQuotasInput',
    { from: MONDAY, reason: 'a late price', acknowledge: 'reviewed', ...input },
    `... on Correction { ${FIELDS} }`,
  );
const changes = ({ affected }) =>
  affected.map(({ fund, date, published, quota }) => `${date} ${fund.code} ${published.value} → ${quota}`);

// MASTER holds 1,000,000 of an asset worth 1, for 1,000,000 quotas. On Tuesday ANA pays in 200,000 and BIA takes out 100,000 quotas.
beforeAll(async () => {
  const { api } = app;
  await api.record([MONDAY, TUESDAY, WEDNESDAY].map((day) => outsideQuota(ASSET, day, '1')));
  for (const code of ['MASTER', 'FEEDER', 'APART']) await api.createFund(code);
  await api.hold('MASTER', MONDAY, { [ASSET]: '1000000' }, { quotasOutstanding: '1000000' });
  await api.hold('FEEDER', MONDAY, { 'FUND:MASTER': '2000' });
  await api.hold('APART', MONDAY, {}, { cash: '1000' });
  const order = { fund: 'MASTER', date: TUESDAY };
  const booked = await book(api, [
    { ...order, kind: 'SUBSCRIPTION', investor: 'ANA', amount: '200000' },
    { ...order, kind: 'REDEMPTION', quotas: '100000' },
  ]);
  expect(booked).toMatchObject({ recorded: 2 });
  expect(await close(api, { date: MONDAY, to: WEDNESDAY })).toMatchObject({ published: 9 });
});

test('finds nothing while nothing has changed', async () => {
  expect(await correction(MONDAY)).toMatchObject({ examined: 9, affected: [] });
});

// At 1.001, ANA gets 199,800.19980019 quotas and BIA 100,100. Wednesday: 1,099,900 over 1,099,800.19980019 quotas.
const EXPECTED = [
  `${TUESDAY} MASTER 1 → 1.001`,
  `${TUESDAY} FEEDER 2 → 2.002`,
  `${WEDNESDAY} MASTER 1 → 1.00009074`,
  `${WEDNESDAY} FEEDER 2 → 2.00018`,
];

test('follows a late price through later days and funds of funds, with what each investor gained or lost', async () => {
  await app.api.record([outsideQuota(ASSET, TUESDAY, '1.001')]);
  const found = await correction(MONDAY);
  expect(changes(found)).toEqual(EXPECTED);
  expect(found.affected[0].investors).toEqual([
    { investor: 'ANA', gain: '200' },
    { investor: null, gain: '-100' },
  ]);
  const named = await correction(TUESDAY, ['master']);
  expect(named).toMatchObject({ examined: 4, fingerprint: found.fingerprint });
});

test('restates them in one revision, only as reviewed, and once', async () => {
  const { fingerprint } = await correction(MONDAY);
  expect(await restate({ fingerprint: 'another' })).toMatchObject({ errorCode: 'CONFLICT' });
  const done = await restate({ fingerprint });
  expect(changes(done)).toEqual(EXPECTED);
  for (const { quota, restated } of done.affected) expect(restated).toEqual({ version: 2, value: quota });
  expect(await app.database.rows('SELECT DISTINCT revision FROM publication WHERE version = 2')).toHaveLength(
    1,
  );

  expect((await restate({ fingerprint })).affected).toEqual([]);
  expect(await close(app.api, { date: MONDAY, to: WEDNESDAY })).toMatchObject({ unchanged: 9 });
  expect((await verify(app.database, FIRST_DAY)).flatMap(({ problems }) => problems)).toEqual([]);
  const { fund } = await app.api.query(
    `{ fund(code: "MASTER") { quota(date: "${TUESDAY}") { investorEffects { investor gain } } } }`,
  );
  expect(fund.quota.investorEffects).toEqual(done.affected[0].investors);
});

test('follows a late booking', async () => {
  const expense = { kind: 'EXPENSE', amount: '10', description: 'Audit' };
  await book(app.api, [{ ...expense, fund: 'APART', date: TUESDAY }]);
  expect(changes(await restate({}))).toEqual([`${TUESDAY} APART 1 → 0.99`, `${WEDNESDAY} APART 1 → 0.99`]);
});

test('restates none while one cannot be valued', async () => {
  await app.api.record([outsideQuota(ASSET, WEDNESDAY, '1.002')]);
  const purchase = { kind: 'BUY', instrument: '11444777000161', quantity: '1', price: '1' };
  await book(app.api, [{ ...purchase, fund: 'APART', date: WEDNESDAY }]);
  const before = await correction(MONDAY);
  expect(before.affected.filter(({ obstacles }) => obstacles.length > 0)).toHaveLength(1);
  expect(await restate({})).toMatchObject({
    errorCode: 'UNPRICED_POSITIONS',
    details: [expect.stringContaining(`APART on ${WEDNESDAY}: 11444777000161`)],
  });
  expect(await correction(MONDAY)).toEqual(before);
});
