import { beforeAll, describe, expect, it } from 'vitest';
import { useApp } from '../support/app.js';
import { approver, decide, propose, vote } from '../support/committee.js';
import { figure } from '../support/market.js';
import { DAY, federalFile, LTN } from '../support/samples.js';

const app = useApp();
const period = { from: DAY, to: DAY };
const valueIn = async (fund, knownAt = undefined) => (await app.api.valuation(fund, DAY, 'nav', knownAt)).nav;

beforeAll(async () => {
  await app.api.upload('ms.txt', federalFile());
  await app.api.record([
    figure('B3', 'TEST3', 'CLOSE', '2024-06-03', '10'),
    figure('B3', 'TEST4', 'CLOSE', DAY, '20'),
  ]);
  await app.api.mutate(
    'recordAdministrator',
    'AdministratorInput',
    { code: 'OTHER', name: 'Other' },
    '__typename',
  );
  for (const [fund, administrator] of [['A'], ['B'], ['C', 'OTHER']]) {
    await app.api.createFund(fund, { administrator });
    await app.api.hold(fund, DAY, { [LTN.code]: '1' });
  }
});

describe('a decision', () => {
  let id;

  it('does nothing until approved, and never by its own author', async () => {
    const attachments = [{ name: 'quote.txt', contentBase64: 'b2xh' }];
    ({ id } = await propose(app.api, {
      kind: 'PRICE',
      subject: LTN.code,
      value: '900',
      ...period,
      attachments,
    }));
    expect(await vote(app.api, id)).toMatchObject({
      errorCode: 'CONFLICT',
      message: expect.stringContaining('someone else'),
    });
    expect(await vote(await approver(app, 'ADMIN'), id)).toMatchObject({ errorCode: 'CONFLICT' });
    expect(await valueIn('A')).toBe('883.91');
  });

  it("then holds for all its administrator's funds and no other, and shows in the lineage", async () => {
    const { knownAt } = await app.api.valuation('A', DAY, 'knownAt');
    expect(await vote(await approver(app, 'risk'), id)).toEqual({
      id,
      status: 'APPROVED',
      outcome: 'approved by risk',
    });
    expect([await valueIn('A'), await valueIn('B'), await valueIn('C'), await valueIn('A', knownAt)]).toEqual(
      ['900', '900', '883.91', '883.91'],
    );
    expect(
      await app.api.price(
        LTN.code,
        DAY,
        'method fairValueLevel lineage { decisions { author reason votes { voter } attachments { name contentBase64 } } }',
      ),
    ).toEqual({
      method: 'committee-price',
      fairValueLevel: 'LEVEL_3',
      lineage: {
        decisions: [
          {
            author: 'admin',
            reason: 'a test',
            votes: [{ voter: 'risk' }],
            attachments: [{ name: 'quote.txt', contentBase64: 'b2xh' }],
          },
        ],
      },
    });
    expect((await app.api.price(LTN.code, '2025-02-12')).method).toBe('federal-last-rate');
  });

  it('stops acting once revoked, but stays in what was published', async () => {
    await app.api.publish('A', DAY, { acknowledge: 'decided' });
    await app.api.mutate(
      'revokeDecision',
      'RevokeDecisionInput',
      { decision: id, reason: 'a slip' },
      '__typename',
    );
    expect(await valueIn('A')).toBe('883.91');
    const { fund } = await app.api.query(
      '{ fund(code: "A") { quota { nav valuation { positions { nodes { price { ... on Price { lineage { decisions { value status } } } } } } } } } }',
    );
    expect([fund.quota.nav, fund.quota.valuation.positions.nodes[0].price.lineage.decisions]).toEqual([
      '900',
      [{ value: '900', status: 'REVOKED' }],
    ]);
  });

  it('can put another method first, or take a haircut', async () => {
    expect(await app.api.price('TEST3', DAY)).toHaveProperty('reason');
    await decide(app, {
      kind: 'METHOD',
      subject: 'TEST3',
      text: '{ method: last-close, source: B3, maxAge: 12 months }',
      ...period,
    });
    await decide(app, { kind: 'HAIRCUT', subject: 'TEST3', value: '15', ...period });
    expect(
      await app.api.price('TEST3', DAY, 'value grossValue method lineage { decisions { kind } }'),
    ).toEqual({
      value: '8.5',
      grossValue: '10',
      method: 'last-close',
      lineage: { decisions: [{ kind: 'METHOD' }, { kind: 'HAIRCUT' }] },
    });
  });

  it.each([
    [{ kind: 'PRICE', subject: 'NOPE', value: '1' }, /no instrument/],
    [{ kind: 'PRICE', subject: 'ISSUER:X', value: '1' }, /no instrument/],
    [{ kind: 'PRICE', subject: 'TEST4', value: '-1' }, /negative/],
    [{ kind: 'PRICE', subject: 'TEST4' }, /needs a value/],
    [{ kind: 'HAIRCUT', subject: 'TEST4', value: '101' }, /0 to 100/],
    [{ kind: 'METHOD', subject: 'TEST4', text: 'guess' }, /no method/],
    [
      { kind: 'METHOD', subject: 'CLASS:SHARE', text: '{ method: last-close, source: B3, maxAge: soon }' },
      /maxAge/,
    ],
    [{ kind: 'POLICY', text: 'none' }, /no policy/],
    [{ kind: 'PRICE', subject: 'TEST4', value: '1', to: '2025-01-01' }, /before it starts/],
  ])('is refused as %o', async (input, message) => {
    expect((await propose(app.api, { ...period, ...input })).message).toMatch(message);
  });
});

