import type { Snapshot } from '../../market/snapshot.js';
import { functionOf } from '../../policy/steps.js';
import { CUSTODY_CHECKS } from '../custody/checks.js';
import { ACKNOWLEDGEMENTS, exceptionKey, identityOf } from './acknowledgement.js';
import { staleData } from './age.js';
import { computedAgainstPublished, sourceAgainstSource } from './agreement.js';
import type { Check, FailedCheck, FundDay } from './check.js';
import { dailyMove, quotaMove } from './moves.js';
import { outlier } from './outliers.js';
import { fallback, lateSource } from './sources.js';

export const CHECK_REGISTRY: ReadonlyMap<string, Check> = new Map(
  [
    dailyMove,
    sourceAgainstSource,
    computedAgainstPublished,
    staleData,
    lateSource,
    outlier,
    fallback,
    quotaMove,
    ...CUSTODY_CHECKS,
  ].map((check) => [check.code, check]),
);

/** As a refusal lists it, and a publication keeps it. */
export function describeCheck({ check, subject, message }: Omit<FailedCheck, 'ofFund'>): string {
  return `${check}, ${subject}: ${message}`;
}

/** Every finding of the policy's checks on a fund's day, once each. */
export function failedChecks(market: Snapshot, day: FundDay): FailedCheck[] {
  const all = market.map(day.policy.checks, (step) =>
    functionOf(step, CHECK_REGISTRY)(market, day).map((finding) => ({ ...finding, check: step.method })),
  );
  return [...new Map(all.flat().map((failed) => [describeCheck(failed), failed])).values()];
}

/** The policy's checks that a fund's day fails and that nobody has acknowledged. They block its publication. */
export function blockingChecks(market: Snapshot, day: FundDay): FailedCheck[] {
  const { fund, date } = day;
  return failedChecks(market, day).filter(
    (failed) =>
      !market
        .read(ACKNOWLEDGEMENTS, { administrator: fund.administrator, date })
        .has(exceptionKey(identityOf(failed, fund))),
  );
}
