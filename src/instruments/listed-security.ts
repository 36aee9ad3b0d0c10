import type { FamilyRules } from './family-rules.js';

export const LISTED_KINDS = [
  'SHARE',
  'UNIT',
  'ETF',
  'LISTED_FUND',
  'BDR',
  'RIGHT',
  'WARRANT',
  'RECEIPT',
  'OTHER',
] as const;
export type ListedKind = (typeof LISTED_KINDS)[number];

/** Anything traded on B3's cash market. */
export interface ListedSecurityTerms {
  family: 'LISTED_SECURITY';
  kind: ListedKind;
}

/** PETR4, BOVA11, B3SA3, MRSA3B. */
export function looksLikeTicker(code: string): boolean {
  return /^[A-Z][A-Z0-9]{3}\d{1,2}B?$/.test(code);
}

export const LISTED_CLASSES = ['SHARE', 'ETF', 'LISTED_FUND', 'BDR', 'RIGHT', 'RECEIPT'] as const;
type ListedClass = (typeof LISTED_CLASSES)[number];

const CLASS_OF: Record<ListedKind, ListedClass> = {
  SHARE: 'SHARE',
  UNIT: 'SHARE',
  OTHER: 'SHARE',
  ETF: 'ETF',
  LISTED_FUND: 'LISTED_FUND',
  BDR: 'BDR',
  RIGHT: 'RIGHT',
  WARRANT: 'RIGHT',
  RECEIPT: 'RECEIPT',
};

export const LISTED_RULES: FamilyRules<ListedSecurityTerms, ListedClass> = {
  assetClass: ({ kind }) => CLASS_OF[kind],
};

export function isRight({ kind }: ListedSecurityTerms): boolean {
  return CLASS_OF[kind] === 'RIGHT';
}
