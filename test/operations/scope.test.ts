import { execute, getNullableType, isObjectType, parse } from 'graphql';
import { beforeAll, describe, expect, it } from 'vitest';
import { Context } from '../../resolvers/context.js';
import { buildApiSchema } from '../../resolvers/index.js';
import { LAST_DEMO_DAY as DAY } from '../../src/demo/days.js';
import { ANONYMOUS } from '../../src/server/authentication.js';
import { latestRevision } from '../../src/store/revisions.js';
import { callerWithSecret, createToken } from '../../src/workflows/tokens.js';
import { useApp } from '../support/app.js';
import { ADMIN_TOKEN, Client, take } from '../support/client.js';
import { operationFor, textOf } from '../support/walk.js';

const app = useApp({ demo: true });
const schema = buildApiSchema();
const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
const fieldsOf = (types) =>
  types.flatMap((root) => Object.values(root.getFields()).map((field) => [root, field]));
const BOND = 'NTN-B-2035-05-15';
const clients = {} as Record<string, Client>;

// With nothing required, a field that fails cannot take with it a neighbour that leaks.
for (const type of Object.values(schema.getTypeMap()))
  if (isObjectType(type) && !type.name.startsWith('__'))
    for (const field of Object.values(type.getFields())) field.type = getNullableType(field.type);
Object.assign(schema, { __validationErrors: [] });

const run = (caller, operation, on = schema) =>
  execute({ schema: on, document: parse(operation), contextValue: new Context(app, caller) });
const callerOf = (client) => callerWithSecret(app.database, client.token);
const column = async (select) =>
  (await app.database.rows(select)).map((row) => String(Object.values(row)[0]));

beforeAll(async () => {
  const rival = { code: 'RIVAL', name: 'Rival', policy: 'standard' };
  await app.api.mutate('recordAdministrator', 'AdministratorInput', rival, '__typename');
  await app.api.createFund('MINE');
  await app.api.createFund('RIVALS', { administrator: 'RIVAL' });
  const terms = { kind: 'OPEN', platformFund: 'IPE' };
  await app.api.mutate(
    'registerFundQuota',
    'FundQuotaInput',
    { code: 'QUOTA-1', name: 'A quota', terms },
    '__typename',
  );
  for (const fund of ['MINE', 'RIVALS']) {
    await app.api.hold(fund, DAY, { [BOND]: '3' });
    await app.api.publish(fund, DAY, { acknowledge: 'a test' });
  }
  await app.api.mutate('startClose', 'CloseInput', { date: DAY, administrator: 'DEFAULT' }, '__typename');
  for (const [name, scope] of Object.entries({
    fund: { funds: ['MINE'] },
    administrator: { administrator: 'RIVAL' },
  }))
    clients[name] = new Client(
      app.url,
      await createToken(app.database, 'test', `for-${name}`, ['admin'], scope),
    );
});

describe('every root field', () => {
  const operations = fieldsOf(roots).map(([root, field]) => operationFor(schema, root, field, {}));

  it('is refused without a token', async () => {
    const stranger = new Client(app.url, null);
    for (const operation of operations) expect((await stranger.send(operation)).status).toBe(401);
  });

  it('is refused without a role, and to a reader if it writes', async () => {
    for (const operation of operations) {
      const { data, errors } = await run(
        operation.startsWith('mutation') ? ANONYMOUS : { name: 'x', roles: [] },
        operation,
      );
      expect([Object.values(data), errors[0].extensions.code], operation.slice(0, 50)).toEqual([
        [null],
        expect.stringMatching(/UNAUTHENTICATED|FORBIDDEN/),
      ]);
    }
  });
});

