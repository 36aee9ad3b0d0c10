import { accrualFactor, yearsBetween } from '../../calendar/day-count.js';
import type { Day } from '../../calendar/day.js';
import { isForeignRate, legCurrency, type SwapLeg, type SwapTerms } from '../../instruments/otc/swap.js';
import { roundedPower } from '../../math/compounding.js';
import { Decimal, growthOf, ONE, round } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import { nationalCalendar, shown, unitValue } from './discounting.js';
import { correctsPrincipal, type LegIndexPath } from './leg-index.js';
import { limitedGrowth, type LimitVolatility } from './leg-limits.js';

export const SIDES = ['receive', 'pay'] as const;
export type Side = (typeof SIDES)[number];

export interface Period {
  start: Day;
  end: Day;
  /** The principal is counted with it. */
  isLast: boolean;
}

export function periodsOf({ startDate }: SwapTerms, leg: SwapLeg, context: PricingContext): Period[] {
  const calendar = nationalCalendar(context);
  const ends = [...new Set(leg.paymentDates.map((date) => calendar.following(date)))];
  return ends.map((end, index) => ({
    start: ends[index - 1] ?? startDate,
    end,
    isLast: index === ends.length - 1,
  }));
}

function interestFactor(leg: SwapLeg, { start, end }: Period, context: PricingContext): Decimal {
  const rate = new Decimal(leg.rate);
  if (rate.isZero()) return ONE;
  const years = yearsBetween(leg.dayCount, start, end, nationalCalendar(context));
  return leg.compounding === 'LINEAR'
    ? round(accrualFactor(rate, years, 'LINEAR'), 9)
    : roundedPower(growthOf(rate), years, 9, 'HALF_UP');
}

/**
 * What a leg owes at the end of a period, in the swap's currency: known once it has ended, else expected.
 * @param volatility needed only by a cap or floor on a period that has not ended
 */
export function periodAmount(
  terms: SwapTerms,
  side: Side,
  path: LegIndexPath,
  period: Period,
  context: PricingContext,
  volatility?: LimitVolatility,
): Decimal {
  const { leg } = path;
  const { end, isLast } = period;
  const corrects = correctsPrincipal(leg.index);
  const growth = limitedGrowth(path, corrects ? terms.startDate : period.start, end, context, volatility);
  const interest = interestFactor(leg, period, context);
  // A foreign rate's spread is added to it, where a Brazilian one compounds with its index.
  const adds = isForeignRate(leg.index);
  const total = adds ? growth.plus(interest).minus(1) : growth.times(interest);
  const principal = corrects ? growth : ONE;
  const notional = leg.notional ?? terms.notional;
  const amount = (isLast ? total : total.minus(principal)).times(notional);
  context.trace?.step(
    `The ${side} leg on ${end}`,
    `${notional} × (index ${shown(growth)} ${adds ? '− 1 +' : '×'} interest ${shown(interest)}${isLast ? '' : ` − ${shown(principal)}`})`,
    unitValue(amount),
  );
  const currency = legCurrency(terms, leg);
  if (currency === terms.currency) return amount;
  // At the day's rates, since the flow is then discounted on its own currency's curve.
  const [own, swaps] = [context.exchangeRate(currency), context.exchangeRate(terms.currency)];
  const converted = amount.times(own).div(swaps);
  context.trace?.step(
    `In ${terms.currency}`,
    `${shown(amount)} × ${own.toFixed()} / ${swaps.toFixed()}`,
    unitValue(converted),
  );
  return converted;
}
