import type { Calendar } from '../calendar/calendar.js';
import type { Day } from '../calendar/day.js';
import { ALTERNATIVE_CLASSES, ALTERNATIVE_FAMILIES, type AlternativeTerms } from './alternatives/index.js';
import { CREDIT_CLASSES, CREDIT_FAMILIES, type CreditTerms } from './credit/index.js';
import { UNIDENTIFIED_RULES, type UnidentifiedAssetTerms } from './custody/unidentified.js';
import { DERIVATIVE_CLASSES, DERIVATIVE_FAMILIES, type DerivativeTerms } from './derivatives/index.js';
import { OTC_CLASSES, OTC_FAMILIES, type OtcTerms } from './otc/index.js';
import type { FamilyRules, RulesByFamily } from './family-rules.js';
import { FEDERAL_BONDS, federalBondFromCode, type FederalBondTerms } from './federal-bond.js';
import { LISTED_CLASSES, LISTED_RULES, type ListedSecurityTerms } from './listed-security.js';

/** Terms are stored as JSON, so they hold only strings, numbers and booleans: a decimal is a string. */
export type Terms =
  | FederalBondTerms
  | ListedSecurityTerms
  | CreditTerms
  | DerivativeTerms
  | OtcTerms
  | AlternativeTerms
  | UnidentifiedAssetTerms;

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

/** The groups of instruments for which a policy lists steps. */
export const ASSET_CLASSES = [
  'FEDERAL_BOND',
  ...LISTED_CLASSES,
  ...CREDIT_CLASSES,
  ...DERIVATIVE_CLASSES,
  ...OTC_CLASSES,
  ...ALTERNATIVE_CLASSES,
  'UNIDENTIFIED',
] as const;
export type AssetClass = (typeof ASSET_CLASSES)[number];

const RULES: RulesByFamily<Terms, AssetClass> = {
  FEDERAL_BOND: {
    assetClass: () => 'FEDERAL_BOND',
    whyNotAlive: ({ maturity }, date) => (maturity <= date ? `it matured on ${maturity}` : undefined),
    fromCode(code) {
      const terms = federalBondFromCode(code);
      return terms && { name: `${FEDERAL_BONDS[terms.kind].label} ${terms.maturity}`, terms };
    },
  },
  LISTED_SECURITY: LISTED_RULES,
  ...CREDIT_FAMILIES,
  ...DERIVATIVE_FAMILIES,
  ...OTC_FAMILIES,
  ...ALTERNATIVE_FAMILIES,
  UNIDENTIFIED_ASSET: UNIDENTIFIED_RULES,
};

const WITH_CODES = Object.values<FamilyRules<Terms, AssetClass>>(RULES).filter(
  (rules) => 'fromCode' in rules,
);

const rulesOf = (terms: Terms): FamilyRules<Terms, AssetClass> => RULES[terms.family];

export function assetClassOf(terms: Terms): AssetClass {
  return rulesOf(terms).assetClass(terms);
}

export function whyNotAlive(terms: Terms, date: Day, national: Calendar): string | undefined {
  return rulesOf(terms).whyNotAlive?.(terms, date, national);
}

/** An instrument that needs no registration, because its code holds all its terms. */
export function instrumentFromCode(code: string): Instrument | undefined {
  for (const rules of WITH_CODES) {
    const found = rules.fromCode?.(code);
    if (found) return { code, isin: null, ...found };
  }
  return undefined;
}
