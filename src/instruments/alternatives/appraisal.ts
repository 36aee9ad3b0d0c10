import { daysBetween, type Day } from '../../calendar/day.js';
import { compareText } from '../../math/collections.js';
import { ZERO, type Decimal } from '../../math/decimal.js';
import { invalidInput } from '../../math/refusal.js';
import { parseText } from '../identifiers.js';
import { ifGiven, needed, notNegative, percentage, positive, refuseUnused, type Given } from './given.js';

export const TECHNIQUES = {
  REPORT: "An appraiser's figure, in `amount`.",
  TRANSACTION: 'A signed deal, in which `amount` was paid for `units`.',
  DISCOUNTED_CASH_FLOW: '`cashFlows` at `discountRate`, with a perpetuity if there is a `terminalGrowth`.',
  MULTIPLE: '`amount`, such as EBITDA, times `multiple`.',
  DEVELOPMENT_PROFIT: "`amount` spent so far, plus the share of the project's profit whose risk is gone.",
  COST: '`amount` paid, or `recoverableAmount` if that is lower.',
  EQUITY_METHOD: "The investee's equity, in `amount`. Only for a holder that is not an investment entity.",
  BOOK_VALUE: "A listed company's equity, in `amount`, for a share that no longer trades.",
} as const;
export type Technique = keyof typeof TECHNIQUES;

export const MAX_CASH_FLOWS = 600;

/** What each technique works from. Amounts are in reais for all of `units`, and rates in percent. */
type Workings =
  | { technique: 'REPORT' | 'TRANSACTION' | 'EQUITY_METHOD' | 'BOOK_VALUE'; amount: string }
  | { technique: 'COST'; amount: string; recoverableAmount?: string }
  | { technique: 'MULTIPLE'; amount: string; multiple: string; netDebt: string }
  | {
      technique: 'DISCOUNTED_CASH_FLOW';
      cashFlows: { date: Day; amount: string }[];
      discountRate: string;
      terminalGrowth?: string;
      netDebt: string;
    }
  | {
      technique: 'DEVELOPMENT_PROFIT';
      amount: string;
      stabilisedIncome: string;
      capRate: string;
      totalCost: string;
      riskRemoved: string;
      netDebt: string;
    };

export type Appraisal = Workings & {
  /** The day that the value is as of. */
  baseDate: Day;
  /** Who made it, or the document that it comes from. */
  appraiser: string;
  /** How many units the value is for. */
  units: string;
  note?: string;
};

const FIGURES = [
  'amount',
  'recoverableAmount',
  'multiple',
  'netDebt',
  'discountRate',
  'terminalGrowth',
  'stabilisedIncome',
  'capRate',
  'totalCost',
  'riskRemoved',
] as const;
export type AppraisalFigure = (typeof FIGURES)[number];

export interface AppraisalInput extends Partial<Record<AppraisalFigure, Given<Decimal>>> {
  technique: Technique;
  baseDate: Day;
  effectiveFrom: Day;
  appraiser: string;
  units: Decimal;
  cashFlows?: Given<readonly { date: Day; amount: Decimal }[]>;
  note?: Given<string>;
}

function checkedFlows({
  cashFlows,
  baseDate,
  terminalGrowth,
}: AppraisalInput): { date: Day; amount: string }[] {
  if (!cashFlows?.length || cashFlows.length > MAX_CASH_FLOWS)
    throw invalidInput(`DISCOUNTED_CASH_FLOW needs 1 to ${MAX_CASH_FLOWS} cashFlows`);
  const flows = cashFlows.toSorted((a, b) => compareText(a.date, b.date));
  let [before, last] = [baseDate, baseDate];
  for (const { date } of flows) {
    if (date <= baseDate)
      throw invalidInput(`the cash flow of ${date} is not after the base date ${baseDate}`);
    if (date === last) throw invalidInput(`there are two cash flows on ${date}: add them up`);
    [before, last] = [last, date];
  }
  if (terminalGrowth && Math.abs(daysBetween(before, last) - 365) > 7)
    throw invalidInput(
      `terminalGrowth repeats the last cash flow yearly, but it covers ${before} to ${last}`,
    );
  return flows.map(({ date, amount }) => ({ date, amount: amount.toFixed() }));
}

function workingsOf(input: AppraisalInput): Workings {
  const { technique } = input;
  const figure = (name: AppraisalFigure, check: typeof positive): string =>
    check(needed(input[name], name, technique), name);
  const rate = (value: Decimal, what: string): string => positive(value, what) && percentage(value, what);
  const netDebt = (input.netDebt ?? ZERO).toFixed();
  switch (technique) {
    case 'REPORT':
      return { technique, amount: figure('amount', notNegative) };
    case 'TRANSACTION':
      return { technique, amount: figure('amount', positive) };
    case 'EQUITY_METHOD':
    case 'BOOK_VALUE':
      return { technique, amount: needed(input.amount, 'amount', technique).toFixed() };
    case 'COST':
      return {
        technique,
        amount: figure('amount', notNegative),
        recoverableAmount: ifGiven(input.recoverableAmount, (value) =>
          notNegative(value, 'recoverableAmount'),
        ),
      };
    case 'MULTIPLE':
      return {
        technique,
        amount: figure('amount', positive),
        multiple: figure('multiple', positive),
        netDebt,
      };
    case 'DISCOUNTED_CASH_FLOW': {
      const discountRate = figure('discountRate', rate);
      if (input.terminalGrowth?.gte(discountRate) || input.terminalGrowth?.lte(-100))
        throw invalidInput(`terminalGrowth must be above -100 and below the discountRate of ${discountRate}`);
      const terminalGrowth = input.terminalGrowth?.toFixed();
      return { technique, cashFlows: checkedFlows(input), discountRate, terminalGrowth, netDebt };
    }
    case 'DEVELOPMENT_PROFIT': {
      const [amount, totalCost] = [figure('amount', notNegative), figure('totalCost', positive)];
      if (input.amount?.gt(totalCost))
        throw invalidInput(`the amount spent is above the totalCost of ${totalCost}`);
      return {
        technique,
        amount,
        totalCost,
        stabilisedIncome: figure('stabilisedIncome', positive),
        capRate: figure('capRate', rate),
        riskRemoved: figure('riskRemoved', percentage),
        netDebt,
      };
    }
  }
}

export function appraisalOf(input: AppraisalInput): Appraisal {
  const { baseDate, effectiveFrom, technique } = input;
  if (effectiveFrom < baseDate)
    throw invalidInput(`a value as of ${baseDate} cannot be used from ${effectiveFrom}, which is earlier`);
  const workings = workingsOf(input);
  refuseUnused(
    input,
    [...FIGURES, 'cashFlows' as const].filter((name) => !(name in workings)),
    technique,
  );
  return {
    ...workings,
    baseDate,
    appraiser: parseText(input.appraiser, 'appraiser'),
    units: positive(input.units, 'units'),
    note: ifGiven(input.note, (text) => parseText(text, 'note')),
  };
}

export const CONCLUSIONS = {
  AGREES: 'The value stands.',
  DISAGREES: 'The method or the figures are not accepted.',
  ABSTAINS: 'There was too little to judge by.',
} as const;
export type Conclusion = keyof typeof CONCLUSIONS;

/** The pricing area's conclusion on one appraisal. */
export interface AppraisalOpinion {
  instrument: string;
  /** The day that it was given. */
  date: Day;
  /** The base date of the appraisal that it is about. */
  baseDate: Day;
  conclusion: Conclusion;
  reason: string;
  author: string;
}
