import { blockingChecksOfPrice, describeCheck, looksAtOnePrice } from '../../funds/checks/index.js';
import { marketDayBefore } from '../../funds/checks/price-check.js';
import type { Fund } from '../../funds/fund.js';
import { unitWorth } from '../../funds/valuation.js';
import type { Lot } from '../../instruments/lot.js';
import type { Snapshot } from '../../market/snapshot.js';
import { present } from '../../math/collections.js';
import { toScaled } from '../../math/scaled.js';
import { loadAhead } from '../../policy/load-ahead.js';
import { Drawn, marketContext, type PricingRequest } from '../../policy/market-context.js';
import type { Policy } from '../../policy/policy.js';
import type { Lineage, PriceResult } from '../../policy/price.js';
import { priceOf } from '../../policy/waterfall.js';
import { inChunks } from '../../store/close/slices.js';
import { fetchAhead, type Outcome, type StagedView } from '../../store/close/staged-view.js';
import type { PriceStore } from '../../store/queries/published-prices.js';
import { CodeIndex } from './code-index.js';
import { priceMark } from './lines-digest.js';

/** Small enough that what a round loads and leaves behind is freed young. */
const PRICES_AT_ONCE = 1000;

interface ListedPrice {
  price: PriceResult;
  failedChecks: readonly string[];
}

/** One line of the list. Its outcome is missing until `fill`. */
export interface Entry {
  instrument: string;
  lot: Lot | undefined;
  outcome: Outcome<ListedPrice> | undefined;
}

/**
 * The day's prices for funds that share an administrator, a policy and a basis. Each is found and checked once, and
 * known by its place. What millions of positions need of it is in arrays of numbers, which stay in the processor's cache.
 */
export class PriceList {
  /** The policy, with only the checks that the list does not run. */
  readonly policyOfFunds: Policy;
  /** What a unit is worth, for an ordinary price: one that is of the day and fails no check. Else NaN. */
  readonly units: number[] = [];
  readonly decimals: number[] = [];
  readonly isMargined: boolean[] = [];
  readonly marks: number[] = [];
  /** Of the stored price. */
  readonly ids: number[] = [];
  private readonly entries: Entry[] = [];
  private readonly places = new CodeIndex();
  private wanted: number[] = [];

  /** @param fund any of those funds */
  constructor(
    private readonly request: PricingRequest,
    private readonly fund: Fund,
  ) {
    const { policy } = request;
    this.policyOfFunds = { ...policy, checks: policy.checks.filter((step) => !looksAtOnePrice(step)) };
  }

  /** That of the code in `codes` from `start` to `end`. It also asks for the price, unless that is known. */
  placeOf(codes: string, start: number, end: number, lot: Lot | undefined): number {
    const own = lot?.heldToMaturity ? lot : undefined;
    const key = own && `${codes.slice(start, end)} ${own.purchaseDate} ${own.purchasePrice.toFixed()}`;
    const place = key === undefined ? this.places.find(codes, start, end) : this.places.find(key);
    // A copy, since a part of a statement's text would keep all of it in memory.
    if (place < 0) return this.add(Buffer.from(codes.slice(start, end)).toString(), own, key);
    if (this.isOrdinary(place)) return place;
    const entry = this.entryAt(place);
    if (entry.outcome && 'waitsFor' in entry.outcome) {
      entry.outcome = undefined;
      this.wanted.push(place);
    }
    return place;
  }

  isOrdinary(place: number): boolean {
    return !Number.isNaN(this.units[place]);
  }

  entryAt(place: number): Entry {
    return present(this.entries[place], 'an entry');
  }

  /** Prices, checks and stores the entries asked for since the last time. The database works on either side meanwhile. */
  async fill(view: StagedView, store: PriceStore): Promise<void> {
    const chunks = inChunks(this.wanted, PRICES_AT_ONCE);
    this.wanted = [];
    if (chunks.length === 0) return;
    // The checks compare each price with that of the day before.
    const [found] = await view.evaluateEach([this.request], (market, request) =>
      marketDayBefore(marketContext(market, request, new Drawn())),
    );
    const since = found && 'value' in found ? found.value : this.request.date;
    const ask = (market: Snapshot, places: readonly number[] = []): void => {
      const codes = places.map((place) => this.entryAt(place).instrument);
      if (codes.length > 0) loadAhead(market, codes, since, this.request.date);
    };
    const fetch = (places?: readonly number[]) => fetchAhead(view, (market) => ask(market, places));
    const work = async (places: readonly number[]): Promise<void> => {
      await view.evaluateEach([places], ask);
      const outcomes = await view.evaluateEach(places, (market, place) => this.listed(market, place, store));
      places.forEach((place, index) => (this.entryAt(place).outcome = outcomes[index]));
    };

    let facts = await fetch(chunks[0]);
    for (const [index, places] of chunks.entries()) {
      view.add(facts);
      const storing = this.store(view, store, chunks[index - 1]);
      [facts] = await allEnded([fetch(chunks[index + 1]), storing, work(places)]);
    }
    await this.store(view, store, chunks.at(-1));
  }

  private add(instrument: string, lot: Lot | undefined, key = instrument): number {
    const place = this.places.add(key);
    this.entries.push({ instrument, lot, outcome: undefined });
    this.units.push(NaN);
    this.isMargined.push(false);
    for (const column of [this.decimals, this.marks, this.ids]) column.push(0);
    this.wanted.push(place);
    return place;
  }

  private async store({ sql }: StagedView, store: PriceStore, places: readonly number[] = []): Promise<void> {
    await store.flush(sql);
    for (const place of places) {
      const { outcome } = this.entryAt(place);
      if (outcome && 'value' in outcome && outcome.value.price.priced)
        this.ids[place] = store.idOf(outcome.value.price);
    }
  }

  private listed(market: Snapshot, place: number, store: PriceStore): ListedPrice {
    const { instrument, lot } = this.entryAt(place);
    let lineage: Lineage | undefined;
    const price = priceOf(market, instrument, this.request, lot, (found) => (lineage = found));
    if (!price.priced) return { price, failedChecks: [] };
    store.add(price, lineage);
    const failedChecks = blockingChecksOfPrice(market, price, this.request, this.fund).map(describeCheck);
    const worth = unitWorth(price);
    if (worth && failedChecks.length === 0 && !price.oldestFigure) {
      const { units, decimals } = toScaled(worth.toFixed());
      this.units[place] = units;
      this.decimals[place] = decimals;
      this.isMargined[place] = price.margined !== undefined;
      this.marks[place] = priceMark(instrument, price.value, worth);
    }
    return { price, failedChecks };
  }
}

/** `Promise.all`, but a failure waits for the rest to end, so that none of it goes on unattended. */
async function allEnded<T extends readonly unknown[] | []>(
  work: T,
): Promise<{ -readonly [K in keyof T]: Awaited<T[K]> }> {
  await Promise.allSettled(work);
  return Promise.all(work);
}
