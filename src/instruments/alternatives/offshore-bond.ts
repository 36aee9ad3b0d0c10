import { addDays, addMonths, dayOfMonth, daysBetween, startOfMonth, type Day } from '../../calendar/day.js';
import type { Calendar } from '../../calendar/calendar.js';
import { yearsBetween } from '../../calendar/day-count.js';
import { Decimal, ONE, sum, ZERO } from '../../math/decimal.js';
import { invalidInput } from '../../math/refusal.js';
import type { FamilyRules } from '../family-rules.js';
import { parseCode, parseText } from '../identifiers.js';
import { checkFixingDays, isNamedOvernight, namedOvernightOf, parseRateName } from '../otc/foreign-rates.js';
import { ifGiven, parseCurrency, percentage, positive, type Given } from './given.js';

export const BOND_DAY_COUNTS = {
  THIRTY_360: 'Months of 30 days over 360, as for most corporate bonds.',
  ACTUAL_360: 'Calendar days over 360.',
  ACTUAL_365: 'Calendar days over 365.',
  ACTUAL_ACTUAL: "Calendar days over the coupon period's, as for US Treasuries.",
} as const;
export type BondDayCount = keyof typeof BOND_DAY_COUNTS;

const COUPONS_A_YEAR = [1, 2, 4, 12];

const MOST_EVENTS = 720;

export interface BondEvent<Percent = string> {
  date: Day;
  percent: Percent;
}

/** A bond issued abroad, quoted in percent of its outstanding face. */
export interface OffshoreBondTerms {
  family: 'OFFSHORE_BOND';
  currency: string;
  faceValue: string;
  /** In percent a year. For a floater, its margin. */
  couponRate: string;
  couponsPerYear: number;
  dayCount: BondDayCount;
  issueDate: Day;
  maturity: Day;
  issuer?: string;
  /** The daily series that updates the face, and its level at issue. */
  inflationIndex?: string;
  baseIndexLevel?: string;
  /** The currency's overnight rate, compounded in arrears, or else a term rate, set in advance. */
  floatingRate?: string;
  fixingDays?: number;
  /** Before maturity, in percent of the original face. */
  amortisations?: BondEvent[];
  /** At a percent of the outstanding face. */
  calls?: BondEvent[];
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
  floatingRate?: Given<string>;
  fixingDays?: Given<number>;
  amortisations?: Given<readonly BondEvent<Decimal>[]>;
  calls?: Given<readonly BondEvent<Decimal>[]>;
}

function eventsOf(input: OffshoreBondInput, field: 'amortisations' | 'calls'): BondEvent[] | undefined {
  const events = input[field] ?? [];
  if (events.length > MOST_EVENTS) throw invalidInput(`it has more than ${MOST_EVENTS} ${field}`);
  const outside = events.find(({ date }) => date <= input.issueDate || date >= input.maturity);
  if (outside) throw invalidInput(`${field} must fall between issue and maturity; got ${outside.date}`);
  if (new Set(events.map(({ date }) => date)).size < events.length)
    throw invalidInput(`two of its ${field} are on one day`);
  if (events.length === 0) return undefined;
  return events
    .map(({ date, percent }) => ({ date, percent: positive(percent, `the percent of ${date}`) }))
    .sort((a, b) => (a.date < b.date ? -1 : 1));
}

/** The part of the original face that is left after a day's payments. */
export const outstandingOn = ({ amortisations = [] }: OffshoreBondTerms, day: Day): Decimal =>
  ONE.minus(
    sum(amortisations.filter(({ date }) => date <= day).map(({ percent }) => new Decimal(percent))).div(100),
  );

/** A fixed-coupon bullet with no calls. */
export const isPlain = ({ floatingRate, amortisations, calls }: OffshoreBondTerms): boolean =>
  (floatingRate ?? amortisations ?? calls) === undefined;

function checked(terms: OffshoreBondTerms): OffshoreBondTerms {
  const { floatingRate, fixingDays, currency, amortisations = [] } = terms;
  const isOvernight = floatingRate !== undefined && isNamedOvernight(floatingRate);
  if (isOvernight && floatingRate !== namedOvernightOf(currency))
    throw invalidInput(`${floatingRate} is not a rate in ${currency}`);
  if (fixingDays !== undefined && (isOvernight || !floatingRate))
    throw invalidInput('only a bond on a term rate takes fixingDays');
  if (amortisations.length === 0) return terms;
  const couponDates = new Set(couponPeriods(terms).map(({ end }) => end));
  const stray = amortisations.find(({ date }) => !couponDates.has(date));
  if (stray) throw invalidInput(`the amortisation of ${stray.date} is not on a coupon date`);
  if (outstandingOn(terms, terms.maturity).lte(0))
    throw invalidInput('its amortisations must add up to less than 100: the rest is paid at maturity');
  return terms;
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
  return checked({
    family: 'OFFSHORE_BOND',
    currency: parseCurrency(input.currency),
    faceValue: positive(input.faceValue, 'faceValue'),
    couponRate: percentage(input.couponRate, 'couponRate'),
    couponsPerYear,
    dayCount: input.dayCount ?? (input.floatingRate == null ? 'THIRTY_360' : 'ACTUAL_360'),
    issueDate,
    maturity,
    issuer: ifGiven(input.issuer, (text) => parseText(text, 'issuer')),
    inflationIndex: ifGiven(input.inflationIndex, (text) => parseCode(text, 'inflation index')),
    baseIndexLevel: ifGiven(input.baseIndexLevel, (value) => positive(value, 'baseIndexLevel')),
    floatingRate: ifGiven(input.floatingRate, parseRateName),
    fixingDays: ifGiven(input.fixingDays, checkFixingDays),
    amortisations: eventsOf(input, 'amortisations'),
    calls: eventsOf(input, 'calls'),
  });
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
