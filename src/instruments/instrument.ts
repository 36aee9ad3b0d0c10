import type { Day } from '../calendar/day.js';
import { FEDERAL_BONDS, federalBondFromCode, type FederalBondTerms } from './federal-bond.js';
import type { ListedSecurityTerms } from './listed-security.js';

/** Terms are stored as JSON, so they hold only strings, numbers and booleans: a decimal is a string. */
export type Terms =
  // One family a line.
  FederalBondTerms | ListedSecurityTerms;

export type Family = Terms['family'];
export type TermsOf<F extends Family> = Extract<Terms, { family: F }>;

export interface Instrument<T extends Terms = Terms> {
  code: string;
  isin: string | null;
  name: string;
  terms: T;
}

export function isOfFamily<F extends Family>(
  instrument: Instrument,
  family: F,
): instrument is Instrument<TermsOf<F>> {
  return instrument.terms.family === family;
}

/** An instrument that needs no registration, because its code holds all its terms. */
export function instrumentFromCode(code: string): Instrument | undefined {
  const bond = federalBondFromCode(code);
  if (bond)
    return { code, isin: null, name: `${FEDERAL_BONDS[bond.kind].label} ${bond.maturity}`, terms: bond };
  return undefined;
}

/** Why no method could price it on `date`, if it no longer exists or does not yet. */
export function whyNotAlive(terms: Terms, date: Day): string | undefined {
  if (terms.family === 'FEDERAL_BOND' && terms.maturity <= date) return `it matured on ${terms.maturity}`;
  return undefined;
}
