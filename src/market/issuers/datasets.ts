import type { Day } from '../../calendar/day.js';
import type { Decimal } from '../../math/decimal.js';
import type { Decision } from '../decision.js';
import { dataset } from '../snapshot.js';

export interface IssuedPaper {
  code: string;
  /** As its terms spell it. */
  issuer: string;
}

/** Every instrument whose terms, in any version, name an issuer. In order of code. */
export const ISSUED_PAPERS = dataset<null, readonly IssuedPaper[]>('issued papers', () => '');

export type DecidedSubject = Pick<Decision, 'kind' | 'subject'>;

/** What any committee may have decided on for a day, so that names can be matched loosely. `DECISIONS` says what stands. */
export const DECIDED_SUBJECTS = dataset<Day, readonly DecidedSubject[]>('decided subjects', (date) => date);

export interface Purchase {
  date: Day;
  price: Decimal;
}

/** An administrator's latest purchase of an instrument, as a lot in a statement or as a booked trade, up to a day. */
export const LAST_PURCHASE = dataset<{ administrator: string; code: string; to: Day }, Purchase | undefined>(
  'last purchase',
  ({ administrator, code, to }) => `${to} ${code} ${administrator}`,
);
