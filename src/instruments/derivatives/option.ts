import type { Day } from '../../calendar/day.js';
import type { BarrierKind } from '../../math/options/barrier.js';
import type { OptionRight } from '../../math/options/european.js';
import type { FamilyRules } from '../family-rules.js';

export const UNDERLYING_KINDS = {
  ASSET: 'Any instrument that has a price, such as a share or an ETF, by its code or ISIN.',
  INDEX: 'A daily index level, by its key: IBOV, or INDEX- and a code.',
  CURRENCY:
    'A currency against the real, such as USD. It fixes on the PTAX of the business day before expiry.',
  FUTURE: 'A future that is quoted as a price, by its ticker.',
  IDI: 'The accumulated DI index, by its key: IDI, or an older base such as IDI2003.',
  DI1: 'A DI1 future, by its ticker. The strike is a rate in percent, and a call gains when the rate rises.',
  COPOM:
    'The change in the SELIC target, in percentage points, at the meeting that ends on the business day before expiry. The strike is the change that pays.',
} as const;
export type UnderlyingKind = keyof typeof UNDERLYING_KINDS;

export const EXERCISE_STYLES = ['EUROPEAN', 'AMERICAN'] as const;
export type ExerciseStyle = (typeof EXERCISE_STYLES)[number];

export interface BarrierTerms {
  kind: BarrierKind;
  level: string;
  /** Paid at the touch by a knock-out, and at expiry by a knock-in that was never touched. */
  rebate?: string;
  /** The only days whose closes count. Default: it is watched all the time, from the option's `start`. */
  dates?: Day[];
  /** A touch that the closes do not show, such as one within a day. */
  touchedOn?: Day;
}

/** If the underlying closes on `date` at or past `trigger` (above for a call), the option ends and pays `amount`. */
export interface AutocallTerms {
  date: Day;
  trigger: string;
  amount: string;
}

/** Strikes, barriers, rebates and payouts are in the underlying's points. One unit is worth its premium × `pointValue`. */
export interface OptionTerms {
  family: 'OPTION';
  underlyingKind: UnderlyingKind;
  underlying: string;
  right: OptionRight;
  style: ExerciseStyle;
  strike: string;
  expiry: Day;
  /** Traded on the exchange, so that the market's premium can come before a model. */
  listed: boolean;
  /** What a point of premium is worth, in `currency`. Default: 1. */
  pointValue?: string;
  /** Of `pointValue`. Default: BRL. */
  currency?: string;
  /** How many units of the underlying the strike and premium are for: 1000 for B3's dollar options. Default: 1. */
  quoteSize?: string;
  /** The underlying's dividend yield, in percent a year, continuous. Default: none. */
  dividendYield?: string;
  /** The first day of the contract. A barrier without `dates` needs it. */
  start?: Day;
  barrier?: BarrierTerms;
  /** Makes it cash-or-nothing. */
  payout?: string;
  /** The price beyond which the payoff grows no more: above a call's strike, below a put's. */
  limit?: string;
  /** Makes it Asian: the mean of these days' closes stands for the last price. */
  averagingDates?: Day[];
  autocalls?: AutocallTerms[];
}

export const OPTION_CLASSES = ['LISTED_OPTION', 'FLEXIBLE_OPTION'] as const;

export const OPTION_RULES: FamilyRules<OptionTerms, (typeof OPTION_CLASSES)[number]> = {
  assetClass: ({ listed }) => (listed ? 'LISTED_OPTION' : 'FLEXIBLE_OPTION'),
  whyNotAlive({ start, expiry }, date, national) {
    if (start !== undefined && date < start) return `it starts on ${start}`;
    return expiry < date && national.following(expiry) < date ? `it expired on ${expiry}` : undefined;
  },
};

/** @param underlying how to call it, if not by its code */
export function optionName(terms: OptionTerms, underlying = terms.underlying): string {
  return `${underlying} ${terms.right.toLowerCase()} ${terms.strike} ${terms.expiry}`;
}

/** Whether the payoff depends on closes along the way in a manner that no closed form covers. */
export function needsSimulation({ averagingDates, autocalls, barrier, payout }: OptionTerms): boolean {
  return Boolean(averagingDates ?? autocalls ?? barrier?.dates ?? (barrier && payout));
}
