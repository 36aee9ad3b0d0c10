import type { FamilyRules } from '../family-rules.js';

/** A line of a custodian's statement that names nothing on record, and says too little to be registered. */
export interface UnidentifiedAssetTerms {
  family: 'UNIDENTIFIED_ASSET';
}

const PREFIX = 'UNIDENTIFIED:';
const LONGEST_CODE = 64;

/**
 * The prefix leaves the asset's own code free, for whoever registers its terms. The fund keeps two funds'
 * nameless lines from passing for one asset.
 */
export function unidentifiedCode(section: string, fundId: number, label: string): string {
  return `${PREFIX}${section}:${fundId}:${label}`
    .toUpperCase()
    .replace(/[^A-Z0-9.:+-]+/g, '-')
    .slice(0, LONGEST_CODE);
}

export const UNIDENTIFIED_RULES: FamilyRules<UnidentifiedAssetTerms, 'UNIDENTIFIED'> = {
  assetClass: () => 'UNIDENTIFIED',
  fromCode: (code) =>
    isUnidentified(code)
      ? { name: `Unidentified ${code.slice(PREFIX.length)}`, terms: { family: 'UNIDENTIFIED_ASSET' } }
      : undefined,
};

export const isUnidentified = (code: string): boolean => code.startsWith(PREFIX);
