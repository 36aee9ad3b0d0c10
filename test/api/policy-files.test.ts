import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { methodCatalogue, policyManual } from '../../src/formats/policy/manual.js';
import { readPolicy } from '../../src/formats/policy/policy-file.js';
import { PRESETS } from '../../src/policy/presets/index.js';
import { STANDARD } from '../../src/policy/presets/standard.js';
import { useApp } from '../support/app.js';
import { REFUSAL } from '../support/client.js';
import { decide } from '../support/committee.js';
import { figure } from '../support/market.js';

const EXAMPLE = readFileSync(new URL('../../examples/policy.yaml', import.meta.url), 'utf8');
const read = (text) => readPolicy(text, () => STANDARD);

describe('a policy file', () => {
  it('replaces the lists that it gives, and inherits the rest', () => {
    const policy = read(EXAMPLE.replaceAll('\n', '\r\n').replace('SHARE', 'share'));
    expect(policy.steps).toEqual({
      ...STANDARD.steps,
      SHARE: [
        { method: 'close', source: 'B3' },
        { method: 'last-close', source: 'B3', maxAge: '10 trading days' },
        { method: 'bid-ask-mid', source: 'B3' },
      ],
    });
    expect(policy.committee).toEqual({ ...STANDARD.committee, meetsEvery: '10 business days' });
  });

  it.each([
    ['10 trading days', 'a while', /^line 14: steps, SHARE, step 2, maxAge: expected an age/],
    ['maxAge', 'maxage', /^line 14: .*maxAge: it is missing/],
    ['bid-ask-mid', 'guess', /^line 15: steps, SHARE, step 3: there is no method "guess"/],
    ['di1-curve', 'close', /^line 20: .*no method "close" for curves/],
    ['SHARE', 'SHARES', /^line 12: steps, SHARES: it is not known here; expected FEDERAL_BOND/],
    ['2025-01-01', '01/01/2025', /^line 7: effectiveFrom: expected a day/],
    ['meetsEvery: 10 business days', 'rule: dice', /^line 23: committee, rule/],
    ['name: House policy', 'name: a\nname: b', /^line 5: .*unique/],
    ['code: house', 'code: &a [*a]', /alias/],
  ])('is refused with %s as %s', (right, wrong, message) => {
    expect(() => read(EXAMPLE.replace(right, wrong))).toThrow(message);
  });

  it('becomes a manual with its real settings, and its name as text', () => {
    const manual = policyManual({ ...read(EXAMPLE.replace('House policy', '<b>House</b>')), version: 1 });
    expect(manual).toMatch(/^# \\<b\\>House/);
    expect(manual).toMatch(/2\. `last-close`\. .* max age: 10 trading days/);
    for (const preset of PRESETS) expect(policyManual(preset)).not.toMatch(/undefined|\[object/);
    expect(methodCatalogue()).toContain('- maxAge (string, required)');
  });
});

describe("a user's policy", () => {
  const app = useApp();
  const record = async (source) =>
    (
      await app.api.query(
        `mutation ($source: String!) { recordPolicy(source: $source) { ... on Policy { version } ${REFUSAL} } }`,
        { source },
      )
    ).recordPolicy;
  const valued = (date) => app.api.valuation('A', date, 'nav policy { code version }');

  it('prices each day under the version then in force', async () => {
    const looser = EXAMPLE.replace('2025-01-01', '2025-02-03').replace('10 trading', '60 trading');
    expect([await record(EXAMPLE), await record(looser), await record(EXAMPLE)]).toEqual([
      { version: 1 },
      { version: 2 },
      { version: 1 },
    ]);
    expect(await record(EXAMPLE.replace('code: house', 'code: standard'))).toMatchObject({
      errorCode: 'CONFLICT',
    });
    await app.api.mutate(
      'recordAdministrator',
      'AdministratorInput',
      { code: 'H', name: 'House', policy: 'house' },
      '__typename',
    );
    await app.api.record([figure('B3', 'TEST3', 'CLOSE', '2025-01-02', '10')]);
    await app.api.createFund('A', { administrator: 'H' });
    await app.api.hold('A', '2025-01-02', { TEST3: '1' });
    expect([await valued('2025-01-31'), await valued('2025-02-03')]).toEqual([
      { nav: null, policy: { code: 'house', version: 1 } },
      { nav: '10', policy: { code: 'house', version: 2 } },
    ]);
  });

  it("gives way to the committee's, for its period, and the lineage says so", async () => {
    await decide(app, {
      administrator: 'H',
      kind: 'POLICY',
      text: 'standard',
      from: '2025-01-31',
      to: '2025-01-31',
    });
    expect([await valued('2025-01-31'), (await valued('2025-01-30')).nav]).toEqual([
      { nav: '10', policy: { code: 'standard', version: 1 } },
      null,
    ]);
    const { positions } = await app.api.valuation(
      'A',
      '2025-01-31',
      'positions { nodes { price { ... on Price { lineage { decisions { kind } } } } } }',
    );
    expect(positions.nodes[0].price.lineage.decisions).toEqual([{ kind: 'POLICY' }]);
  });
});
