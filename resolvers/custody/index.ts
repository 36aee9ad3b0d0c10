import { FundExportResolver } from './exports.js';
import { AllocationResolver, FundPerformanceResolver } from './performance.js';
import { FundCustodyResolver, ReconciliationResolver } from './reconciliation.js';
import { UnidentifiedAssetResolver } from './unidentified.js';

export const CUSTODY_RESOLVERS = [
  FundPerformanceResolver,
  AllocationResolver,
  FundCustodyResolver,
  ReconciliationResolver,
  FundExportResolver,
  UnidentifiedAssetResolver,
] as const;
