import fc from 'fast-check';
import { expect, test } from 'vitest';
import { latestRevision } from '../../src/store/revisions.js';
import { useApp } from '../support/app.js';
import { book } from '../support/books.js';
import { close, outsideQuota, useWorker } from '../support/close.js';

const app = useApp();
useWorker(app);

const [MONDAY, TUESDAY, WEDNESDAY] = ['2025-02-10', '2025-02-11', '2025-02-12'];
// Invented CNPJs. The first is worth 2 on each day; the second has no quota.
const [QUOTED, UNQUOTED] = ['11222333000181', '11444777000161'];

async function fund(code, positions, balances = {}, date = MONDAY) {
  await app.api.createFund(code);
  expect(await app.api.hold(code, date, positions, balances)).toEqual({ code });
}

const published = async (codes) =>
  (
    await app.database.rows(
      'SELECT code, date, quota FROM publication p JOIN fund f ON f.id = fund_id WHERE code = ANY($1) ORDER BY p.id',
      [codes],
    )
  ).map(({ code, date, quota }) => `${code} ${date} ${quota}`);

const causes = ({ holds }) => holds.nodes.map(({ fund, date, cause }) => `${fund.code} ${date} ${cause}`);

test('publishes invested funds first, at any depth, on each day of a range', async () => {
  await app.api.record([MONDAY, TUESDAY, WEDNESDAY].map((day) => outsideQuota(QUOTED, day, '2')));
  await fund('A-TOP', { 'FUND:B-FEEDER': '3000', 'FUND:C-MASTER': '1000' });
  await fund('B-FEEDER', { 'FUND:C-MASTER': '500' }, { cash: '500' });
  await fund('C-MASTER', { [QUOTED]: '2500' });
  await fund('D-LATE', {}, { cash: '7000' }, TUESDAY);
  const funds = ['A-TOP', 'B-FEEDER', 'C-MASTER', 'D-LATE'];

  const result = await close(app.api, { date: '2025-02-08', to: TUESDAY, fundsPerJob: 2 });
  expect(result).toMatchObject({ state: 'DONE', total: 7, published: 7, unchanged: 0, heldBack: 0 });
  expect((await published(funds)).filter((line) => !line.startsWith('D-'))).toEqual(
    [MONDAY, TUESDAY].flatMap((day) => [`C-MASTER ${day} 5`, `B-FEEDER ${day} 3`, `A-TOP ${day} 14`]),
  );
});

test('holds back what is unpriced, whoever holds it, and a cycle by name, and publishes the rest', async () => {
  await fund('BLIND', { [UNQUOTED]: '1' });
  await fund('ON-BLIND', { 'FUND:BLIND': '1' });
  await fund('X', { 'FUND:Y': '1' });
  await fund('Y', { 'FUND:Z': '1', 'FUND:SOUND': '1' });
  await fund('Z', { 'FUND:X': '1' });
  await fund('ON-X', { 'FUND:X': '1' });
  await fund('SOUND', { [QUOTED]: '500' });
  await app.api.createFund('EMPTY');
  const funds = ['BLIND', 'ON-BLIND', 'X', 'Y', 'Z', 'ON-X', 'SOUND', 'EMPTY'];

  const result = await close(app.api, { date: MONDAY, funds });
  expect(result).toMatchObject({ state: 'DONE', total: 8, published: 1, heldBack: 7 });
  const holds = Object.fromEntries(result.holds.nodes.map((hold) => [hold.fund.code, hold]));
  expect(holds).toMatchObject({
    BLIND: { cause: 'UNPRICED_POSITIONS', details: [expect.stringContaining(UNQUOTED)] },
    'ON-BLIND': { cause: 'INVESTED_FUND', message: expect.stringMatching(/: BLIND$/) },
    X: { cause: 'CYCLE', message: expect.stringContaining('X → Y → Z → X') },
    Z: { cause: 'CYCLE', message: expect.stringContaining('Z → X → Y → Z') },
    'ON-X': { cause: 'INVESTED_FUND', message: expect.stringMatching(/: X$/) },
    EMPTY: { cause: 'OTHER', message: expect.stringContaining('no holdings') },
  });
  expect(await published(funds)).toEqual([`SOUND ${MONDAY} 1`]);
});

