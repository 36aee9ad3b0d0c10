import DataLoader from 'dataloader';
import { NOT_LOADED, Snapshot, type Need } from '../market/snapshot.js';
import { fetchFacts, queryFor } from './datasets.js';
import type { Query, Scope } from './query.js';
import type { RevisionCache } from './revision-cache.js';
import type { Sql } from './sql.js';

const keyText = ([key]: readonly [unknown]): unknown => (typeof key === 'object' ? JSON.stringify(key) : key);

/** The database as it stood at one revision, with loaders that last as long as the view: one request. */
export class View implements Scope {
  private readonly loaders = new Map<unknown, DataLoader<unknown, unknown>>();
  private readonly snapshot = new Snapshot();
  // One loader serves every dataset, so that all waiting work resumes together and stays in one batch.
  private readonly needLoader = new DataLoader((rounds: readonly Need[][]) => this.fetch(rounds), {
    cache: false,
  });
  private loading: Promise<unknown> = Promise.resolve();

  constructor(
    readonly sql: Sql,
    readonly revision: number,
    private readonly cache?: RevisionCache,
  ) {}

  /** Batched with every other key asked of the same query in this tick, and cached. */
  load<K, V>(query: Query<K, V>, key: K): Promise<V> {
    const fetch = (): Promise<V> => this.batched(query, key);
    return this.cache ? this.cache.through(this.revision, query, key, fetch) : fetch();
  }

  private batched<K, V>(query: Query<K, V>, key: K): Promise<V> {
    let loader = this.loaders.get(query) as DataLoader<[K], V, unknown> | undefined;
    if (!loader) {
      loader = new DataLoader<[K], V, unknown>(
        (boxes) =>
          query(
            this,
            boxes.map(([boxed]) => boxed),
          ),
        { cacheKeyFn: keyText },
      );
      this.loaders.set(query, loader);
    }
    // Boxed, because DataLoader refuses null, the key of queries that need none.
    return loader.load([key]);
  }

  loadAll<K, V>(query: Query<K, V>, keys: readonly K[]): Promise<V[]> {
    return Promise.all(keys.map((key) => this.load(query, key)));
  }

  /** Runs pure work on the snapshot, loading what it asks for and running it again until it has all it needs. */
  async evaluate<T>(work: (market: Snapshot) => T): Promise<T> {
    for (;;) {
      try {
        return work(this.snapshot);
      } catch (error) {
        if (error !== NOT_LOADED) throw error;
      }
      const needs = this.snapshot.takeNeeds();
      if (needs.length > 0)
        this.loading = Promise.all([this.loading, this.needLoader.load(needs)]).then(() => undefined);
      await this.loading;
    }
  }

  /** For a view laid over another, which must keep whatever that one withholds. */
  protected static queryIn(view: View, dataset: Need['dataset']): Query<unknown, unknown> {
    return view.queryFor(dataset);
  }

  protected queryFor(dataset: Need['dataset']): Query<unknown, unknown> {
    return queryFor(dataset);
  }

  private async fetch(rounds: readonly Need[][]): Promise<undefined[]> {
    const facts = await fetchFacts(this, rounds.flat(), (dataset) => this.queryFor(dataset));
    for (const { need, value } of facts) this.snapshot.supply(need, value);
    return rounds.map(() => undefined);
  }
}
