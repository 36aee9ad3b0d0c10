import { normalizeCode, parseLabel, parseText } from '../../instruments/identifiers.js';
import { MONTHLY_INDEXES } from '../../market/indexes/accumulation.js';
import type { Decimal } from '../../math/decimal.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import { MAX_QUOTA_DECIMALS } from '../fund.js';
import { aboveZero, parseName, parseTime } from './request.js';
import {
  NO_TERMS,
  type Dealing,
  type Fee,
  type PerformanceFee,
  type SubclassTerms,
  type Terms,
} from './terms.js';

/** `T`, where the fields `K` may be left out. */
type Loose<T, K extends keyof T> = Omit<T, K> & { [P in K]?: T[P] | null | undefined };

export type NewFee = Loose<Fee, 'name'>;
export type NewPerformanceFee = Loose<PerformanceFee, 'benchmark'>;
export type NewDealing = Loose<Dealing, 'cutOff'>;

interface NewRules {
  fees: readonly NewFee[];
  performance?: NewPerformanceFee | null | undefined;
  dealing?: NewDealing | null | undefined;
}

export interface NewTerms extends NewRules, Pick<Terms, 'countDecimals' | 'countRounding'> {
  subclasses: readonly (NewRules & Pick<SubclassTerms, 'code' | 'name' | 'initialQuota'>)[];
}

const MOST_ENTRIES = 50;
/** Every month has at least this many business days. */
const LAST_PAYMENT_DAY = 17;
const LONGEST_LAG = 1800;
const FEE_NAMES = {
  ADMINISTRATION: 'Administration fee',
  MANAGEMENT: 'Management fee',
  CUSTODY: 'Custody fee',
  OTHER: 'Other expenses',
};
const BENCHMARKS: readonly string[] = ['CDI', 'SELIC', 'TR', 'IBOV', ...MONTHLY_INDEXES];

function whole(value: number, name: string, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw invalidInput(`${name} must be from ${least} to ${most}, got ${value}`);
}

function percent(value: Decimal, name: string): Decimal {
  if (value.gte(0) && value.lt(100)) return value;
  throw invalidInput(`${name} is in percent, from 0 to under 100, got ${value.toFixed()}`);
}

export function checkDistinct(names: readonly string[], what: string): void {
  if (names.length > MOST_ENTRIES)
    throw invalidInput(`there may be up to ${MOST_ENTRIES} ${what}, got ${names.length}`);
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice !== undefined) throw invalidInput(`two ${what} are named ${quoted(twice)}`);
}

function checkedFees(given: readonly NewFee[]): Fee[] {
  const fees = given.map(({ kind, name, rate, accrual, monthlyMinimum, paymentDay }) => ({
    kind,
    name: parseLabel(name ?? FEE_NAMES[kind], "fee's name"),
    rate: percent(rate, "a fee's rate"),
    accrual,
    monthlyMinimum: monthlyMinimum.isZero() ? monthlyMinimum : aboveZero(monthlyMinimum, 'monthlyMinimum', 2),
    paymentDay: whole(paymentDay, 'paymentDay', 1, LAST_PAYMENT_DAY),
  }));
  checkDistinct(
    fees.map(({ name }) => name),
    'fees',
  );
  return fees;
}

function checkedPerformance(fee: NewPerformanceFee): PerformanceFee {
  const benchmark = fee.benchmark == null ? null : normalizeCode(fee.benchmark);
  if (
    benchmark !== null &&
    !BENCHMARKS.includes(benchmark) &&
    !/^(INDEX|PTAX)-[A-Z0-9-]{1,40}$/.test(benchmark)
  )
    throw invalidInput(
      `the benchmark must be ${BENCHMARKS.join(', ')}, or a key that starts with INDEX- or PTAX-, got ${quoted(benchmark)}`,
    );
  if (!fee.benchmarkPercent.eq(100) && benchmark !== 'CDI' && benchmark !== 'SELIC')
    throw invalidInput('only CDI and SELIC take a benchmarkPercent');
  const chargeMonths = fee.chargeMonths.map((month) => whole(month, 'a month', 1, 12)).sort((a, b) => a - b);
  const [first, second, third] = chargeMonths;
  if (first === undefined || third !== undefined || (second !== undefined && second !== first + 6))
    throw invalidInput('a performance fee is charged in one month of the year, or in two that are six apart');
  return {
    rate: percent(aboveZero(fee.rate, "the performance fee's rate"), "the performance fee's rate"),
    benchmark,
    benchmarkPercent: aboveZero(fee.benchmarkPercent, 'benchmarkPercent'),
    spread: percent(fee.spread, 'spread'),
    method: fee.method,
    chargeMonths,
    paymentDay: whole(fee.paymentDay, 'paymentDay', 1, LAST_PAYMENT_DAY),
  };
}

function checkedDealing(dealing: NewDealing): Dealing {
  return {
    cutOff: dealing.cutOff == null ? null : parseTime(dealing.cutOff),
    subscriptionDays: whole(dealing.subscriptionDays, 'subscriptionDays', 0, LONGEST_LAG),
    redemptionDays: whole(dealing.redemptionDays, 'redemptionDays', 0, LONGEST_LAG),
    redemptionInCalendarDays: dealing.redemptionInCalendarDays,
    paymentDays: whole(dealing.paymentDays, 'paymentDays', 0, LONGEST_LAG),
  };
}

function checkedRules({ fees, performance, dealing }: NewRules): Pick<SubclassTerms, keyof NewRules> {
  return {
    fees: checkedFees(fees),
    performance: performance ? checkedPerformance(performance) : null,
    dealing: dealing ? checkedDealing(dealing) : null,
  };
}

export function checkedTerms(given: NewTerms, quotaDecimals: number): Terms {
  const subclasses = given.subclasses.map((subclass) => ({
    code: parseName(subclass.code, "subclass's code"),
    name: parseText(subclass.name, "subclass's name"),
    initialQuota: aboveZero(subclass.initialQuota, 'initialQuota', quotaDecimals),
    ...checkedRules(subclass),
  }));
  checkDistinct(
    subclasses.map(({ code }) => code),
    'subclasses',
  );
  const { dealing, ...rules } = checkedRules(given);
  return {
    ...rules,
    dealing: dealing ?? NO_TERMS.dealing,
    subclasses,
    countDecimals: whole(given.countDecimals, 'countDecimals', 0, MAX_QUOTA_DECIMALS),
    countRounding: given.countRounding,
  };
}
