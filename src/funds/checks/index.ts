import type { Snapshot } from '../../market/snapshot.js';
import { functionOf } from '../../policy/steps.js';
import { CUSTODY_CHECKS } from '../custody/checks.js';
import type { Check, FailedCheck, FundDay } from './check.js';

export const CHECK_REGISTRY: ReadonlyMap<string, Check> = new Map(
  CUSTODY_CHECKS.map((check) => [check.code, check]),
);

/** The policy's checks that a fund's day fails and that nobody has acknowledged. They block its publication. */
export function blockingChecks(market: Snapshot, day: FundDay): FailedCheck[] {
  return market
    .map(day.policy.checks, (step) =>
      functionOf(step, CHECK_REGISTRY)(market, day).map((finding) => ({ ...finding, check: step.method })),
    )
    .flat();
}
