import type { Day } from '../calendar/day.js';
import type { Instrument } from '../instruments/instrument.js';
import type { Lot } from '../instruments/lot.js';
import type { Curve } from '../market/curves/curve.js';
import type { Decision, DecisionKind } from '../market/decision.js';
import type { Snapshot } from '../market/snapshot.js';
import type { Trace } from '../market/trace.js';
import type { Decimal } from '../math/decimal.js';
import type { Mark } from './mark.js';

/**
 * What anything is built from. Its functions answer as the policy says and throw `Unavailable` when they
 * cannot. Each adds its answer, with any warning, to the lineage of what is being built, so a call to one
 * must not sit inside `market.memo`.
 */
export interface MarketContext {
  market: Snapshot;
  /** The day that the figure is for. Always a national business day. */
  date: Day;
  /** The day whose rates and prices are used: `date`, or the business day before for an opening quota. */
  marketDate: Day;
  /** The code of the administrator that it is built for. */
  administrator: string;
  trace?: Trace;
  /** PRE, IPCA, USD and the rest, as seen from `date`. */
  curve: (code: string) => Curve;
  /** Reais for one unit of a currency, for converting foreign assets. A contract's own fixing is `ptax`. */
  exchangeRate: (currency: string) => Decimal;
  /** The close of an earlier business day, to read an old figure against that day's curves. It adds nothing to the lineage. */
  on: (day: Day) => MarketContext;
}

export interface PricingContext extends MarketContext {
  /** Set only when a lot that is held to maturity is priced. */
  lot?: Lot;
  /** It is priced for the sake of another instrument, and not as a holding. */
  isPart?: boolean | undefined;
  /**
   * The price of another instrument, or of a part that is not registered and is given whole.
   * @param role what it is to this one, such as "underlying"
   * @param on an earlier day, to take that day's closing price
   */
  priceOf: (instrument: string | Instrument, role: string, on?: Day) => Mark;
  /** The committee's decisions in force, the latest for each term. Add those that are used to the trace. */
  decisions: (kind: DecisionKind, subject: string) => readonly Decision[];
}
