import type { Day } from '../../calendar/day.js';
import type { Snapshot } from '../../market/snapshot.js';
import type { PricingRequest } from '../../policy/market-context.js';
import type { PolicyStep } from '../../policy/policy.js';
import type { Price } from '../../policy/price.js';
import { functionOf } from '../../policy/steps.js';
import { CUSTODY_CHECKS } from '../custody/checks.js';
import type { Fund } from '../fund.js';
import { ACKNOWLEDGEMENTS, exceptionKey, identityOf } from './acknowledgement.js';
import { staleData } from './age.js';
import { computedAgainstPublished, sourceAgainstSource } from './agreement.js';
import type { Check, FailedCheck, FundDay } from './check.js';
import { dailyMove, quotaMove } from './moves.js';
import { outlier } from './outliers.js';
import { checkContext } from './price-check.js';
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

function distinct(all: readonly FailedCheck[]): FailedCheck[] {
  return [...new Map(all.map((failed) => [describeCheck(failed), failed])).values()];
}

/** Every finding of the policy's checks on a fund's day, once each. */
export function failedChecks(market: Snapshot, day: FundDay): FailedCheck[] {
  const all = market.map(day.policy.checks, (step) =>
    functionOf(step, CHECK_REGISTRY)(market, day).map((finding) => ({ ...finding, check: step.method })),
  );
  return distinct(all.flat());
}

function unacknowledged(market: Snapshot, all: FailedCheck[], fund: Fund, date: Day): FailedCheck[] {
  return all.filter(
    (failed) =>
      !market
        .read(ACKNOWLEDGEMENTS, { administrator: fund.administrator, date })
        .has(exceptionKey(identityOf(failed, fund))),
  );
}

/** The policy's checks that a fund's day fails and that nobody has acknowledged. They block its publication. */
export function blockingChecks(market: Snapshot, day: FundDay): FailedCheck[] {
  return unacknowledged(market, failedChecks(market, day), day.fund, day.date);
}

export const looksAtOnePrice = (step: PolicyStep): boolean => 'ofPrice' in functionOf(step, CHECK_REGISTRY);

/** Those of `blockingChecks` that a price fails by itself, in any fund with this one's administrator and basis. */
export function blockingChecksOfPrice(
  market: Snapshot,
  price: Price,
  request: PricingRequest,
  fund: Fund,
): FailedCheck[] {
  const context = checkContext(market, price, request);
  const all: FailedCheck[] = [];
  market.map(request.policy.checks, (step) => {
    for (const finding of functionOf(step, CHECK_REGISTRY).ofPrice?.(price, context) ?? [])
      all.push({ ...finding, check: step.method });
  });
  return all.length === 0 ? all : unacknowledged(market, distinct(all), fund, request.date);
}
