import type { Day } from '../../calendar/day.js';
import type { Decimal } from '../../math/decimal.js';
import { dataset } from '../snapshot.js';

export interface IssuedPaper {
  code: string;
  /** As its terms spell it. */
  issuer: string;
}

/** Every instrument whose terms, in any version, name an issuer. In order of code. */
export const ISSUED_PAPERS = dataset<null, readonly IssuedPaper[]>('issued papers', () => '');

export interface Purchase {
  date: Day;
  price: Decimal;
}

/** An administrator's latest purchase of an instrument, as a lot in a statement or as a booked trade, up to a day. */
export const LAST_PURCHASE = dataset<{ administrator: string; code: string; to: Day }, Purchase | undefined>(
  'last purchase',
  ({ administrator, code, to }) => `${to} ${code} ${administrator}`,
);
