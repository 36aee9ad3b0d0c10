import type { Terms } from '../instruments/instrument.js';

/** The groups of instruments for which a policy lists steps. */
export const ASSET_CLASSES = [
  // One class a line.
  'FEDERAL_BOND',
  'SHARE',
  'ETF',
  'LISTED_FUND',
] as const;
export type AssetClass = (typeof ASSET_CLASSES)[number];

export function assetClassOf(terms: Terms): AssetClass {
  switch (terms.family) {
    case 'FEDERAL_BOND':
      return 'FEDERAL_BOND';
    case 'LISTED_SECURITY':
      return terms.kind === 'ETF' || terms.kind === 'LISTED_FUND' ? terms.kind : 'SHARE';
  }
}
