import type { Sql } from './sql.js';

/** Where a query runs, and the last revision that it may see. */
export interface Scope {
  sql: Sql;
  revision: number;
}

/** Answers many keys at once, with one value for each key in the same order. */
export type Query<K, V> = (scope: Scope, keys: readonly K[]) => Promise<readonly V[]>;

export function defineQuery<K, V>(query: Query<K, V>): Query<K, V> {
  return query;
}

/** The row for each key, or undefined. */
export function inKeyOrder<K, R>(
  keys: readonly K[],
  rows: readonly R[],
  keyOf: (row: R) => K,
): (R | undefined)[] {
  const byKey = new Map(rows.map((row) => [keyOf(row), row]));
  return keys.map((key) => byKey.get(key));
}

/** A row that says which key it answers: `n` counts the keys from 1, as `WITH ORDINALITY` does. */
export type Numbered<R> = R & { n: number };

/** The rows for each key, without their `n`, so that a fact reads the same in whichever batch it comes. */
export function byOrdinal<R>(keys: readonly unknown[], rows: readonly Numbered<R>[]): R[][] {
  const groups = keys.map((): R[] => []);
  for (const { n, ...row } of rows) groups[n - 1]?.push(row as R);
  return groups;
}
