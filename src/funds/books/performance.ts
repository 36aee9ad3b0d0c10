import { monthOf, type Day } from '../../calendar/day.js';
import { accumulatedFactor } from '../../market/indexes/accumulation.js';
import type { Derived } from '../../market/indexes/monthly.js';
import { attempt, missing, Unavailable } from '../../market/unavailable.js';
import { BUSINESS_DAYS_A_YEAR, roundedPower } from '../../math/compounding.js';
import { Decimal, growthOf, ONE, round, ZERO } from '../../math/decimal.js';
import type { BookState, Due, Hurdle } from './state.js';
import { feeLabel } from './fees.js';
import { payDayAfter, type Step } from './step.js';
import { performanceOf, type PerformanceFee } from './terms.js';

export const PERFORMANCE_FEE = 'Performance fee';

export const hurdleAt = (quota: Decimal, since: Day): Hurdle => ({ highWater: quota, base: quota, since });

function benchmarkGrowth(step: Step, fee: PerformanceFee, since: Day): Derived {
  const { market, calendar, date, basis } = step;
  const { benchmark: key, benchmarkPercent: percent, spread } = fee;
  if (since >= date) return { value: ONE, warnings: [] };
  const years = new Decimal(calendar.businessDays(since, date)).div(BUSINESS_DAYS_A_YEAR);
  const overBenchmark = spread.isZero() ? ONE : roundedPower(growthOf(spread), years, 9, 'HALF_UP');
  if (key === null) return { value: overBenchmark, warnings: [] };
  const isOfCloses = /^(IBOV|INDEX-|PTAX-)/.test(key);
  const start = isOfCloses ? calendar.preceding(since) : since;
  // An opening quota holds the closes of the day before, and so must an index of closes.
  const lags = basis === 'OPENING' && isOfCloses;
  const [from, to] = lags ? [calendar.addBusinessDays(start, -1), step.previous] : [start, date];
  const factor = attempt(() => accumulatedFactor(market, { key, from, to, percent }));
  if (factor instanceof Unavailable)
    throw missing(`the performance fee's benchmark is not known: ${factor.message}`);
  return { ...factor, value: factor.value.times(overBenchmark) };
}

/** Where the day's performance fee rests on a stand-in for its benchmark. */
export function benchmarkWarnings(step: Step, { subclasses }: BookState): string[] {
  const warnings = subclasses.flatMap(({ code, hurdle, holders }) => {
    const fee = performanceOf(step.terms, code);
    const starts = new Set(
      [hurdle, ...holders.map((holder) => holder.hurdle)].flatMap((own) => own?.since ?? []),
    );
    return fee ? [...starts].flatMap((since) => benchmarkGrowth(step, fee, since).warnings) : [];
  });
  return [...new Set(warnings)].map((warning) => `${PERFORMANCE_FEE}: ${warning}`);
}

/** The fee on quotas worth `gross` before it. It never takes them below their high-water mark. */
export function feeOn(
  step: Step,
  fee: PerformanceFee,
  hurdle: Hurdle,
  quotas: Decimal,
  gross: Decimal,
): Decimal {
  const target = hurdle.base.times(benchmarkGrowth(step, fee, hurdle.since).value).times(quotas);
  const share = gross.minus(target).times(fee.rate).div(100);
  return round(Decimal.max(ZERO, Decimal.min(share, gross.minus(hurdle.highWater.times(quotas)))), 2);
}

/** A class's hurdle after new quotas come in. They bring no gain with them, so the provision stays as it is. */
export function diluted(
  step: Step,
  fee: PerformanceFee,
  hurdle: Hurdle,
  held: Decimal,
  added: Decimal,
  quota: Decimal,
): Hurdle {
  if (held.isZero()) return hurdleAt(quota, step.date);
  const mean = (old: Decimal, entry: Decimal): Decimal =>
    round(old.times(held).plus(Decimal.max(old, entry).times(added)).div(held.plus(added)), 20);
  return {
    since: hurdle.since,
    highWater: mean(hurdle.highWater, quota),
    base: mean(hurdle.base, quota.div(benchmarkGrowth(step, fee, hurdle.since).value)),
  };
}

export function isChargeDay({ calendar, date }: Step, { chargeMonths }: PerformanceFee): boolean {
  return chargeMonths.includes(monthOf(date)) && monthOf(calendar.addBusinessDays(date, 1)) !== monthOf(date);
}

export function performanceDue(
  step: Step,
  fee: PerformanceFee,
  subclass: string | null,
  amount: Decimal,
): Due {
  return {
    description: feeLabel(PERFORMANCE_FEE, subclass),
    amount: amount.negated(),
    date: payDayAfter(step, fee.paymentDay),
  };
}
