import { daysBetween } from '../../calendar/day.js';
import type { Appraisal } from '../../instruments/alternatives/appraisal.js';
import type { Trace } from '../../market/trace.js';
import { present } from '../../math/collections.js';
import { roundedPower } from '../../math/compounding.js';
import { Decimal, growthOf, round, sum, ZERO } from '../../math/decimal.js';

type Of<T extends Appraisal['technique']> = Extract<Appraisal, { technique: T }>;

function stated(trace: Trace | undefined, name: string, formula: string, value: Decimal): Decimal {
  trace?.step(name, formula, round(value, 8));
  return value;
}

/** To the base date, on calendar days over 365. */
function discountedCashFlows(appraisal: Of<'DISCOUNTED_CASH_FLOW'>, trace?: Trace): Decimal {
  const { baseDate, discountRate, terminalGrowth } = appraisal;
  const flows = appraisal.cashFlows.map(({ date, amount }) => {
    const days = daysBetween(baseDate, date);
    const growth = roundedPower(
      growthOf(new Decimal(discountRate)),
      new Decimal(days).div(365),
      12,
      'HALF_UP',
    );
    return stated(
      trace,
      `Cash flow of ${date}`,
      `${amount} / R12((1 + ${discountRate}%)^(${days}/365))`,
      Decimal.div(amount, growth),
    );
  });
  if (terminalGrowth === undefined) return sum(flows);
  const last = present(flows.at(-1), 'a cash flow');
  const perpetuity = last
    .times(Decimal.add(100, terminalGrowth))
    .div(Decimal.sub(discountRate, terminalGrowth));
  const formula = `${round(last, 8).toFixed()} × (1 + ${terminalGrowth}%) / (${discountRate}% − ${terminalGrowth}%)`;
  return sum(flows).plus(stated(trace, 'Perpetuity', formula, perpetuity));
}

/** A profit is taken as its risk goes; an expected loss is taken at once. */
function developmentValue(appraisal: Of<'DEVELOPMENT_PROFIT'>, trace?: Trace): Decimal {
  const { amount, stabilisedIncome, capRate, totalCost, riskRemoved } = appraisal;
  const profit = Decimal.mul(stabilisedIncome, 100).div(capRate).minus(totalCost);
  stated(trace, 'Development profit', `${stabilisedIncome} / ${capRate}% − ${totalCost}`, profit);
  const share = profit.isNegative() ? '100' : riskRemoved;
  return stated(
    trace,
    'Project',
    `${amount} + ${share}% of the profit`,
    profit.times(share).div(100).plus(amount),
  );
}

function lessDebt(value: Decimal, { netDebt }: { netDebt: string }, trace?: Trace): Decimal {
  return stated(
    trace,
    'Equity',
    `${round(value, 8).toFixed()} − net debt of ${netDebt}`,
    value.minus(netDebt),
  );
}

function wholeValue(appraisal: Appraisal, trace?: Trace): Decimal {
  switch (appraisal.technique) {
    case 'DISCOUNTED_CASH_FLOW':
      return lessDebt(discountedCashFlows(appraisal, trace), appraisal, trace);
    case 'DEVELOPMENT_PROFIT':
      return lessDebt(developmentValue(appraisal, trace), appraisal, trace);
    case 'MULTIPLE': {
      const { amount, multiple } = appraisal;
      return lessDebt(
        stated(trace, 'Enterprise value', `${amount} × ${multiple}`, Decimal.mul(amount, multiple)),
        appraisal,
        trace,
      );
    }
    case 'COST': {
      const { amount, recoverableAmount = amount } = appraisal;
      return stated(
        trace,
        'Cost less impairment',
        `min(${amount}, ${recoverableAmount})`,
        Decimal.min(amount, recoverableAmount),
      );
    }
    default:
      return new Decimal(appraisal.amount);
  }
}

/** Reais for one unit, R8. A holder's loss ends at its stake, so it is never below zero. */
export function appraisedValue(appraisal: Appraisal, trace?: Trace): Decimal {
  const { technique, baseDate, appraiser, units } = appraisal;
  const whole = wholeValue(appraisal, trace);
  stated(trace, 'Appraisal', `${technique} as of ${baseDate}, by ${appraiser}`, whole);
  const value = round(Decimal.max(whole, ZERO).div(units), 8);
  return stated(trace, 'Price', `R8(max(${round(whole, 8).toFixed()}, 0) / ${units})`, value);
}
