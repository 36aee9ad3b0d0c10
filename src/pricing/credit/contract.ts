import {
  hasContract,
  type Amortization,
  type CreditContract,
  type CreditSecurityTerms,
} from '../../instruments/credit/terms.js';
import { amortizationProblem } from '../../instruments/credit/amortizations.js';
import { FactKind } from '../../market/reference-facts.js';
import type { Snapshot } from '../../market/snapshot.js';
import { invalidData, missing } from '../../market/unavailable.js';

export interface CreditPaper {
  code: string;
  terms: CreditSecurityTerms;
}

/** By paper, in percent of the face at issue. Kept apart from the terms, so that either file can come first. */
export const AMORTIZATION_SCHEDULES = new FactKind<readonly Amortization[]>('AMORTIZATION_SCHEDULE');

/** The paper's whole terms, with any imported schedule in place. Throws `Unavailable` when they are not known. */
export function contractOf({ code, terms }: CreditPaper, market: Snapshot): CreditContract {
  if (!hasContract(terms)) throw missing(`its terms are not registered: ${terms.whyNoTerms}`);
  const { importedSchedule, ...contract } = terms;
  if (!importedSchedule) return terms;
  const amortizations = AMORTIZATION_SCHEDULES.on(market, code)?.body;
  if (!amortizations) {
    if (importedSchedule === 'PREFERRED') return contract;
    throw missing(
      "its terms are incomplete: the registry's export does not give its amortisations, and no schedule is imported",
    );
  }
  const merged: CreditContract = { ...contract, amortizations, amortizationBase: 'FACE' };
  const problem = amortizationProblem(merged);
  if (problem) throw invalidData(`its imported amortisation schedule does not fit its terms: ${problem}`);
  return merged;
}
