import type { Day } from '../../calendar/day.js';
import { invalidInput } from '../../math/refusal.js';
import { inconsistenciesOf } from './consistency.js';
import { CREDIT_INPUT, parseInput, type ParsedCreditInput } from './input.js';
import type { CreditContract, RateStep, Remuneration } from './terms.js';

export interface CreditDefinition {
  code: string;
  name: string;
  isin: string | null;
  terms: CreditContract;
  effectiveFrom: Day | undefined;
}

/** A step that names only the rate or only the percentage keeps the other as it was. */
function completeSteps(first: Remuneration, steps: NonNullable<ParsedCreditInput['rateSteps']>): RateStep[] {
  let { rate, indexPercent } = first;
  return steps.map((step) => {
    if ((step.rate ?? step.indexPercent) === undefined)
      throw invalidInput(`the rate step of ${step.from} needs a rate or an indexPercent`);
    [rate, indexPercent] = [step.rate ?? rate, step.indexPercent ?? indexPercent];
    return { from: step.from, rate, indexPercent };
  });
}

export function checkContract(contract: CreditContract): void {
  const problems = inconsistenciesOf(contract);
  if (problems.length > 0) throw invalidInput(problems.join('; '), problems);
}

/** Checks a `CreditSecurityInput` from any path: the API, a spreadsheet, a registry or the library. */
export function defineCreditSecurity(input: unknown): CreditDefinition {
  const {
    code,
    name,
    isin,
    effectiveFrom,
    perpetual,
    maturity,
    interestRule,
    callRule,
    rateSteps,
    ...given
  } = parseInput(CREDIT_INPUT, input);
  if (perpetual && maturity) throw invalidInput('a perpetual has no maturity');
  if (!perpetual && !maturity) throw invalidInput('it needs a maturity, unless it is marked as perpetual');
  if (interestRule && given.interestDates?.length)
    throw invalidInput('give either the interest dates or their rule, not both');
  if (callRule && given.callDates?.length)
    throw invalidInput('give either the call dates or their rule, not both');
  const terms: CreditContract = {
    family: 'CREDIT_SECURITY',
    ...given,
    maturity: maturity ?? null,
    ...(interestRule && { interestDates: interestRule }),
    ...(callRule && { callDates: callRule }),
    ...(rateSteps && { rateSteps: completeSteps(given, rateSteps) }),
  };
  checkContract(terms);
  return {
    code,
    name: name ?? `${terms.kind.replace('_', ' ')} ${terms.issuer} ${maturity ?? 'perpetual'}`,
    isin: isin ?? null,
    terms,
    effectiveFrom,
  };
}
