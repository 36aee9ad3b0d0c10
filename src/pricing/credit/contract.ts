import { addDays } from '../../calendar/day.js';
import { amortizationProblem, LONGEST_ROLL } from '../../instruments/credit/amortizations.js';
import { AMORTIZATION_SCHEDULES } from '../../market/amortization-schedules.js';
import {
  hasContract,
  type CreditContract,
  type CreditSecurityTerms,
  type Prepayment,
} from '../../instruments/credit/terms.js';
import { INSTRUMENT_VERSIONS } from '../../market/instruments.js';
import type { Snapshot } from '../../market/snapshot.js';
import { invalidData, missing } from '../../market/unavailable.js';

export interface CreditPaper {
  code: string;
  terms: CreditSecurityTerms;
}

/** Money that was paid stays paid: a version that is silent about prepayments keeps those last stated. */
export function statedPrepayments(market: Snapshot, code: string): readonly Prepayment[] {
  const stated = market
    .read(INSTRUMENT_VERSIONS, code)
    .map(({ terms }) =>
      terms.family === 'CREDIT_SECURITY' && hasContract(terms) ? terms.prepayments : undefined,
    );
  return stated.findLast((prepayments) => prepayments !== undefined) ?? [];
}

function withImportedSchedule(
  code: string,
  { importedSchedule, ...contract }: CreditContract,
  market: Snapshot,
): CreditContract {
  const imported = importedSchedule && AMORTIZATION_SCHEDULES.on(market, code)?.body;
  if (!imported) {
    if (importedSchedule !== 'REQUIRED') return contract;
    throw missing(
      "its terms are incomplete: the registry's export does not give its amortisations, and no schedule is imported",
    );
  }
  const { maturity } = contract;
  const amortizations = imported.map(({ date, percent }) => ({
    date: maturity && date > maturity && date <= addDays(maturity, LONGEST_ROLL) ? maturity : date,
    percent,
  }));
  const merged: CreditContract = { ...contract, amortizations, amortizationBase: 'FACE' };
  const problem = amortizationProblem(merged);
  if (problem) throw invalidData(`its imported amortisation schedule does not fit its terms: ${problem}`);
  return merged;
}

/** The paper's whole terms, with any imported schedule in place. Throws `Unavailable` when they are not known. */
export function contractOf({ code, terms }: CreditPaper, market: Snapshot): CreditContract {
  if (!hasContract(terms)) throw missing(`its terms are not registered: ${terms.whyNoTerms}`);
  const prepayments = terms.prepayments ?? statedPrepayments(market, code);
  // The same object where nothing is added, so that what is worked out from it is shared.
  if (!terms.importedSchedule && (terms.prepayments ?? prepayments.length === 0)) return terms;
  return withImportedSchedule(code, { ...terms, prepayments }, market);
}