describe.each([
  ['fund', 'MINE'],
  ['administrator', 'RIVALS'],
])('a token for one %s', (kind, own) => {
  /** What only the others' funds, and for another administrator only the demo's committee, can have told. */
  async function secrets() {
    const others = `FROM fund f WHERE f.code <> '${own}'`;
    const published = `FROM publication p, fund f WHERE f.id = p.fund_id AND f.code <> '${own}'`;
    const found = await column(
      `SELECT code ${others} UNION SELECT name ${others} UNION SELECT cnpj ${others} AND cnpj IS NOT NULL
       UNION SELECT trim_scale(unnest(ARRAY[quota, nav]))::text ${published} AND f.code NOT IN ('MINE', 'RIVALS')
       ${kind === 'fund' ? '' : 'UNION SELECT reason FROM decision'}`,
    );
    // The catalogue of instruments is shared, and may name a fund that others invest in.
    const catalogue = (await column('SELECT i::text FROM instrument i')).join();
    return found.filter(
      (secret) => !/^\d{1,9}$/.test(secret) && (secret === 'IPE' || !catalogue.includes(secret)),
    );
  }
  const toldIn = (text, all) =>
    all.filter((secret) => new RegExp(`(?<![\\w.-])${secret.replace(/\W/g, '\\$&')}(?![\\w-])`).test(text));
  const naming = (fund, administrator) => ({
    fund: [fund],
    funds: [fund],
    code: [fund],
    search: [fund],
    administrator: [administrator],
  });

  it('learns nothing of the others from any field, and changes nothing of theirs', async () => {
    const [caller, all] = [await callerOf(clients[kind]), await secrets()];
    const instruments = await column("SELECT DISTINCT ON (terms->>'family') code FROM instrument");
    const variants = [
      {},
      { fund: [own], funds: [own], code: [own] },
      { instruments: ['QUOTA-1', BOND, ...instruments], instrument: [BOND], code: [BOND], key: [BOND] },
      { id: ['2'], administrator: ['DEFAULT'] },
    ];
    const leaks = [];
    for (const [root, field] of fieldsOf(roots.slice(0, 1)))
      for (const operation of new Set(variants.map((given) => operationFor(schema, root, field, given)))) {
        const text = textOf(await run(caller, operation)).replaceAll('_platformFund":"IPE"', '');
        leaks.push(...toldIn(text, all).map((secret) => `${field.name}: ${secret}`));
      }
    expect(leaks).toEqual([]);

    const revision = await latestRevision(app.database);
    const stranger = kind === 'fund' ? 'RIVAL' : 'DEFAULT';
    for (const [root, field] of fieldsOf(roots.slice(0, 2))) {
      const asking = async (fund, administrator) =>
        textOf(await run(caller, operationFor(schema, root, field, naming(fund, administrator))))
          .replaceAll(fund, '?')
          .replaceAll(administrator, '?');
      if (
        operationFor(schema, root, field, naming('IPE', stranger)).match(/"IPE"|"RIVAL"|"DEFAULT"/) ||
        root.name === 'Mutation'
      ) {
        const [real, invented] = [await asking('IPE', stranger), await asking('NONESUCH', 'NOBODY')];
        expect(real, field.name).toBe(invented.replaceAll('IPE', '?').replaceAll(stranger, '?'));
      }
    }
    expect(await latestRevision(app.database)).toBe(revision);
  });

  it("gets the same answer for another's id as for one that was never given", async () => {
    const caller = await callerOf(clients[kind]);
    const byId = fieldsOf(roots.slice(0, 2)).filter(([root, field]) =>
      /: "77"/.test(operationFor(schema, root, field, { id: ['77'], decision: ['77'] })),
    );
    const ids = await column(
      'SELECT min(id) FROM decision UNION SELECT min(id) FROM close_run UNION SELECT min(id) FROM booking',
    );
    for (const [root, field] of byId) {
      const asking = async (id) =>
        textOf(
          await run(caller, operationFor(schema, root, field, { id: [id], decision: [id], fund: [own] })),
        ).replace(/\d+/g, '?');
      for (const id of ids) expect(await asking(id), field.name).toBe(await asking('999999'));
    }
  });

  it('would be caught if it did', async () => {
    const operation = operationFor(schema, roots[0], roots[0].getFields().prices, {
      instruments: ['QUOTA-1'],
    });
    const text = textOf(await run(await callerWithSecret(app.database, ADMIN_TOKEN), operation));
    expect(toldIn(text, await secrets())).toContain((await app.api.valuation('IPE', DAY)).quota);
  });

  it('sees its own fund as anyone does', async () => {
    const query = `{ fund(code: "${own}") { administrator { code } quota { value valuation { positions { nodes { value price {
      ... on Price { lineage { inputs { lineText import { name } } } } } } } } } valuation(date: "${DAY}") { nav } } }`;
    expect(await clients[kind].query(query)).toEqual(await app.api.query(query));
    expect(
      await clients[kind].query('{ funds { totalCount nodes { code } } administrators { code } }'),
    ).toEqual({
      funds: { totalCount: 1, nodes: [{ code: own }] },
      administrators: [{ code: kind === 'fund' ? 'DEFAULT' : 'RIVAL' }],
    });
    expect(await clients[kind].price(BOND, DAY)).toEqual(await app.api.price(BOND, DAY));
  });

  it('hears only its own publications', async () => {
    const client = clients[kind];
    const { quotaCursor } = await client.query('{ quotaCursor }');
    const events = client.subscribe(
      `subscription { quotaPublished(after: "${quotaCursor}") { quota { fund { code } } } }`,
    );
    const acknowledge = 'a test';
    expect(await app.api.restate('IPE', DAY, kind, { acknowledge })).toMatchObject({ reason: kind });
    expect(await client.restate(own, DAY, kind, { acknowledge })).toMatchObject({ reason: kind });
    expect(await take(events, 1)).toEqual([{ data: { quotaPublished: { quota: { fund: { code: own } } } } }]);
    const refused = await take(
      client.subscribe('subscription { quotaPublished(funds: ["IPE"]) { cursor } }'),
      1,
    );
    expect(refused[0].errors[0].extensions.code).toBe('NOT_FOUND');
    await client.close();
  });

  it('neither sends files nor reads them', async () => {
    const [id] = await column('SELECT min(id) FROM import');
    const download = async ({ headers }) =>
      (await fetch(`${app.url}/imports/${id}/file`, { headers })).status;
    expect([
      await download(app.api),
      await download(clients[kind]),
      (await clients[kind].upload('a', 'b')).status,
    ]).toEqual([200, 403, 403]);
  });
});

it("values a fund of funds from the quota that it holds, whoever's that is", async () => {
  await app.api.createFund('FEEDER');
  await app.api.hold('FEEDER', DAY, { 'QUOTA-1': '1000' });
  const feeder = new Client(
    app.url,
    await createToken(app.database, 'test', 'feeder', ['read'], { funds: ['FEEDER'] }),
  );
  const { nav } = await app.api.valuation('FEEDER', DAY);
  expect([Number(nav) > 0, (await feeder.valuation('FEEDER', DAY)).nav]).toEqual([true, nav]);
});

it('stops a reply that lists too many objects', async () => {
  const { errors } = await run(
    ANONYMOUS,
    '{ funds { nodes { quotas { nodes { date } } } } }',
    buildApiSchema(25),
  );
  expect(errors[0].message).toMatch(/up to 25 objects/);
});
