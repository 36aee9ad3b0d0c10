import type { Decimal, Rounding } from '../../math/decimal.js';

export const FEE_KINDS = ['ADMINISTRATION', 'MANAGEMENT', 'CUSTODY', 'OTHER'] as const;
export type FeeKind = (typeof FEE_KINDS)[number];

/** It accrues each business day on the previous NAV. */
export interface Fee {
  kind: FeeKind;
  /** Tells two fees of one kind apart. */
  name: string;
  /** In percent a year. */
  rate: Decimal;
  accrual: 'LINEAR' | 'EXPONENTIAL';
  /** In reais. With a rate of zero, it makes a fixed expense. */
  monthlyMinimum: Decimal;
  /** The business day of the next month on which it is paid. */
  paymentDay: number;
}

export interface PerformanceFee {
  /** In percent of the gain over the benchmark. */
  rate: Decimal;
  /** A series such as CDI, IPCA or IBOV. Null: the high-water mark alone. */
  benchmark: string | null;
  benchmarkPercent: Decimal;
  /** In percent a year, over the benchmark. */
  spread: Decimal;
  /** CLASS is provided for inside the quota. SUBSCRIPTION is worked out for each subscription, and paid in quotas. */
  method: 'CLASS' | 'SUBSCRIPTION';
  /** It is charged on the last business day of these months. */
  chargeMonths: readonly number[];
  paymentDay: number;
}

export interface Dealing {
  /** HH:MM in Brasília. A request made later counts from the next business day. */
  cutOff: string | null;
  /** Business days from a request to its conversion. */
  subscriptionDays: number;
  redemptionDays: number;
  redemptionInCalendarDays: boolean;
  /** Business days from a redemption's conversion to its payment. */
  paymentDays: number;
}

export interface SubclassTerms {
  code: string;
  name: string;
  /** What its first subscription converts at. */
  initialQuota: Decimal;
  /** On top of the class's. */
  fees: readonly Fee[];
  /** Null: the class's. */
  performance: PerformanceFee | null;
  dealing: Dealing | null;
}

/** What a fund's rules say of fees and dealing. The fund is the class: it owns the assets. */
export interface Terms {
  fees: readonly Fee[];
  performance: PerformanceFee | null;
  dealing: Dealing;
  subclasses: readonly SubclassTerms[];
  /** How a number of quotas is cut. */
  countDecimals: number;
  countRounding: Rounding;
}

export const NO_TERMS: Terms = {
  fees: [],
  performance: null,
  dealing: {
    cutOff: null,
    subscriptionDays: 0,
    redemptionDays: 0,
    redemptionInCalendarDays: false,
    paymentDays: 0,
  },
  subclasses: [],
  countDecimals: 8,
  countRounding: 'TRUNCATE',
};

export function subclassTerms(terms: Terms, code: string | null): SubclassTerms | undefined {
  return terms.subclasses.find((subclass) => subclass.code === code);
}

export function performanceOf(terms: Terms, subclass: string | null): PerformanceFee | null {
  return subclassTerms(terms, subclass)?.performance ?? terms.performance;
}

/** Whether a day's figures rest on the NAV of the day before. */
export function restsOnPreviousNav({ fees, performance, subclasses }: Terms): boolean {
  return fees.length > 0 || performance !== null || subclasses.length > 0;
}
