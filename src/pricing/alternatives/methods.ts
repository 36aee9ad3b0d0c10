import type { Method } from '../method.js';
import { APPRAISAL_METHODS } from './appraised.js';
import { bondAsCredit } from './bond-as-credit.js';
import { bondAtSpread, bondAtYield } from './bond-yield.js';
import { fundQuota, lastFundQuota } from './fund-quota.js';
import { offshoreOptionModel } from './offshore-option.js';
import { pooledPrice, vendorQuote } from './quoted.js';

export const ALTERNATIVE_METHODS: readonly Method[] = [
  fundQuota,
  lastFundQuota,
  vendorQuote,
  pooledPrice,
  offshoreOptionModel,
  bondAtYield,
  bondAtSpread,
  bondAsCredit,
  ...APPRAISAL_METHODS,
];
