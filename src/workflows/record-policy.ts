import { readPolicy } from '../formats/policy/policy-file.js';
import type { Snapshot } from '../market/snapshot.js';
import { Refusal } from '../math/refusal.js';
import { OWN_POLICIES, policyOn, policyVersions } from '../policy/policies.js';
import type { Policy } from '../policy/policy.js';
import { PRESETS } from '../policy/presets/index.js';
import type { Database } from '../store/database.js';
import { appendReferenceFacts } from '../store/queries/reference-facts.js';

/** The version that a file would be. The same text again is the version that it already is. */
export function policyFromFile(market: Snapshot, text: string): { policy: Policy; isNew: boolean } {
  const read = readPolicy(text, (code, date) => policyOn(market, code, date));
  if (PRESETS.some(({ code }) => code === read.code))
    throw new Refusal('CONFLICT', `${read.code} is a preset: extend it under a code of your own`);
  const versions = policyVersions(market, read.code);
  const standing = versions.findLast(({ effectiveFrom }) => effectiveFrom <= read.effectiveFrom);
  return standing?.source === text
    ? { policy: standing, isNew: false }
    : { policy: { ...read, version: versions.length + 1 }, isNew: true };
}

/** Records a version of a user's policy, whole, so that nothing that later happens to what it extends changes it. */
export function recordPolicy(database: Database, author: string, text: string): Promise<Policy> {
  return database.write(author, async (writer) => {
    const { policy, isNew } = await writer.view.evaluate((market) => policyFromFile(market, text));
    const { code, version, effectiveFrom } = policy;
    if (isNew)
      await appendReferenceFacts(
        writer.sql,
        [OWN_POLICIES.fact(code, effectiveFrom, policy)],
        writer.record('record policy', { code, version, effectiveFrom }),
      );
    return policy;
  });
}
