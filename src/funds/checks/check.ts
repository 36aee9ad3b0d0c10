import type { Snapshot } from '../../market/snapshot.js';
import type { Configurable } from '../../pricing/method.js';
import type { Fund } from '../fund.js';
import type { Valuation, ValuationRequest } from '../valuation.js';

/** A fund's day, valued and about to be published. */
export interface FundDay extends ValuationRequest {
  fund: Fund;
  valuation: Valuation;
}

/** Something that a person should look at before the quota goes out. */
export interface Finding {
  /** An instrument's code, a source, or the fund's own code. */
  subject: string;
  /** With its figures. An acknowledgement holds for these very words, so new figures raise it again. */
  message: string;
  /** False when it is about a price, and so the same for all the administrator's funds. */
  ofFund: boolean;
}

/** A step of a policy's `checks`. Make one with `configurable`. */
export type Check = Configurable<(market: Snapshot, day: FundDay) => readonly Finding[]>;

export interface FailedCheck extends Finding {
  /** The check's code. */
  check: string;
}
