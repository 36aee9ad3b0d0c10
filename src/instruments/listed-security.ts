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

export const LISTED_CLASSES = ['SHARE', 'ETF', 'LISTED_FUND'] as const;

export const LISTED_RULES: FamilyRules<ListedSecurityTerms, (typeof LISTED_CLASSES)[number]> = {
  assetClass: ({ kind }) => (kind === 'ETF' || kind === 'LISTED_FUND' ? kind : 'SHARE'),
};
