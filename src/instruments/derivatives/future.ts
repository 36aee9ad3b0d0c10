import type { Day } from '../../calendar/day.js';
import { contractMonth, contractMonthCode } from '../contract-month.js';
import type { FamilyRules } from '../family-rules.js';
import { B3_CONTRACTS } from './contracts.js';

/** One month of a listed contract. The rest is in the contract's specification. */
export interface FutureTerms {
  family: 'FUTURE';
  /** B3's commodity code, such as DI1. */
  contract: string;
  /** The first day of the month in the ticker. */
  month: Day;
  /** Never stored. Asks for the price alone, so that one day's adjustment does not reach back through all the others. */
  priceOnly?: true;
}

/** The terms in anything shaped like DI1F27, whether or not its contract is known. */
export function parseFutureTicker(code: string): FutureTerms | undefined {
  const month = /^[A-Z][A-Z0-9]{2,4}[A-Z]\d\d$/.test(code) ? contractMonth(code.slice(-3)) : undefined;
  return month === undefined ? undefined : { family: 'FUTURE', contract: code.slice(0, -3), month };
}

export function futureTicker(contract: string, month: Day): string {
  return `${contract}${contractMonthCode(month)}`;
}

export function futureName({ month }: FutureTerms, contractName: string): string {
  return `${contractName} ${month.slice(0, 7)}`;
}

// Its expiry needs the specification, which may be a user's, so the methods check that it is alive.
export const FUTURE_RULES: FamilyRules<FutureTerms, 'FUTURE'> = {
  assetClass: () => 'FUTURE',
  fromCode(code) {
    const terms = parseFutureTicker(code);
    const specification = terms && B3_CONTRACTS.get(terms.contract);
    return specification && { name: futureName(terms, specification.name), terms };
  },
};
