import type { Snapshot } from '../../market/snapshot.js';
import type { PricingRequest } from '../../policy/market-context.js';
import type { Price } from '../../policy/price.js';
import type { PricingContext } from '../../pricing/context.js';
import type { Configurable } from '../../pricing/method.js';
import type { Fund } from '../fund.js';
import type { PricedPosition, Valuation, ValuationRequest } from '../valuation.js';

/** A fund's day, valued and about to be published. */
export interface FundDay extends ValuationRequest {
  fund: Fund;
  valuation: Valuation;
  /** Those of its positions whose price rests on an earlier day's figure, where they are known without a look at all. */
  agedPositions?: readonly PricedPosition[];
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

export interface CheckContext extends PricingContext {
  request: PricingRequest;
}

export interface CheckRun {
  (market: Snapshot, day: FundDay): readonly Finding[];
  /** On a check that looks at one price alone, so that a close can run it once for all the funds. */
  ofPrice?: (price: Price, context: CheckContext) => readonly Finding[];
}

/** A step of a policy's `checks`. Make one with `configurable`. */
export type Check = Configurable<CheckRun>;

export interface FailedCheck extends Finding {
  /** The check's code. */
  check: string;
}
