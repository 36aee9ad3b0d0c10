import type { RulesByFamily } from '../family-rules.js';
import { FUND_QUOTA_RULES, type FundQuotaTerms } from './fund-quota.js';
import { OFFSHORE_BOND_RULES, type OffshoreBondTerms } from './offshore-bond.js';
import { OFFSHORE_SECURITY_RULES, type OffshoreSecurityTerms } from './offshore-security.js';
import { PRIVATE_ASSET_RULES, type PrivateAssetTerms } from './private-asset.js';

export type AlternativeTerms = FundQuotaTerms | OffshoreBondTerms | OffshoreSecurityTerms | PrivateAssetTerms;

export const ALTERNATIVE_CLASSES = [
  'OPEN_FUND',
  'CLOSED_FUND',
  'OFFSHORE_BOND',
  'OFFSHORE_SHARE',
  'OFFSHORE_FUND',
  'OFFSHORE_FUTURE',
  'OFFSHORE_OPTION',
  'OFFSHORE_SWAP',
  'PRIVATE_EQUITY',
  'PRIVATE_WARRANT',
  'REAL_ESTATE',
] as const;

export const ALTERNATIVE_FAMILIES: RulesByFamily<AlternativeTerms, (typeof ALTERNATIVE_CLASSES)[number]> = {
  FUND_QUOTA: FUND_QUOTA_RULES,
  OFFSHORE_BOND: OFFSHORE_BOND_RULES,
  OFFSHORE_SECURITY: OFFSHORE_SECURITY_RULES,
  PRIVATE_ASSET: PRIVATE_ASSET_RULES,
};
