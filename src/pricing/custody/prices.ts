import type { Day } from '../../calendar/day.js';
import { dataset } from '../../market/snapshot.js';
import type { Decimal } from '../../math/decimal.js';

export interface CustodianPricesKey {
  administrator: string;
  /** Funds with an opening quota are priced on other data than the rest. */
  isOpening: boolean;
  from: Day;
  to: Day;
}

/** The distinct prices of an instrument's last day, lowest first. They do not say which funds hold it. */
export interface CustodianPrices {
  date: Day;
  prices: readonly Decimal[];
}

/** By instrument, from the statements of one administrator's funds. They are kept apart from observations, which all may read. */
export const CUSTODIAN_PRICES = dataset<CustodianPricesKey, ReadonlyMap<string, CustodianPrices>>(
  'custodian prices',
  ({ administrator, isOpening, from, to }) => `${from} ${to} ${String(isOpening)} ${administrator}`,
  () => new Map(),
);
