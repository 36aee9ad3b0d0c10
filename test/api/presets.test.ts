import { beforeAll, describe, expect, it } from 'vitest';
import { useApp } from '../support/app.js';
import { book, reverse } from '../support/books.js';
import { approver, propose, vote } from '../support/committee.js';
import { figure } from '../support/market.js';

const app = useApp();
const [MON, TUE, WED] = ['2025-02-10', '2025-02-11', '2025-02-12'];
const PRESETS = ['modal', 'sicredi', 'ubs', 'azumi', 'fl'];
const voters = {};

async function openFund(code, administrator, positions) {
  await app.api.createFund(code, { administrator });
  await app.api.hold(code, MON, positions, { cash: '1000000' });
}

beforeAll(async () => {
  for (const name of ['a', 'b', 'c', 'd', 'outsider']) voters[name] = await approver(app, name);
  await app.api.record(
    [MON, TUE, WED].flatMap((day) => [
      figure('B3', 'TEST3', 'CLOSE', day, '100'),
      figure('B3', 'THIN3', 'CLOSE', day, '10'),
      figure('B3', 'THIN3', 'QUANTITY', day, '100'),
      figure('B3', 'CURVE-PRE', 'RATE', day, '13', '2035-01-02'),
    ]),
  );
  for (const code of PRESETS) {
    await app.api.mutate(
      'recordAdministrator',
      'AdministratorInput',
      { code, name: code, policy: code },
      '__typename',
    );
    const members = ['a', 'b', 'c', 'd'].map((name) => ({
      name,
      hasVeto: code === 'azumi' && name < 'c',
      isChair: name === 'a',
    }));
    await app.api.mutate('recordCommittee', 'CommitteeInput', { administrator: code, members }, '__typename');
  }
});

describe('the committee', () => {
  it.each([
    ['modal', '90', '+c', 'APPROVED'],
    ['modal', '90', '+outsider', 'refused'],
    ['sicredi', '99.5', '+c', 'APPROVED'],
    ['sicredi', '99.49', '+a +b +c', 'PROPOSED'],
    ['sicredi', '90', '+a +b +c +d', 'APPROVED'],
    ['sicredi', '90', '+a -d', 'REJECTED'],
    ['ubs', '90', '+d', 'APPROVED'],
    ['azumi', '90', '+a +b', 'PROPOSED'],
    ['azumi', '90', '+a +b +c', 'APPROVED'],
    ['azumi', '90', '+b +c +d -a', 'REJECTED'],
    ['azumi', '90', '+a +c +d -b', 'REJECTED'],
    ['fl', '90', '+a +b +c', 'PROPOSED'],
    ['fl', '90', '+a +b -c -d', 'APPROVED'],
    ['fl', '90', '-a -b +c +d', 'REJECTED'],
    ['fl', '90', '-a +b +c +d', 'APPROVED'],
  ])(
    'of %s, on moving a price from 100 to %s, with the votes %s: %s',
    async (administrator, value, votes, status) => {
      const { id } = await propose(app.api, {
        administrator,
        kind: 'PRICE',
        subject: 'TEST3',
        value,
        from: TUE,
        to: TUE,
      });
      let last;
      for (const ballot of votes.split(' '))
        last = await vote(voters[ballot.slice(1)], id, ballot.startsWith('+'));
      expect(last.status ?? 'refused').toBe(status);
    },
  );

  it.each([
    ['modal', undefined],
    ['sicredi', '2025-02-24'],
    ['ubs', '2025-03-10'],
    ['azumi', '2025-03-10'],
    ['fl', '2025-03-10'],
  ])('of %s, having met on 10 February, meets next by %s', async (administrator, due) => {
    const meeting = { administrator, date: MON, attendees: ['a', 'b', 'c', 'd'], minutes: 'Nothing new.' };
    await app.api.mutate('recordMeeting', 'MeetingInput', meeting, '__typename');
    const { duties } = await app.api.query(
      `{ duties(administrator: "${administrator}", from: "${TUE}", to: "2025-12-31") { kind dueOn } }`,
    );
    expect(duties.find(({ kind }) => kind === 'COMMITTEE_MEETING')?.dueOn).toBe(due);
  });
});

const priceIn = async (fund, date) =>
  (await app.api.valuation(fund, date, 'positions { nodes { price { ... on Price { value } } } }')).positions
    .nodes[0].price.value;

