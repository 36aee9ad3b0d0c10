import type { Day } from '../calendar/day.js';
import { DECISIONS } from '../market/decision.js';
import { FactKind, REFERENCE_FACTS } from '../market/reference-facts.js';
import type { Snapshot } from '../market/snapshot.js';
import { present } from '../math/collections.js';
import { notFound, quoted } from '../math/refusal.js';
import { DEFAULT_ADMINISTRATOR, requireAdministrator } from './administrator.js';
import type { Policy, PolicyReference } from './policy.js';
import { PRESETS } from './presets/index.js';

/** The versions of users' own policies, each whole: what it extends is already filled in. */
export const OWN_POLICIES = new FactKind<Policy>('policy');

/** The subject of a decision that changes an administrator's policy. */
export const POLICY_SUBJECT = 'ADMINISTRATOR:POLICY';

/** Every version of one policy, or of all, by effective date and then by version. */
export function policyVersions(market: Snapshot, code?: string): readonly Policy[] {
  const presets = PRESETS.filter((policy) => policy.code === (code ?? policy.code));
  if (code !== undefined && presets.length > 0) return presets;
  return [
    ...presets,
    ...market.read(REFERENCE_FACTS, { kind: OWN_POLICIES.kind, key: code }).map(({ body }) => body as Policy),
  ];
}

/** The version in force on `date`. */
export function policyOn(market: Snapshot, code: string, date: Day): Policy {
  const wanted = code.trim().toLowerCase();
  const policy = policyVersions(market, wanted).findLast(({ effectiveFrom }) => effectiveFrom <= date);
  if (policy) return policy;
  const known = [...new Set(policyVersions(market).map((version) => version.code))].join(', ');
  throw notFound(`there is no policy ${quoted(wanted)} in force on ${date}; the policies are: ${known}`);
}

export function policyVersion(market: Snapshot, { code, version }: PolicyReference): Policy {
  return present(
    policyVersions(market, code).find((policy) => policy.version === version),
    `policy ${code} version ${version}`,
  );
}

export interface Governance {
  /** Whose committee's decisions apply. */
  administrator: string;
  policy: Policy;
}

/**
 * What an administrator (default: the default one) prices under on a day: the policy that its committee
 * decided on, else its own.
 * @param override a policy's code, to see what another would give
 */
export function governanceOn(
  market: Snapshot,
  date: Day,
  administratorCode?: string | null,
  override?: string | null,
): Governance {
  const code = administratorCode ?? DEFAULT_ADMINISTRATOR;
  return market.memo(`governance ${date} ${JSON.stringify([code, override ?? null])}`, () => {
    market.want(DECISIONS, { administrator: code, subject: POLICY_SUBJECT, date });
    const { code: administrator, policy: own } = requireAdministrator(market, code, date);
    const decided = market.read(DECISIONS, { administrator, subject: POLICY_SUBJECT, date }).at(-1)?.text;
    return { administrator, policy: policyOn(market, override ?? decided ?? own, date) };
  });
}
