import { readFileSync } from 'node:fs';
import { buildSchema, findBreakingChanges, isEnumType } from 'graphql';
import { describe, expect, it } from 'vitest';
import { printApiSchema } from '../../resolvers/index.js';
import { useApp } from '../support/app.js';
import { noReference, referenceBytes } from '../support/reference.js';
import { DAY, NTN_B, VNA_FILE } from '../support/samples.js';

const breaks = (before, after) =>
  findBreakingChanges(buildSchema(before.toString()), after).map(({ description }) => description);

describe('the schema', () => {
  const printed = printApiSchema();
  const schema = buildSchema(printed);

  it('is the committed one: run `npm run schema` after changing it', () => {
    expect(printed).toBe(readFileSync(new URL('../../schema/schema.graphql', import.meta.url), 'utf8'));
  });

  it('describes every type, field, argument and enum value', () => {
    const own = Object.values(schema.getTypeMap()).filter(
      ({ name }) => !/^(__|(Query|Mutation|Subscription)$)/.test(name),
    );
    const members = Object.values(schema.getTypeMap())
      .filter(({ name }) => !name.startsWith('__'))
      .flatMap((type) => (isEnumType(type) ? type.getValues() : Object.values(type.getFields?.() ?? {})))
      .flatMap((member) => [member, ...(member.args ?? [])]);
    expect([...own, ...members].filter(({ description }) => !description).map(({ name }) => name)).toEqual(
      [],
    );
  });

  it.skipIf(noReference)('keeps the contract', () => {
    expect(breaks(referenceBytes('contract.graphql'), schema)).toEqual([]);
  });

  it('keeps all that the last release served', () => {
    expect(
      breaks(readFileSync(new URL('../../schema/schema.graphql.released', import.meta.url)), schema),
    ).toEqual([]);
  });
});

describe('the served API', () => {
  const app = useApp();
  const CALCULATE =
    'query ($inputs: [FederalBondInput!]!) { calculateFederalBonds(inputs: $inputs) { unitPrice vna } }';
  const bond = { kind: 'NTN_B', date: DAY, maturity: '2035-05-15', rate: NTN_B.rate };

  it('has entities that match the migrations', async () => {
    const { upQueries } = await app.database.dataSource.driver.createSchemaBuilder().log();
    expect(upQueries.map(({ query }) => query)).toEqual([]);
  });

  it('calculates a bond with a stored VNA, and names the input that has none', async () => {
    expect(
      (await app.api.send(CALCULATE, { inputs: [{ ...bond, vna: NTN_B.vna }, bond] })).errors[0].message,
    ).toMatch(/^input 2: no VNA/);
    await app.api.upload('vna.txt', VNA_FILE);
    expect((await app.api.query(CALCULATE, { inputs: [bond] })).calculateFederalBonds).toEqual([
      { unitPrice: NTN_B.pu, vna: NTN_B.vna },
    ]);
    const rates = await app.api.query(
      `{ calculateFederalBondRates(inputs: [{ kind: NTN_B, date: "${DAY}", maturity: "2035-05-15", unitPrice: ${NTN_B.pu} }]) { rate } }`,
    );
    expect(rates.calculateFederalBondRates).toEqual([{ rate: NTN_B.rate }]);
  });

  it.each([
    { rate: '1,5' },
    { rate: 'Infinity' },
    { rate: '1e999' },
    { rate: 0.1 + 0.2 },
    { date: '2025-02-30' },
    { date: '2025-02-11T00:00:00Z' },
  ])('refuses the scalar in %o', async (change) => {
    expect(await app.api.send(CALCULATE, { inputs: [{ ...bond, ...change }] })).toMatchObject({
      status: 400,
      errors: [{ extensions: { code: 'BAD_USER_INPUT' } }],
    });
  });

  it('counts business days on the holidays known then, with the exceptions that users add', async () => {
    const count = async (asOf) =>
      (await app.api.query(`{ businessDays(from: "2024-11-18", to: "2024-11-25", asOf: "${asOf}") }`))
        .businessDays;
    const exception = {
      calendar: 'NATIONAL',
      date: '2024-11-21',
      isBusinessDay: false,
      knownFrom: '2024-06-01',
      reason: 'a summit',
    };
    await app.api.mutate('recordCalendarException', 'CalendarExceptionInput', exception, '__typename');
    expect([await count('2023-01-02'), await count('2024-01-02'), await count('2024-06-03')]).toEqual([
      5, 4, 3,
    ]);
  });
});
