import type { Rounding } from '../math/decimal.js';
import type { QuotaBasis } from '../policy/policy.js';

export const MAX_QUOTA_DECIMALS = 16;

export interface FundSettings {
  code: string;
  name: string;
  /** 14 characters, without punctuation. */
  cnpj: string | null;
  /** Its administrator's code. */
  administrator: string;
  basis: QuotaBasis;
  quotaDecimals: number;
  quotaRounding: Rounding;
  /** How quantity times price comes to centavos. */
  positionRounding: Rounding;
}

export interface Fund extends FundSettings {
  id: number;
}