test.each([
  ['TRUNCATE', ['0.01', '-0.01', '246913578024691.35'], '246913578024691.35'],
  ['HALF_UP', ['0.02', '-0.02', '246913578024691.36'], '246913578024691.36'],
])('stores each position to the centavo under %s, however large', async (positionRounding, values, nav) => {
  const code = `LINES-${positionRounding}`;
  await app.api.createFund(code, { positionRounding });
  const quantities = ['0.0075', '-0.0075', '123456789012345.679'];
  const positions = quantities.map((quantity) => ({ instrument: QUOTED, quantity }));
  await app.api.hold(code, MONDAY, {}, { positions });
  expect(await close(app.api, { date: MONDAY, funds: [code] })).toMatchObject({ published: 1 });
  const { fund } = await app.api.query(
    `{ fund(code: "${code}") { quota { nav valuation { positions { nodes { quantity value } } } } } }`,
  );
  expect(fund.quota.nav).toBe(nav);
  expect(fund.quota.valuation.positions.nodes).toEqual(
    quantities.map((quantity, index) => ({ quantity, value: values[index] })),
  );
});

test('never restates: a published day whose inputs changed is listed instead', async () => {
  await fund('MOVED', { [QUOTED]: '500' });
  await close(app.api, { date: MONDAY, funds: ['MOVED'] });
  await app.api.hold('MOVED', MONDAY, { [QUOTED]: '600' });
  const again = await close(app.api, { date: MONDAY, funds: ['MOVED'] });
  expect(causes(again)).toEqual([`MOVED ${MONDAY} INPUTS_CHANGED`]);
  expect(await published(['MOVED'])).toEqual([`MOVED ${MONDAY} 1`]);
});

test("a fund's own books stop at the first day held back", async () => {
  await fund('BOOKS', {}, { cash: '1000' });
  const trade = { fund: 'BOOKS', instrument: UNQUOTED, quantity: '1', price: '10' };
  await book(app.api, [
    { ...trade, date: TUESDAY, kind: 'BUY' },
    { ...trade, date: WEDNESDAY, kind: 'SELL' },
  ]);
  const result = await close(app.api, { date: MONDAY, to: WEDNESDAY, funds: ['BOOKS'] });
  expect(causes(result)).toEqual([`BOOKS ${TUESDAY} UNPRICED_POSITIONS`, `BOOKS ${WEDNESDAY} EARLIER_DAY`]);
});

test.each([
  [{ date: '2025-02-09' }, 'not a business day'],
  [{ date: TUESDAY, to: MONDAY }, 'before the first'],
  [{ date: '2099-01-05' }, 'days ahead'],
  [{ date: '2010-01-04', to: MONDAY }, 'five years'],
  [{ date: '2020-01-06' }, 'no fund has holdings'],
  [{ date: MONDAY, funds: ['NOBODY'] }, 'no fund with the code'],
  [{ date: MONDAY, funds: [] }, 'funds is empty'],
  [{ date: MONDAY, administrator: 'NOBODY' }, 'no administrator'],
  [{ date: MONDAY, fundsPerJob: 0 }, 'fundsPerJob'],
])('refuses %j', async (input, cause) => {
  expect((await close(app.api, input)).message).toContain(cause);
});

test('closing twice changes nothing, and publishes exactly the funds that rest on prices alone', async () => {
  const holding = fc.record({
    holds: fc.uniqueArray(fc.nat(4), { maxLength: 2 }),
    unpriced: fc.nat(7).map((draw) => draw === 0),
    units: fc.integer({ min: 1, max: 1000 }),
  });
  let round = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(holding, { minLength: 5, maxLength: 5 }), fc.nat(3), async (book, size) => {
      const funds = book.map((_, index) => `P${round}-${index}`);
      round++;
      for (const [index, { holds, unpriced, units }] of book.entries())
        await fund(funds[index], {
          [unpriced ? UNQUOTED : QUOTED]: String(units * 500),
          ...Object.fromEntries(holds.map((other) => [`FUND:${funds[other]}`, '1000'])),
        });
      const quotaOf = (index, path = []) =>
        book[index].unpriced || path.includes(index)
          ? NaN
          : book[index].holds.reduce(
              (sum, other) => sum + quotaOf(other, [...path, index]),
              book[index].units,
            );
      const expected = funds.flatMap((code, index) =>
        quotaOf(index) ? `${code} ${MONDAY} ${quotaOf(index)}` : [],
      );

      const first = await close(app.api, { date: MONDAY, funds, fundsPerJob: size + 1 });
      const revision = await latestRevision(app.database);
      const second = await close(app.api, { date: MONDAY, funds });
      expect((await published(funds)).sort()).toEqual(expected);
      expect(await latestRevision(app.database)).toBe(revision);
      expect(second).toMatchObject({ published: 0, unchanged: first.published, holds: first.holds });
      expect(first.published + first.heldBack).toBe(5);
    }),
    { numRuns: 8 },
  );
});
