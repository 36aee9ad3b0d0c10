import { addMonths, startOfMonth } from '../../calendar/day.js';
import { BUSINESS_DAYS_A_YEAR } from '../../math/compounding.js';
import { Decimal, growthOf, ONE, round, ZERO } from '../../math/decimal.js';
import type { FeeCharge } from './day.js';
import { navOf, quotasOf, withDues, type Accrual, type BookState } from './state.js';
import { payDayAfter, type Step } from './step.js';
import { subclassTerms, type Fee } from './terms.js';

export const feeLabel = (name: string, subclass: string | null): string =>
  subclass === null ? name : `${name}, subclass ${subclass}`;

function byRate({ market }: Step, { rate, accrual }: Fee, nav: Decimal): Decimal {
  if (nav.lte(0)) return ZERO;
  if (accrual === 'LINEAR') return round(nav.times(rate).div(100 * BUSINESS_DAYS_A_YEAR), 2);
  const daily = market.memo(`daily fee ${rate.toFixed()}`, () =>
    growthOf(rate).pow(ONE.div(BUSINESS_DAYS_A_YEAR)).minus(1),
  );
  return round(nav.times(daily), 2);
}

/**
 * Accrues the day's fees on the previous NAV, which `state` still holds. A month so far owes the larger of
 * its fees by rate and its share of the minimum.
 */
export function accrueFees(step: Step, state: BookState): { state: BookState; fees: FeeCharge[] } {
  const month = startOfMonth(step.date);
  const daysInMonth = step.calendar.businessDays(month, addMonths(month, 1));
  const borne = [
    ...step.terms.fees.map((fee) => ({ fee, subclass: null, nav: navOf(state) })),
    ...state.subclasses
      .filter((subclass) => quotasOf(subclass).gt(0))
      .flatMap(({ code, nav }) =>
        (subclassTerms(step.terms, code)?.fees ?? []).map((fee) => ({ fee, subclass: code, nav })),
      ),
  ];
  const charged = borne.map(({ fee, subclass, nav }) => {
    const key = feeLabel(fee.name, subclass);
    const before = state.accruals.find((accrual) => accrual.key === key && accrual.month === month);
    const days = (before?.days ?? 0) + 1;
    const total = byRate(step, fee, nav).plus(before?.byRate ?? 0);
    const owed = Decimal.max(total, round(fee.monthlyMinimum.times(days).div(daysInMonth), 2));
    const amount = owed.minus(before?.charged ?? 0);
    return {
      accrual: { key, month, days, byRate: total, charged: owed } satisfies Accrual,
      due: { description: key, amount: amount.negated(), date: payDayAfter(step, fee.paymentDay) },
      charge: { kind: fee.kind, name: fee.name, subclass, amount },
    };
  });
  return {
    state: withDues(
      { ...state, accruals: charged.map(({ accrual }) => accrual) },
      charged.map(({ due }) => due),
    ),
    fees: charged.map(({ charge }) => charge),
  };
}
