import { PrivateAssetResolver } from './private-assets.js';
import { FundQuotaResolver, OffshoreBondResolver, OffshoreSecurityResolver } from './quoted-assets.js';

export const ALTERNATIVE_RESOLVERS = [
  FundQuotaResolver,
  OffshoreBondResolver,
  OffshoreSecurityResolver,
  PrivateAssetResolver,
] as const;
