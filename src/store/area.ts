import type { Dataset } from '../market/snapshot.js';
import type { Query } from './query.js';

export type Fetcher = [Dataset<unknown, unknown>, Query<unknown, unknown>];

/** What one part of the product keeps in the database. */
export interface StoreArea {
  entities: readonly (new () => object)[];
  datasets: readonly Fetcher[];
}

export function fetchedBy<K, V>(dataset: Dataset<K, V>, query: Query<K, V>): Fetcher {
  return [dataset, query as Query<unknown, unknown>];
}
