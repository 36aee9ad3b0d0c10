import type { RulesByFamily } from '../family-rules.js';
import { CREDIT_CLASSES, CREDIT_KINDS, type CreditClass } from './kinds.js';
import { hasContract, type CreditSecurityTerms } from './terms.js';

export { CREDIT_CLASSES };

export type CreditTerms = CreditSecurityTerms;

export function creditClassOf(terms: CreditSecurityTerms): CreditClass {
  if (hasContract(terms)) {
    if (terms.kind === 'DEBENTURE' && terms.maturity === null) return 'PERPETUAL_DEBENTURE';
    if (terms.index === 'NONE') return 'UNINDEXED_PAPER';
    if (terms.kind === 'DEBENTURE' && terms.privatePlacement) return 'PRIVATE_DEBENTURE';
  }
  return CREDIT_KINDS[terms.kind][0];
}

export const CREDIT_FAMILIES: RulesByFamily<CreditTerms, CreditClass> = {
  CREDIT_SECURITY: {
    assetClass: creditClassOf,
    // The date that a price file gives may be a repricing, so only registered terms end a paper.
    whyNotAlive: (terms, date) =>
      hasContract(terms) && terms.maturity && terms.maturity <= date
        ? `it matured on ${terms.maturity}`
        : undefined,
  },
};
