import { BUSINESS_DAYS_A_YEAR } from '../../math/compounding.js';
import { Decimal, round } from '../../math/decimal.js';
import { invalidInput } from '../../math/refusal.js';
import { findRoot } from '../../math/solver.js';
import { HIGHEST_RATE, LOWEST_RATE, priceBond, type BondSchedule } from './bond-price.js';

const ONE_BASIS_POINT = new Decimal('0.01');
const QUOTED_DECIMALS = 4;
const MOST_DECIMALS = 12;

/** The sum of the discounted flows, with no rounding, each weighted by `weight` of its term in years. */
function smoothSum(
  schedule: BondSchedule,
  percent: number,
  weight: (years: number) => number = () => 1,
): number {
  let total = 0;
  for (const { units, businessDays } of schedule.flows) {
    const years = businessDays / BUSINESS_DAYS_A_YEAR;
    total += (weight(years) * units) / (1 + percent / 100) ** years;
  }
  return total / 10 ** schedule.flowDecimals;
}

/** Macaulay duration, in years of 252 business days, R8. */
export function bondDuration(schedule: BondSchedule, rate: Decimal): Decimal {
  const percent = rate.toNumber();
  return round(new Decimal(smoothSum(schedule, percent, (years) => years) / smoothSum(schedule, percent)), 8);
}

/** The reais that one bond loses when its rate rises by 0.01 percentage points. */
export function bondDv01(schedule: BondSchedule, rate: Decimal, vna: Decimal | undefined): Decimal {
  return priceBond(schedule, rate, vna).unitPrice.minus(
    priceBond(schedule, rate.plus(ONE_BASIS_POINT), vna).unitPrice,
  );
}

/**
 * The rate that gives a PU. Truncation lets a range of rates give the same PU, so this is the one with the
 * fewest decimals, from 4 up. For a PU that no rate gives exactly, it is the nearest, R8.
 */
export function bondRateFromPrice(
  schedule: BondSchedule,
  unitPrice: Decimal,
  vna: Decimal | undefined,
): Decimal {
  const isIndexed = priceBond(schedule, ONE_BASIS_POINT, vna).quotation !== undefined;
  const sum = isIndexed && vna ? unitPrice.div(vna).times(100).toNumber() : unitPrice.toNumber();
  const solve = (target: number): Decimal => {
    const root =
      schedule.businessDays > 0
        ? findRoot((percent) => smoothSum(schedule, percent) - target, LOWEST_RATE, HIGHEST_RATE)
        : undefined;
    if (root === undefined)
      throw invalidInput(
        `no rate from ${LOWEST_RATE}% to ${HIGHEST_RATE}% gives the price ${unitPrice.toFixed()}`,
      );
    return new Decimal(root);
  };
  // Aim at the middle of the range of sums that truncate to this one.
  const middle = solve(sum + 0.5 / 10 ** schedule.sumDecimals);
  for (let decimals = QUOTED_DECIMALS; decimals <= MOST_DECIMALS; decimals++) {
    const rate = round(middle, decimals);
    if (priceBond(schedule, rate, vna).unitPrice.eq(unitPrice)) return rate;
  }
  return round(solve(sum), 8);
}
