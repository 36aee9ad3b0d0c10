import { createHash } from 'node:crypto';
import { present } from '../../math/collections.js';
import { figuresOf, type Lineage, type Price, type PriceFigures } from '../../policy/price.js';
import type { PublishedPriceRow } from '../entities/publications.js';
import { defineQuery, inKeyOrder } from '../query.js';
import type { Sql } from '../sql.js';
import { fromTaggedJson, recordIdsIn, toTaggedJson } from '../tagged-json.js';
import { recordById } from './observations.js';

export function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('base64url');
}

/**
 * Keeps prices with their lineage, once each, and remembers their ids. They are stored rather than recomputed
 * so that they read the same in five years, whatever becomes of the pricing code.
 */
export class PriceStore {
  private readonly ids = new WeakMap<Price, number>();

  idOf(price: Price): number {
    return present(this.ids.get(price), 'the stored price');
  }

  /** Stores the prices of these lists of positions that it has not stored yet. */
  async store(sql: Sql, lists: readonly (readonly { price: Price }[])[]): Promise<void> {
    const fresh = new Set<Price>();
    for (const positions of lists)
      for (const { price } of positions) if (!this.ids.has(price)) fresh.add(price);
    if (fresh.size === 0) return;
    const prices = [...fresh];
    const rows = prices.map((price) => {
      const stored = { figures: toTaggedJson(figuresOf(price)), lineage: toTaggedJson(price.explain()) };
      return {
        digest: digestOf(stored),
        instrument: price.instrument.code,
        date: price.date,
        value: price.value.toFixed(),
        ...stored,
      };
    });
    // In one order, so that two workers with the same prices cannot deadlock.
    await sql.rows(
      `INSERT INTO published_price (digest, instrument, date, value, figures, lineage)
       SELECT * FROM jsonb_to_recordset($1) AS r (digest text, instrument text, date date, value numeric, figures jsonb, lineage jsonb)
       ORDER BY digest COLLATE "C" ON CONFLICT (digest) DO NOTHING`,
      [JSON.stringify(rows)],
    );
    const digests = rows.map(({ digest }) => digest);
    const found = await sql.rows<{ id: number; digest: string }>(
      'SELECT id, digest FROM published_price WHERE digest = ANY($1)',
      [digests],
    );
    const stored = inKeyOrder(digests, found, ({ digest }) => digest);
    prices.forEach((price, index) => this.ids.set(price, present(stored[index], 'the stored price').id));
  }
}

async function storedColumn(
  sql: Sql,
  column: 'figures' | 'lineage',
  ids: readonly number[],
): Promise<unknown[]> {
  const rows = await sql.rows<PublishedPriceRow>(
    `SELECT id, ${column} FROM published_price WHERE id = ANY($1)`,
    [ids],
  );
  return inKeyOrder(ids, rows, ({ id }) => id).map((row) => present(row, 'the published price')[column]);
}

export const publishedPrice = defineQuery<number, PriceFigures>(async ({ sql }, ids) =>
  (await storedColumn(sql, 'figures', ids)).map((json) => fromTaggedJson(json) as PriceFigures),
);

export const publishedLineage = defineQuery<number, Lineage>(async (scope, ids) => {
  const stored = await storedColumn(scope.sql, 'lineage', ids);
  const recordIds = recordIdsIn(stored);
  const records = await recordById(scope, recordIds);
  return fromTaggedJson(
    stored,
    new Map(recordIds.map((id, index) => [id, records[index] ?? []])),
  ) as Lineage[];
});
