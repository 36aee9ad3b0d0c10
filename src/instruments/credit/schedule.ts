import type { Calendar } from '../../calendar/calendar.js';
import { addMonths, dayOfMonth, LAST_YEAR, makeDay, yearOf, type Day } from '../../calendar/day.js';
import { compareText } from '../../math/collections.js';
import { Decimal, ONE, ZERO } from '../../math/decimal.js';
import type { CreditContract, Dates, Remuneration } from './terms.js';

/** A day on which something happens to a paper. */
export interface CreditEvent {
  /** The business day on which it is paid. */
  date: Day;
  /** Where accrual stops: `date`, or the date as written under 30/360. */
  accrualEnd: Day;
  interest: 'PAID' | 'CAPITALIZED' | undefined;
  /** The share of the balance that is repaid, with its interest if the day is no interest date. */
  repaid: Decimal;
  /** What the paper earns from here on, if that changes. */
  step?: Remuneration;
}

const PERPETUAL_YEARS = 100;
const HUNDRED = new Decimal(100);

/** Maturity. A perpetual is cut off a century ahead, where what is left is worth next to nothing. */
export function horizonOf({ maturity }: CreditContract, date: Day): Day {
  return maturity ?? makeDay(Math.min(yearOf(date) + PERPETUAL_YEARS, LAST_YEAR - 1), 12, 31);
}

export function listDates(dates: Dates | undefined, until: Day): Day[] {
  if (dates === undefined) return [];
  if (!('first' in dates)) return dates.filter((day) => day <= until);
  const days: Day[] = [];
  for (let day = dates.first; day <= until; day = addMonths(dates.first, dates.everyMonths * days.length))
    days.push(day);
  return days;
}

export function anniversaryOf({ anniversary, maturity, startDate }: CreditContract): number {
  return anniversary ?? dayOfMonth(maturity ?? startDate);
}

/** Every event of the paper's life, in order. The last repays whatever is left. */
export function scheduleOf(contract: CreditContract, date: Day, calendar: Calendar): CreditEvent[] {
  const end = horizonOf(contract, date);
  const events = new Map<Day, CreditEvent>();
  const on = (written: Day): CreditEvent => {
    const paid = calendar.following(written);
    const accrualEnd = contract.dayCount === 'THIRTY_360' ? written : paid;
    const event = events.get(paid) ?? { date: paid, accrualEnd, repaid: ZERO, interest: undefined };
    events.set(paid, event);
    return event;
  };

  const last = on(end);
  for (const day of listDates(contract.interestDates, end)) on(day).interest = 'PAID';
  for (const day of listDates(contract.capitalizationDates, end)) on(day).interest = 'CAPITALIZED';
  for (const step of contract.rateSteps ?? []) if (step.from < end) on(step.from).step = step;

  let left = HUNDRED;
  for (const { date: day, percent } of contract.amortizations ?? []) {
    if (day > end) break;
    const base = contract.amortizationBase === 'BALANCE' ? HUNDRED : left;
    const part = new Decimal(percent);
    const share = left.gt(ZERO) && part.lt(base) ? part.div(base) : ONE;
    left = share === ONE ? ZERO : left.times(ONE.minus(share));
    const event = on(day);
    event.repaid = event.repaid.isZero() ? share : event.repaid.plus(ONE.minus(event.repaid).times(share));
  }
  last.interest = 'PAID';
  last.repaid = ONE;
  return [...events.values()].sort((a, b) => compareText(a.date, b.date));
}
