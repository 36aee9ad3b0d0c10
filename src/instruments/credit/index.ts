import type { RulesByFamily } from '../family-rules.js';
import { CREDIT_CLASSES, CREDIT_KINDS, type CreditClass } from './kinds.js';
import { hasContract, type CreditSecurityTerms } from './terms.js';

export { CREDIT_CLASSES };

export type CreditTerms = CreditSecurityTerms;

export function creditClassOf(terms: CreditSecurityTerms): CreditClass {
  if (hasContract(terms)) {
    if (terms.index === 'NONE') return 'UNINDEXED_PAPER';
    if (terms.kind === 'DEBENTURE' && terms.maturity === null) return 'PERPETUAL_DEBENTURE';
    if (terms.kind === 'DEBENTURE' && terms.privatePlacement) return 'PRIVATE_DEBENTURE';
  }
  return CREDIT_KINDS[terms.kind][0];
}

// Maturity is left to the engine, since a paper in default is still held, and priced, after it.
export const CREDIT_FAMILIES: RulesByFamily<CreditTerms, CreditClass> = {
  CREDIT_SECURITY: { assetClass: creditClassOf },
};
