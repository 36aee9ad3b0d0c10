import { staleData } from '../../funds/checks/age.js';
import { computedAgainstPublished, sourceAgainstSource } from '../../funds/checks/agreement.js';
import { blockingChecks, describeCheck } from '../../funds/checks/index.js';
import { dailyMove } from '../../funds/checks/moves.js';
import { outlier } from '../../funds/checks/outliers.js';
import { fallback, lateSource } from '../../funds/checks/sources.js';
import type { Fund } from '../../funds/fund.js';
import type { ValuationRequest } from '../../funds/valuation.js';
import type { Lot } from '../../instruments/lot.js';
import type { Snapshot } from '../../market/snapshot.js';
import { ZERO } from '../../math/decimal.js';
import type { Policy } from '../../policy/policy.js';
import type { PriceResult } from '../../policy/price.js';
import { priceOf } from '../../policy/waterfall.js';
import { inChunks } from '../../store/close/slices.js';
import type { Outcome, StagedView } from '../../store/close/staged-view.js';
import { toScaled, type Scaled } from './scaled.js';

/** The checks that look at one price alone. Any other is run on each fund. */
const PRICE_CHECKS = new Set(
  [dailyMove, sourceAgainstSource, computedAgainstPublished, staleData, lateSource, outlier, fallback].map(
    ({ code }) => code,
  ),
);

/** Small enough that what a round loads and leaves behind is freed young. */
const PRICES_AT_ONCE = 2000;

export interface ListedPrice {
  price: PriceResult;
  /** Of its value. Undefined when it has none. */
  text: string | undefined;
  scaled: Scaled | undefined;
  failedChecks: readonly string[];
}

/** One line of the list. Its outcome is missing until `fill`. */
export interface Entry {
  instrument: string;
  lot: Lot | undefined;
  outcome: Outcome<ListedPrice> | undefined;
}

/** The day's prices for funds that share an administrator, a policy and a basis. Each is found and checked once. */
export class PriceList {
  /** The policy, with only the checks that the list does not run. */
  readonly policyOfFunds: Policy;
  private readonly request: ValuationRequest & { fund: Fund };
  private readonly entries = new Map<string, Entry>();
  private wanted: Entry[] = [];

  /** @param request that of any of those funds */
  constructor({ fund, policy, date, holdings }: ValuationRequest & { fund: Fund }) {
    const withChecks = (ofPrices: boolean): Policy => ({
      ...policy,
      checks: policy.checks.filter(({ method }) => PRICE_CHECKS.has(method) === ofPrices),
    });
    this.policyOfFunds = withChecks(false);
    this.request = { fund, date, holdings, policy: withChecks(true) };
  }

  entryFor(instrument: string, lot: Lot | undefined): Entry {
    const own = lot?.heldToMaturity ? lot : undefined;
    const key = own ? `${instrument}\n${own.purchaseDate} ${own.purchasePrice.toFixed()}` : instrument;
    let entry = this.entries.get(key);
    if (!entry) {
      // A copy, since a part of a statement's text would keep all of it in memory.
      entry = { instrument: Buffer.from(instrument).toString(), lot: own, outcome: undefined };
      this.entries.set(own ? key : entry.instrument, entry);
      this.wanted.push(entry);
    } else if (entry.outcome && 'waitsFor' in entry.outcome) {
      entry.outcome = undefined;
      this.wanted.push(entry);
    }
    return entry;
  }

  /** Prices and checks the entries asked for since the last time. */
  async fill(view: StagedView): Promise<void> {
    const { wanted } = this;
    this.wanted = [];
    for (const entries of inChunks(wanted, PRICES_AT_ONCE)) {
      const outcomes = await view.evaluateEach(entries, (market, entry) => this.listed(market, entry));
      entries.forEach((entry, index) => (entry.outcome = outcomes[index]));
    }
  }

  private listed(market: Snapshot, { instrument, lot }: Entry): ListedPrice {
    const { fund, policy, date, holdings } = this.request;
    const { basis, administrator } = fund;
    const price = priceOf(market, instrument, { policy, date, basis, administrator }, lot);
    if (!price.priced) return { price, text: undefined, scaled: undefined, failedChecks: [] };
    const positions = [{ instrument, lot, price, quantity: ZERO, value: ZERO }];
    const valuation = { positions, unpriced: [], nav: undefined, quota: undefined };
    const failedChecks = blockingChecks(market, { fund, policy, date, holdings, valuation }).map(
      describeCheck,
    );
    const text = price.value.toFixed();
    return { price, text, scaled: toScaled(text), failedChecks };
  }
}
