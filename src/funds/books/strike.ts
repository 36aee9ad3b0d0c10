import { present } from '../../math/collections.js';
import { applyRounding, round, sum, ZERO, type Decimal } from '../../math/decimal.js';
import type { FundSettings } from '../fund.js';
import type { FeeCharge } from './day.js';
import { feeOn, hurdleAt, isChargeDay, PERFORMANCE_FEE, performanceDue } from './performance.js';
import { balancesOf, navOf, quotasOf, withDues, type BookState, type Due, type Subclass } from './state.js';
import type { Step } from './step.js';
import { performanceOf, type Terms } from './terms.js';

/** Undefined when there are no quotas. */
export function quotaFrom(fund: FundSettings, nav: Decimal, quotas: Decimal): Decimal | undefined {
  return quotas.gt(0) ? applyRounding(nav.div(quotas), fund.quotaDecimals, fund.quotaRounding) : undefined;
}

export function netAssets(state: BookState, positionsValue: Decimal): Decimal {
  const { cash, receivables, payables } = balancesOf(state);
  return positionsValue.plus(cash).plus(receivables).minus(payables);
}

/** Splits money in proportion, to the centavo. The largest weight takes what rounding leaves. */
export function apportion(amount: Decimal, weights: readonly Decimal[]): Decimal[] {
  const total = sum(weights);
  const shares = weights.map((weight) => (total.isZero() ? ZERO : round(amount.times(weight).div(total), 2)));
  const largest = weights.reduce((best, weight, index) => (weight.gt(weights[best] ?? 0) ? index : best), 0);
  return shares.map((share, index) => (index === largest ? share.plus(amount).minus(sum(shares)) : share));
}

/** The subclasses that terms add. When a class gets its first ones, its investors so far make up the first listed. */
export function withSubclassesOf(terms: Terms, state: BookState): BookState {
  const known = state.subclasses.map((subclass) => ({
    ...subclass,
    code: subclass.code ?? terms.subclasses[0]?.code ?? null,
  }));
  const added = terms.subclasses
    .filter(({ code }) => !known.some((subclass) => subclass.code === code))
    .map(({ code, initialQuota }) => ({
      code,
      nav: ZERO,
      quota: initialQuota,
      holders: [],
      provision: ZERO,
    }));
  return { ...state, subclasses: [...known, ...added] };
}

/** @param gross its NAV before any provision for the performance fee */
function strikeSubclass(
  step: Step,
  before: Subclass,
  gross: Decimal,
): { subclass: Subclass; provided: Decimal; dues: Due[] } {
  const fee = performanceOf(step.terms, before.code);
  const quotas = quotasOf(before);
  const sinceYesterday = hurdleAt(before.quota, step.previous);
  const hurdle = fee?.method === 'CLASS' && quotas.gt(0) ? (before.hurdle ?? sinceYesterday) : undefined;
  const provision = fee && hurdle ? feeOn(step, fee, hurdle, quotas, gross) : ZERO;
  const nav = gross.minus(provision);
  const quota = quotaFrom(step.fund, nav, quotas) ?? before.quota;
  const holders = step.market.map(before.holders, (holder) => {
    if (fee?.method !== 'SUBSCRIPTION')
      return holder.hurdle ? { investor: holder.investor, quotas: holder.quotas } : holder;
    const own = holder.hurdle ?? before.hurdle ?? sinceYesterday;
    return {
      ...holder,
      hurdle: own,
      provision: feeOn(step, fee, own, holder.quotas, holder.quotas.times(quota)),
    };
  });
  const subclass = { ...before, nav, quota, holders, provision, hurdle };
  const provided = provision.minus(before.provision);
  if (!fee || provision.isZero() || !isChargeDay(step, fee)) return { subclass, provided, dues: [] };
  return {
    subclass: { ...subclass, provision: ZERO, hurdle: hurdleAt(quota, step.date) },
    provided,
    dues: [performanceDue(step, fee, before.code, provision)],
  };
}

/**
 * Works out the day's quotas, before its flows. What the class made is shared by the previous NAVs, and each
 * subclass then bears its own fees.
 * @param accrued the day's fees, already among the state's dues
 */
export function strike(
  step: Step,
  state: BookState,
  positionsValue: Decimal,
  accrued: readonly FeeCharge[],
): { state: BookState; fees: FeeCharge[] } {
  const ownFees = (code: string | null): Decimal =>
    sum(accrued.filter(({ subclass }) => subclass !== null && subclass === code).map(({ amount }) => amount));
  const kept = state.subclasses.map(({ code, nav }) => nav.minus(ownFees(code)));
  const shares = apportion(
    netAssets(state, positionsValue).minus(sum(kept)),
    state.subclasses.map((subclass) => (quotasOf(subclass).gt(0) ? subclass.nav.abs() : ZERO)),
  );
  const struck = step.market.map([...state.subclasses.entries()], ([index, subclass]) =>
    strikeSubclass(
      step,
      subclass,
      present(kept[index], 'a NAV')
        .plus(shares[index] ?? 0)
        .plus(subclass.provision),
    ),
  );
  const next = withDues(
    { ...state, subclasses: struck.map(({ subclass }) => subclass) },
    struck.flatMap(({ dues }) => dues),
  );
  return {
    state: { ...next, quota: quotaFrom(step.fund, navOf(next), next.quotasOutstanding) ?? state.quota },
    fees: [
      ...accrued,
      ...struck
        .filter(({ provided }) => !provided.isZero())
        .map(({ subclass, provided }): FeeCharge => ({
          kind: 'PERFORMANCE',
          name: PERFORMANCE_FEE,
          subclass: subclass.code,
          amount: provided,
        })),
    ],
  };
}
