import type { Day } from '../calendar/day.js';
import type { Decimal } from '../math/decimal.js';
import { dataset } from './snapshot.js';

export interface QuotaOnPlatform {
  fund: string;
  date: Day;
  version: number;
  value: Decimal;
}

/** The last quota up to a day that a fund of this platform published. `fund` is its code in upper case, or its bare CNPJ. */
export const LAST_PUBLISHED_QUOTA = dataset<{ fund: string; to: Day }, QuotaOnPlatform | undefined>(
  'published quotas',
  ({ fund, to }) => `${to} ${fund}`,
);