describe('a committee', () => {
  it('alone may vote, once it has members', async () => {
    const members = [{ name: 'chair' }, { name: 'admin' }];
    await app.api.mutate(
      'recordCommittee',
      'CommitteeInput',
      { administrator: 'OTHER', members },
      '__typename',
    );
    const { id } = await propose(app.api, {
      administrator: 'OTHER',
      kind: 'PRICE',
      subject: LTN.code,
      value: '800',
      ...period,
    });
    expect(await vote(await approver(app), id)).toMatchObject({
      message: expect.stringContaining('not on the committee'),
    });
    expect(await vote(await approver(app, 'chair'), id, false)).toMatchObject({ status: 'REJECTED' });
    expect(await valueIn('C')).toBe('883.91');
  });

  it('keeps minutes, and has a calendar of duties', async () => {
    const { id } = await decide(app, {
      kind: 'PROXY',
      subject: 'TEST3',
      text: 'TEST4',
      from: '2025-03-10',
      to: '2025-04-30',
    });
    await propose(app.api, {
      kind: 'PRICE',
      subject: 'TEST4',
      value: '1',
      from: '2025-02-20',
      to: '2025-02-21',
    });
    await app.api.mutate(
      'recordMeeting',
      'MeetingInput',
      { date: '2025-02-14', attendees: ['risk'], minutes: 'Agreed.', decisions: [id] },
      '__typename',
    );
    const { meetings, duties } = await app.api.query(
      '{ meetings { nodes { minutes decisions { kind } } } duties(from: "2025-03-01", to: "2025-04-30") { kind dueOn } }',
    );
    expect(meetings.nodes).toEqual([{ minutes: 'Agreed.', decisions: [{ kind: 'PROXY' }] }]);
    expect(duties.map(({ kind, dueOn }) => `${dueOn} ${kind}`)).toEqual([
      '2025-02-20 PENDING_VOTE',
      '2025-03-14 COMMITTEE_MEETING',
      '2025-04-10 PROXY_REVIEW',
      '2025-04-14 COMMITTEE_MEETING',
      '2025-04-30 DECISION_EXPIRY',
    ]);
  });
});

it('the audit log says who did what', async () => {
  const { auditLog } = await app.api.query(
    '{ auditLog(author: "risk") { totalCount nodes { action detail } } }',
  );
  expect(auditLog.totalCount).toBe(1);
  expect([auditLog.nodes[0].action, JSON.parse(auditLog.nodes[0].detail)]).toEqual([
    'vote on decision',
    { decision: 1, approves: true, outcome: 'APPROVED' },
  ]);
});
