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
  id: string;
  dataset: Dataset<unknown, unknown>;
  key: unknown;
}

/** Thrown by a read that must wait for a load. One shared object, since its stack trace says nothing. */
export const NOT_LOADED = new Error('a snapshot was read before its needs were loaded');

type Memo = { value: unknown } | { waitingSince: number };

/**
 * What was known at one revision, in memory. Pricing reads it synchronously. Asking for a fact that is not
 * loaded yet notes the need and throws NOT_LOADED; the caller loads the needs of all waiting work in one
 * batch and runs the work again. So "not loaded" can never pass for "does not exist".
 */
export class Snapshot {
  private readonly facts = new Map<string, unknown>();
  private readonly requested = new Set<string>();
  private readonly memos = new Map<string, Memo>();
  private readonly working = new Set<string>();
  private needs: Need[] = [];
  private loads = 0;

  /** @param loadNow answers needs at once, for facts that are already in memory */
  constructor(private readonly loadNow?: (need: Need) => unknown) {}

  /** Says that a fact will be read, so that it comes in the same batch as the others. */
  want<K, V>(dataset: Dataset<K, V>, key: K): string {
    const id = `${dataset.name} ${dataset.identify(key)}`;
    if (!this.requested.has(id)) {
      this.requested.add(id);
      if (this.loadNow) this.facts.set(id, this.loadNow({ id, dataset, key }));
      else this.needs.push({ id, dataset, key });
    }
    return id;
  }

  read<K, V>(dataset: Dataset<K, V>, key: K): V {
    const id = this.want(dataset, key);
    if (!this.facts.has(id)) throw NOT_LOADED;
    return this.facts.get(id) as V;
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
    let memo = this.memos.get(key);
    if (memo === undefined || ('waitingSince' in memo && memo.waitingSince < this.loads)) {
      this.working.add(key);
      try {
        memo = { value: work() };
      } catch (error) {
        // Not `attempt`, which would throw each wait once more.
        if (error === NOT_LOADED) memo = { waitingSince: this.loads };
        else if (error instanceof Unavailable) memo = { value: error };
        else throw error;
      } finally {
        this.working.delete(key);
      }
      this.memos.set(key, memo);
    }
    if ('waitingSince' in memo) throw NOT_LOADED;
    if (memo.value instanceof Unavailable) throw memo.value;
    return memo.value as T;
  }

  /** Whether the caller is inside the `memo` with this key, and so would go round in a circle. */
  isWorkingOn(key: string): boolean {
    return this.working.has(key);
  }

  /** `memo` for a figure with an explanation, which is added to `trace` only if the figure works out. */
  derive<T>(key: string, trace: Trace | undefined, work: (trace?: Trace) => T): T {
    if (!trace) return this.memo(key, work);
    const explained = this.memo(`explained ${key}`, () => {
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
    this.facts.set(need.id, value);
    this.loads++;
  }
}
