import { Trace } from './trace.js';
import { Unavailable } from './unavailable.js';

/** A kind of stored fact that pricing can ask for by key. The store says how each is fetched. */
export interface Dataset<K, V> {
  readonly name: string;
  /** Equal for keys that mean the same. */
  identify(key: K): string;
  /** What a snapshot in memory answers when it was given none of these facts. */
  readonly whenNone?: () => V;
  /** Never set: it carries the value's type. */
  readonly value?: V;
}

export function dataset<K, V>(name: string, identify: (key: K) => string, whenNone?: () => V): Dataset<K, V> {
  return { name, identify, whenNone };
}

export interface Need {
  /** Tells it from the dataset's other keys. */
  id: string;
  dataset: Dataset<unknown, unknown>;
  key: unknown;
}

/** Thrown by a read that must wait for a load. One shared object, since its stack trace says nothing. */
export const NOT_LOADED = new Error('a snapshot was read before its needs were loaded');

/** In place of a fact that has been asked for, and has not come yet. */
const PENDING = Symbol('pending');
/** In place of a figure while it is being worked out. */
const WORKING = Symbol('working');

/** In place of a figure that cannot be worked out before another load. */
class Waiting {
  constructor(readonly loads: number) {}
}

/**
 * What was known at one revision, in memory. Pricing reads it synchronously. Asking for a fact that is not
 * loaded yet notes the need and throws NOT_LOADED; the caller loads the needs of all waiting work in one
 * batch and runs the work again. So "not loaded" can never pass for "does not exist".
 */
export class Snapshot {
  private readonly tables = new Map<unknown, Map<unknown, unknown>>();
  private needs: Need[] = [];
  private loads = 0;

  /** @param loadNow answers needs at once, for facts that are already in memory */
  constructor(private readonly loadNow?: (need: Need) => unknown) {}

  /** Says that a fact will be read, so that it comes in the same batch as the others. */
  want<K, V>(dataset: Dataset<K, V>, key: K): string {
    const id = dataset.identify(key);
    const facts = this.table(dataset);
    if (!facts.has(id)) this.request(facts, { id, dataset, key });
    return id;
  }

  read<K, V>(dataset: Dataset<K, V>, key: K): V {
    const id = dataset.identify(key);
    const facts = this.table(dataset);
    let fact = facts.get(id);
    if (fact === undefined && !facts.has(id)) fact = this.request(facts, { id, dataset, key });
    if (fact === PENDING) throw NOT_LOADED;
    return fact as V;
  }

  /** Like `items.map`, but it gathers the needs of every item before it waits. */
  map<T, R>(items: readonly T[], work: (item: T) => R): R[] {
    const results: R[] = [];
    for (const item of items) {
      try {
        results.push(work(item));
      } catch (error) {
        if (error !== NOT_LOADED) throw error;
      }
    }
    if (results.length < items.length) throw NOT_LOADED;
    return results;
  }

  /** Works a figure out once. `key` must name everything that the figure depends on. */
  memo<T>(key: string, work: () => T): T {
    return this.memoIn('', key, work);
  }

  /** `memo` under two values that are already at hand, which costs less than spelling one text of both. */
  memoIn<T>(table: unknown, key: unknown, work: () => T): T {
    const memos = this.table(table);
    let memo = memos.get(key);
    const isDue =
      memo === undefined
        ? !memos.has(key)
        : memo === WORKING || (memo instanceof Waiting && memo.loads < this.loads);
    if (isDue) {
      memos.set(key, WORKING);
      try {
        memo = work();
      } catch (error) {
        // Not `attempt`, which would throw each wait once more.
        if (error === NOT_LOADED) memo = new Waiting(this.loads);
        else if (error instanceof Unavailable) memo = error;
        else {
          memos.delete(key);
          throw error;
        }
      }
      memos.set(key, memo);
    }
    if (memo instanceof Waiting) throw NOT_LOADED;
    if (memo instanceof Unavailable) throw memo;
    return memo as T;
  }

  /** Whether the caller is inside this `memoIn`, and so would go round in a circle. */
  isWorkingOn(table: unknown, key: unknown): boolean {
    return this.table(table).get(key) === WORKING;
  }

  /** A map that lasts as long as the snapshot. */
  table<K, V>(name: unknown): Map<K, V> {
    let table = this.tables.get(name);
    if (!table) this.tables.set(name, (table = new Map()));
    return table as Map<K, V>;
  }

  /** `memo` for a figure with an explanation, which is added to `trace` only if the figure works out. */
  derive<T>(key: string, trace: Trace | undefined, work: (trace?: Trace) => T): T {
    if (!trace) return this.memo(key, work);
    const explained = this.memoIn('explained', key, () => {
      const own = new Trace();
      return { value: work(own), own };
    });
    trace.include(explained.own);
    return explained.value;
  }

  takeNeeds(): Need[] {
    const { needs } = this;
    this.needs = [];
    return needs;
  }

  supply(need: Need, value: unknown): void {
    this.table(need.dataset).set(need.id, value);
    this.loads++;
  }

  private request(facts: Map<unknown, unknown>, need: Need): unknown {
    const fact = this.loadNow ? this.loadNow(need) : PENDING;
    if (!this.loadNow) this.needs.push(need);
    facts.set(need.id, fact);
    return fact;
  }
}
