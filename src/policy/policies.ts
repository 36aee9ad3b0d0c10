import type { Day } from '../calendar/day.js';
import { present } from '../math/collections.js';
import { notFound, quoted } from '../math/refusal.js';
import type { Policy, PolicyReference } from './policy.js';
import { STANDARD } from './presets/standard.js';

/** Every version of every preset, oldest first. */
export const PRESETS: readonly Policy[] = [STANDARD];

/** The version in force on `date`. Without a code, the default policy's. */
export function policyOn(code: string | null | undefined, date: Day): Policy {
  const wanted = code?.trim().toLowerCase() ?? STANDARD.code;
  const policy = PRESETS.findLast((version) => version.code === wanted && version.effectiveFrom <= date);
  if (policy) return policy;
  const known = [...new Set(PRESETS.map((version) => version.code))].join(', ');
  throw notFound(`there is no policy ${quoted(wanted)} in force on ${date}; the policies are: ${known}`);
}

export function policyVersion({ code, version }: PolicyReference): Policy {
  return present(
    PRESETS.find((policy) => policy.code === code && policy.version === version),
    `policy ${code} version ${version}`,
  );
}
