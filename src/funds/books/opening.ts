import { invalidData } from '../../market/unavailable.js';
import { ONE, sum, ZERO, type Decimal } from '../../math/decimal.js';
import type { Holdings } from '../holdings.js';
import type { OpeningRegister, StatedMark } from './booking.js';
import { feeOn, hurdleAt } from './performance.js';
import { quotasOf, type BookState, type Holder, type Hurdle, type Subclass } from './state.js';
import type { Step } from './step.js';
import { apportion, netAssets, quotaFrom } from './strike.js';
import { performanceOf } from './terms.js';

const hurdleOf = (mark: StatedMark | null | undefined): Hurdle | undefined =>
  mark ? hurdleAt(mark.quota, mark.date) : undefined;

function holdersOf(register: OpeningRegister | undefined, subclass: string | null): Holder[] {
  return (register?.holders ?? [])
    .filter((holder) => holder.subclass === subclass)
    .map(({ investor, quotas, highWaterMark }) => ({ investor, quotas, hurdle: hurdleOf(highWaterMark) }));
}

/** The books as a statement gives them, not yet valued. Quotas that the register does not name have one unnamed holder. */
export function openingState(
  { date }: Step,
  statement: Holdings,
  register: OpeningRegister | undefined,
): BookState {
  const { positions, cash, receivables, payables, quotasOutstanding } = statement;
  const listed = register?.subclasses.length
    ? register.subclasses
    : [{ code: null, quota: null, highWaterMark: null }];
  const subclasses = listed.map(({ code, quota, highWaterMark }): Subclass => {
    const holders = holdersOf(register, code);
    const unnamed = code === null ? quotasOutstanding.minus(quotasOf({ holders })) : ZERO;
    if (unnamed.lt(0))
      throw invalidData(
        'the opening register names more quotas than the statement has: book the register again',
      );
    if (unnamed.gt(0)) holders.push({ investor: null, quotas: unnamed });
    return {
      code,
      nav: ZERO,
      quota: quota ?? ONE,
      holders,
      provision: ZERO,
      hurdle: hurdleOf(highWaterMark),
    };
  });
  return {
    date,
    positions,
    cash,
    statedReceivables: receivables,
    statedPayables: payables,
    dues: [],
    accruals: [],
    orders: [],
    subclasses,
    quotasOutstanding,
    quota: ONE,
  };
}

/** A statement's NAV is net of the provision for the performance fee, which is found by working back from it. */
function provisionWithin(step: Step, subclass: Subclass, nav: Decimal): Decimal {
  const fee = performanceOf(step.terms, subclass.code);
  if (fee?.method !== 'CLASS' || !subclass.hurdle) return ZERO;
  const quotas = quotasOf(subclass);
  if (nav.lte(subclass.hurdle.highWater.times(quotas))) return ZERO;
  const onNet = { ...fee, rate: fee.rate.div(ONE.minus(fee.rate.div(100))) };
  return feeOn(step, onNet, { ...subclass.hurdle, highWater: ZERO }, quotas, nav);
}

/** Shares the statement's NAV among the subclasses, by their stated quotas. */
export function strikeOpening(step: Step, state: BookState, positionsValue: Decimal): BookState {
  const total = netAssets(state, positionsValue);
  const navs = apportion(
    total,
    state.subclasses.map((subclass) => quotasOf(subclass).times(subclass.quota)),
  );
  const subclasses = state.subclasses.map((subclass, index) => {
    const nav = navs[index] ?? ZERO;
    const quota = quotaFrom(step.fund, nav, quotasOf(subclass)) ?? subclass.quota;
    return { ...subclass, nav, quota, provision: provisionWithin(step, subclass, nav) };
  });
  return {
    ...state,
    subclasses,
    statedPayables: state.statedPayables.minus(sum(subclasses.map(({ provision }) => provision))),
    quota: quotaFrom(step.fund, total, state.quotasOutstanding) ?? state.quota,
  };
}

const ONE_BASIS_POINT = 0.0001;

/** A warning for each subclass whose quota in the register is not borne out by the statement. */
export function misstatedQuotas(stated: BookState, struck: BookState): string[] {
  return stated.subclasses.flatMap(({ code, quota }, index) => {
    const found = struck.subclasses[index]?.quota ?? quota;
    return code === null || found.div(quota).minus(1).abs().lte(ONE_BASIS_POINT)
      ? []
      : `The register gives ${code} a quota of ${quota.toFixed()}, but the statement's NAV makes it ${found.toFixed()}.`;
  });
}
