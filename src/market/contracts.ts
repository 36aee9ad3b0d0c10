import type { Day } from '../calendar/day.js';
import {
  B3_CONTRACTS,
  contractExpiry,
  type ContractSpecification,
} from '../instruments/derivatives/contracts.js';
import { futureName, parseFutureTicker, type FutureTerms } from '../instruments/derivatives/future.js';
import type { Instrument } from '../instruments/instrument.js';
import { compareText } from '../math/collections.js';
import { calendarOn } from './calendars.js';
import { FactKind } from './reference-facts.js';
import type { Snapshot } from './snapshot.js';
import { missing } from './unavailable.js';

/** Users' own futures contracts, by commodity code. */
export const CONTRACT_SPECIFICATIONS = new FactKind<ContractSpecification>('contract specification');

/** The days on which the Copom announces its decisions, by year. */
export const COPOM_MEETINGS = new FactKind<Day[]>('copom meetings');

/** The user's specification in force on a day (default: the latest), else the built-in one. */
export function contractOn(market: Snapshot, code: string, date?: Day): ContractSpecification {
  const specification = CONTRACT_SPECIFICATIONS.on(market, code, date)?.body ?? B3_CONTRACTS.get(code);
  if (!specification) throw missing(`the contract ${code} has no specification${date ? ` on ${date}` : ''}`);
  return specification;
}

export function allContracts(market: Snapshot): [code: string, ContractSpecification][] {
  const own = CONTRACT_SPECIFICATIONS.all(market).map(({ key, body }) => [key, body] as const);
  return [...new Map([...B3_CONTRACTS, ...own])].sort(([a], [b]) => compareText(a, b));
}

/** By the specification and the holidays known on `date`. */
export function futureExpiry(market: Snapshot, { contract, month }: FutureTerms, date: Day): Day {
  const { expiryRule } = contractOn(market, contract, date);
  return contractExpiry(
    expiryRule,
    month,
    calendarOn(market, 'NATIONAL', date),
    calendarOn(market, 'EXCHANGE', date),
  );
}

/** A month of a contract that a user specified: like B3's, it needs no registration. */
export function futureOfOwnContract(market: Snapshot, code: string): Instrument<FutureTerms> | undefined {
  const terms = parseFutureTicker(code);
  const fact = terms && CONTRACT_SPECIFICATIONS.on(market, terms.contract);
  return fact && { code, isin: null, name: futureName(terms, fact.body.name), terms };
}