it("an administrator's funds share one price, whatever each holds or paid, stated or booked", async () => {
  await openFund('STATED', 'azumi', { THIN3: '1999' });
  await openFund('BOOKED', 'azumi', { THIN3: '1' });
  await openFund('OTHER', 'ubs', { THIN3: '1000000' });
  const prices = (date) => Promise.all(['STATED', 'BOOKED', 'OTHER'].map((fund) => priceIn(fund, date)));
  const { bookings } = await book(app.api, [
    { fund: 'BOOKED', date: TUE, kind: 'BUY', instrument: 'THIN3', quantity: '1', price: '7' },
  ]);
  // The whole position passes 20 days of volume only with that trade, which counts from the next day.
  expect(await prices(TUE)).toEqual(['10', '10', '10']);
  expect(await prices(WED)).toEqual(['9.8', '9.8', '10']);
  await reverse(app.api, 'BOOKED', bookings[0].id);
  expect(await prices(WED)).toEqual(['10', '10', '10']);
});

it("sicredi prices a new issuer at its own funds' last purchase, and not at another administrator's", async () => {
  const terms = {
    code: 'NEW-CDB',
    kind: 'CDB',
    issuer: 'Banco Novo',
    startDate: MON,
    maturity: '2027-01-04',
    faceValue: '1000',
    index: 'FIXED',
    rate: '14',
  };
  await app.api.mutate('registerCreditSecurity', 'CreditSecurityInput', terms, '__typename');
  for (const [fund, administrator] of [
    ['FIRST', 'sicredi'],
    ['LAST', 'sicredi'],
    ['RIVAL', 'modal'],
  ])
    await openFund(fund, administrator, {});
  const buy = (fund, price) =>
    book(app.api, [{ fund, date: TUE, kind: 'BUY', instrument: 'NEW-CDB', quantity: '1', price }]);
  const lot = { instrument: 'NEW-CDB', quantity: '1', lot: { purchaseDate: MON, purchasePrice: '1001' } };
  await app.api.hold('FIRST', MON, {}, { positions: [lot] });
  expect(Number(await priceIn('FIRST', MON))).toBeCloseTo(1001, 2);
  await buy('LAST', '990');
  await buy('RIVAL', '900');
  const [first, last] = [await priceIn('FIRST', TUE), await priceIn('LAST', TUE)];
  expect(first).toBe(last);
  // The spread is rounded to four decimals.
  expect(Number(last)).toBeCloseTo(990, 2);
});

it('fl lets a late quota pass only below 5% of the NAV, and with no flows that day', async () => {
  const invested = '12ABC34501DE35';
  await app.api.record([figure('CVM', invested, 'QUOTA', MON, '1')]);
  const publish = async (fund, administrator, quantity, orders = []) => {
    await app.api.createFund(fund, { administrator });
    await app.api.hold(fund, MON, { [invested]: String(quantity) }, { cash: String(10_000 - quantity) });
    for (const order of orders)
      expect((await book(app.api, [{ fund, date: TUE, ...order }])).recorded).toBeTruthy();
    const { version, details } = await app.api.publish(fund, TUE);
    return version ? 'published' : details.join();
  };
  const late = expect.stringContaining('late-fund-quota');
  expect(await publish('SMALL', 'fl', 499)).toBe('published');
  expect(await publish('LARGE', 'fl', 500)).toEqual(late);
  expect(
    await publish('FLOWS', 'fl', 499, [{ kind: 'SUBSCRIPTION', investor: 'Ana', amount: '100' }]),
  ).toEqual(late);
  expect(await publish('LENIENT', 'ubs', 500)).toBe('published');
});

it("fl's committee can discount all of a bank's paper, and name several assets for a regression", async () => {
  const given = { administrator: 'fl', from: MON, to: MON };
  const { id } = await propose(app.api, {
    ...given,
    kind: 'HAIRCUT',
    subject: 'ISSUER:Banco Novo',
    value: '2',
  });
  for (const name of 'abcd') await vote(voters[name], id);
  await openFund('BANKS', 'fl', { 'NEW-CDB': '1' });
  expect(await priceIn('BANKS', MON)).toBe('980');
  const regress = (text) => propose(app.api, { ...given, kind: 'PROXY', subject: 'THIN3', text });
  expect(await regress('test3, IBOV')).toMatchObject({ status: 'PROPOSED' });
  expect(await regress('TEST3, NOTHING')).toMatchObject({ errorCode: 'NOT_FOUND' });
});
