import { fundByCode } from './queries/funds.js';
import { publicationOf } from './queries/publications.js';
import type { Query } from './query.js';

/** Small answers that dashboards ask for again and again, and that the revision and the key alone decide. */
const KEPT = new Map<unknown, string>([
  [fundByCode, 'fund'],
  [publicationOf, 'publication'],
]);
const MOST_ENTRIES = 20_000;
const LONGEST_KEY = 200;
/** A database that is restored to an earlier point gives out the same revision numbers again. */
const KEPT_MS = 10_000;

/** Answers that outlive a request. Each is of one revision, so any write, on any node, leaves them behind. */
export class RevisionCache {
  private readonly entries = new Map<string, unknown>();
  private emptiedAt = performance.now();

  constructor(private readonly mostEntries = MOST_ENTRIES) {}

  through<K, V>(revision: number, query: Query<K, V>, key: K, fetch: () => Promise<V>): Promise<V> {
    const name = KEPT.get(query);
    if (name === undefined) return fetch();
    const id = `${revision} ${name} ${JSON.stringify(key)}`;
    if (id.length > LONGEST_KEY) return fetch();
    if (performance.now() - this.emptiedAt > KEPT_MS) this.empty();
    if (this.entries.has(id)) return Promise.resolve(this.entries.get(id) as V);
    return fetch().then((value) => {
      if (this.entries.size >= this.mostEntries) this.empty();
      this.entries.set(id, value);
      return value;
    });
  }

  private empty(): void {
    this.entries.clear();
    this.emptiedAt = performance.now();
  }
}
