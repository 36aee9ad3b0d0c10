import { addDays, type Day } from '../../calendar/day.js';
import { Decimal, sum } from '../../math/decimal.js';
import type { CreditContract } from './terms.js';

/** Contracts round each instalment to four decimals, so their sum may be out by half of that each. */
const ROUNDING_OF_ONE = new Decimal('0.00005');

/** Either of a maturity and its last instalment may be written as rolled. Carnival rolls four days. */
export const LONGEST_ROLL = 4;

export function orderProblem(days: readonly Day[], what: string): string | undefined {
  const index = days.findIndex((day, position) => position > 0 && day <= (days[position - 1] ?? day));
  return index < 0 ? undefined : `the ${what} are out of order: ${days[index]} follows ${days[index - 1]}`;
}

export function datesProblem(
  days: readonly Day[],
  what: string,
  { startDate, maturity }: Pick<CreditContract, 'startDate' | 'maturity'>,
): string | undefined {
  const early = days.find((day) => day <= startDate);
  if (early) return `the ${what} must come after the start date ${startDate}, but one is ${early}`;
  const late = maturity && days.find((day) => day > maturity);
  if (late) return `the ${what} must not pass the maturity ${maturity}, but one is ${late}`;
  return orderProblem(days, what);
}

export function totalProblem(percents: readonly string[]): string | undefined {
  const total = sum(percents.map((percent) => new Decimal(percent)));
  return total.minus(100).abs().gt(ROUNDING_OF_ONE.times(percents.length))
    ? `the amortisations add up to ${total.toFixed()}%, not 100%`
    : undefined;
}

/** Why the amortisations cannot be those of this paper, if they cannot. */
export function amortizationProblem(contract: CreditContract): string | undefined {
  const { amortizations = [], amortizationBase, maturity } = contract;
  const last = amortizations.at(-1);
  if (!last) return undefined;
  const impossible = amortizations.find(({ percent }) => Number(percent) < 0 || Number(percent) > 100);
  if (impossible)
    return `the amortisation of ${impossible.date} must be from 0% to 100%, got ${impossible.percent}%`;
  const problem = datesProblem(
    amortizations.map(({ date }) => date),
    'amortisation dates',
    contract,
  );
  if (problem || maturity === null) return problem;
  if (amortizationBase === 'BALANCE') {
    const whole = amortizations.find(({ percent }) => Number(percent) === 100);
    if (whole !== last) return 'the last amortisation, and only the last, must be 100% of the balance';
  } else {
    const total = totalProblem(amortizations.map(({ percent }) => percent));
    if (total) return total;
  }
  return addDays(last.date, LONGEST_ROLL) < maturity
    ? `the amortisations end on ${last.date}, before the maturity ${maturity}`
    : undefined;
}
