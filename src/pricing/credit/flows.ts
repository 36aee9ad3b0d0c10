import { countDays, DAYS_A_YEAR } from '../../calendar/day-count.js';
import type { Day } from '../../calendar/day.js';
import type { CreditContract } from '../../instruments/credit/terms.js';
import { BUSINESS_DAYS_A_YEAR } from '../../math/compounding.js';
import { times } from '../../math/decimal.js';
import { toDouble } from '../../math/scaled.js';
import type { Accrual, Setting } from './par.js';

/** A day ahead on which one unit is paid, or on which an interest period turns. Worked in doubles. */
export interface Flow {
  date: Day;
  businessDays: number;
  interest: number;
  principal: number;
  /** The daily CDI that is expected on average up to it. Zero for a paper that does not float. */
  dailyRate: number;
  /** Since its interest period began, in the paper's day count. */
  years: number;
  endsPeriod: boolean;
}

export function yearsOf({ contract, calendar }: Setting, from: Day, to: Day): number {
  const { dayCount = 'BUSINESS_252' } = contract;
  return countDays(dayCount, from, to, calendar) / DAYS_A_YEAR[dayCount];
}

export function compound(percent: number, years: number): number {
  return Math.exp(years * Math.log1p(percent / 100));
}

export function growthAt({ compounding }: CreditContract, percent: number, years: number): number {
  return compounding === 'LINEAR' ? 1 + (percent / 100) * years : compound(percent, years);
}

/** (1 + daily rate × percentage)^du */
export function overnightGrowth(flow: Pick<Flow, 'dailyRate' | 'businessDays'>, percent: number): number {
  return compound(flow.dailyRate * percent, flow.businessDays);
}

/** The daily rate that compounds to an annual one, given in percent. */
export function dailyRateOf(percent: number): number {
  return Math.expm1(Math.log1p(percent / 100) / BUSINESS_DAYS_A_YEAR);
}

/**
 * The flows after the day, on the day's VNA.
 * @param expectedRate the daily rate at which a floating paper's index runs up to a day
 */
export function projectFlows(
  setting: Setting,
  accrual: Accrual,
  expectedRate?: (day: Day) => number,
): Flow[] {
  const { contract, events, calendar, date } = setting;
  let balance = toDouble(accrual.vna);
  let { periodStart } = accrual;
  let { from } = accrual.open;
  let [rate, indexPercent] = [Number(accrual.open.rate), Number(accrual.open.indexPercent)];
  // The period's factor up to where the projection takes over, over the projected index at that point.
  let carried = toDouble(times(accrual.closedFactor, accrual.overnight));
  const flows: Flow[] = [];
  for (const event of events) {
    if (event.date <= date) continue;
    const businessDays = calendar.businessDays(date, event.date);
    const dailyRate = expectedRate?.(event.date) ?? 0;
    const years = yearsOf(setting, periodStart, event.accrualEnd);
    let overnight = overnightGrowth({ businessDays, dailyRate }, indexPercent);
    const factor =
      carried *
      overnight *
      growthAt(contract, rate, from === periodStart ? years : yearsOf(setting, from, event.accrualEnd));
    if (event.interest === 'CAPITALIZED') balance *= factor;
    const principal = balance * toDouble(event.repaid);
    const earning = event.interest === 'PAID' ? balance : event.interest ? 0 : principal;
    flows.push({
      date: event.date,
      businessDays,
      dailyRate,
      interest: earning * (factor - 1),
      principal,
      years,
      endsPeriod: event.interest !== undefined,
    });
    balance -= principal;
    if (event.interest) periodStart = event.accrualEnd;
    if (event.step) {
      [rate, indexPercent] = [Number(event.step.rate), Number(event.step.indexPercent)];
      overnight = overnightGrowth({ businessDays, dailyRate }, indexPercent);
    }
    if (event.interest ?? event.step) {
      from = event.accrualEnd;
      carried = (event.interest ? 1 : factor) / overnight;
    }
  }
  return flows;
}
