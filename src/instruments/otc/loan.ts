import type { Day } from '../../calendar/day.js';
import type { Decimal } from '../../math/decimal.js';
import { invalidInput } from '../../math/refusal.js';
import { parseCode } from '../identifiers.js';
import {
  aboveZero,
  checkLife,
  guaranteeOf,
  ifGiven,
  percentAYear,
  type Guarantee,
  type GuaranteeInput,
  type Optional,
} from './contract.js';

export const LOAN_SIDES = ['LENT', 'BORROWED'] as const;
export type LoanSide = (typeof LOAN_SIDES)[number];

/** One unit is the fee on one security. Lent securities stay among the fund's own positions. */
export interface LoanTerms extends Guarantee {
  family: 'SECURITIES_LOAN';
  side: LoanSide;
  underlying: string;
  startDate: Day;
  maturity: Day;
  /** The fee, in percent a year on du/252. */
  rate: string;
  /** Default: the average price of the session before the start. */
  referencePrice?: string | undefined;
}

export interface LoanInput extends GuaranteeInput {
  side: LoanSide;
  underlying: string;
  startDate: Day;
  maturity: Day;
  rate: Decimal;
  referencePrice?: Optional<Decimal>;
}

/** Checks a loan, whether it was typed or came in a table. With no counterparty, it is B3's. */
export function loanTerms(input: LoanInput): LoanTerms {
  const { side, startDate, maturity, rate, counterparty } = input;
  checkLife(startDate, maturity);
  if (rate.lt(0)) throw invalidInput('the rate cannot be negative: the side says who pays it');
  return {
    family: 'SECURITIES_LOAN',
    side,
    underlying: parseCode(input.underlying, 'underlying'),
    startDate,
    maturity,
    rate: percentAYear(rate, 'rate'),
    referencePrice: ifGiven(input.referencePrice, (value) => aboveZero(value, 'reference price')),
    ...guaranteeOf({ counterparty, cleared: input.cleared ?? counterparty == null }),
  };
}
