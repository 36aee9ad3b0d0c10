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

/** The subjects that may have a provision decided for a day. `DECISIONS` says which do. */
export const PROVIDED_SUBJECTS = dataset<Day, readonly string[]>('provided subjects', (date) => date);

export interface Purchase {
  date: Day;
  price: Decimal;
}

/** The latest lot of an instrument that any fund's statement shows, up to a day. */
export const LAST_PURCHASE = dataset<{ code: string; to: Day }, Purchase | undefined>(
  'last purchase',
  ({ code, to }) => `${to} ${code}`,
);
