import { addDays, addMonths, dayOfMonth, daysBetween, startOfMonth, type Day } from '../../calendar/day.js';
import type { Calendar } from '../../calendar/calendar.js';
import { yearsBetween } from '../../calendar/day-count.js';
import { Decimal, ZERO } from '../../math/decimal.js';
import { invalidInput } from '../../math/refusal.js';
import type { FamilyRules } from '../family-rules.js';
import { parseCode, parseText } from '../identifiers.js';
import { ifGiven, parseCurrency, percentage, positive, type Given } from './given.js';

export const BOND_DAY_COUNTS = {
  THIRTY_360: 'Months of 30 days over 360, as for most corporate bonds.',
  ACTUAL_360: 'Calendar days over 360.',
  ACTUAL_365: 'Calendar days over 365.',
  ACTUAL_ACTUAL: "Calendar days over the coupon period's, as for US Treasuries.",
} as const;
export type BondDayCount = keyof typeof BOND_DAY_COUNTS;

const COUPONS_A_YEAR = [1, 2, 4, 12];

/** A fixed-coupon bullet bond issued abroad, quoted in percent of its face. */
export interface OffshoreBondTerms {
  family: 'OFFSHORE_BOND';
  currency: string;
  faceValue: string;
  /** In percent a year. */
  couponRate: string;
  couponsPerYear: number;
  dayCount: BondDayCount;
  issueDate: Day;
  maturity: Day;
  issuer?: string;
  /** The daily series that updates the face, and its level at issue. */
  inflationIndex?: string;
  baseIndexLevel?: string;
}

export interface OffshoreBondInput {
  currency: string;
  faceValue: Decimal;
  couponRate: Decimal;
  couponsPerYear?: Given<number>;
  dayCount?: Given<BondDayCount>;
  issueDate: Day;
  maturity: Day;
  issuer?: Given<string>;
  inflationIndex?: Given<string>;
  baseIndexLevel?: Given<Decimal>;
}

export function offshoreBondTerms(input: OffshoreBondInput): OffshoreBondTerms {
  const { issueDate, maturity } = input;
  const couponsPerYear = input.couponsPerYear ?? 2;
  if (maturity <= issueDate)
    throw invalidInput(`the maturity ${maturity} must be after the issue date ${issueDate}`);
  if (!COUPONS_A_YEAR.includes(couponsPerYear))
    throw invalidInput(`couponsPerYear must be one of ${COUPONS_A_YEAR.join(', ')}; got ${couponsPerYear}`);
  if ((input.inflationIndex == null) !== (input.baseIndexLevel == null))
    throw invalidInput('give both inflationIndex and baseIndexLevel, or neither');
  return {
    family: 'OFFSHORE_BOND',
    currency: parseCurrency(input.currency),
    faceValue: positive(input.faceValue, 'faceValue'),
    couponRate: percentage(input.couponRate, 'couponRate'),
    couponsPerYear,
    dayCount: input.dayCount ?? 'THIRTY_360',
    issueDate,
    maturity,
    issuer: ifGiven(input.issuer, (text) => parseText(text, 'issuer')),
    inflationIndex: ifGiven(input.inflationIndex, (text) => parseCode(text, 'inflation index')),
    baseIndexLevel: ifGiven(input.baseIndexLevel, (value) => positive(value, 'baseIndexLevel')),
  };
}

export interface CouponPeriod {
  /** Before the issue date when the first period is short. */
  regularStart: Day;
  start: Day;
  end: Day;
}

/** In order. They step back from maturity, and keep to the month's last day if it is on one. */
export function couponPeriods({ issueDate, maturity, couponsPerYear }: OffshoreBondTerms): CouponPeriod[] {
  const nextDay = addDays(maturity, 1);
  const back = (count: number): Day => {
    const months = (-12 * count) / couponsPerYear;
    return dayOfMonth(nextDay) === 1
      ? addDays(addMonths(startOfMonth(nextDay), months), -1)
      : addMonths(maturity, months);
  };
  const periods: CouponPeriod[] = [];
  for (let count = 0; back(count) > issueDate; count++) {
    const regularStart = back(count + 1);
    periods.push({
      regularStart,
      start: regularStart < issueDate ? issueDate : regularStart,
      end: back(count),
    });
  }
  return periods.reverse();
}

/** The interest on a face of 1, from a period's start to a day within it. */
export function interestTo(
  terms: OffshoreBondTerms,
  period: CouponPeriod,
  day: Day,
  calendar: Calendar,
): Decimal {
  const { dayCount, couponsPerYear } = terms;
  const { regularStart, start, end } = period;
  const rate = new Decimal(terms.couponRate).div(100);
  if (day <= start) return ZERO;
  // A whole 30/360 period pays the same whatever February does to its days.
  if (dayCount === 'THIRTY_360' && day === end && start === regularStart) return rate.div(couponsPerYear);
  return dayCount === 'ACTUAL_ACTUAL'
    ? rate.times(daysBetween(start, day)).div(daysBetween(regularStart, end) * couponsPerYear)
    : rate.times(yearsBetween(dayCount, start, day, calendar));
}

export const OFFSHORE_BOND_RULES: FamilyRules<OffshoreBondTerms, 'OFFSHORE_BOND'> = {
  assetClass: () => 'OFFSHORE_BOND',
  whyNotAlive({ issueDate, maturity }, date) {
    if (date < issueDate) return `it is issued only on ${issueDate}`;
    return maturity <= date ? `it matured on ${maturity}` : undefined;
  },
};
