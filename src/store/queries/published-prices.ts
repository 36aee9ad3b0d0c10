import { createHash } from 'node:crypto';
import { present } from '../../math/collections.js';
import { figuresOf, type Lineage, type Price, type PriceFigures } from '../../policy/price.js';
import { insertParts, LineagePacker, shortDigest, unpackLineage, withParts } from '../close/lineage-parts.js';
import { inChunks, mapInSlices } from '../close/slices.js';
import type { PublishedPriceRow } from '../entities/publications.js';
import { defineQuery, inKeyOrder } from '../query.js';
import type { Sql } from '../sql.js';
import { fromTaggedJson, recordIdsIn } from '../tagged-json.js';
import { Transaction } from '../transaction.js';
import { recordById } from './observations.js';

export function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('base64url');
}

const PRICES_AT_ONCE = 1000;

interface Packed {
  price: Price;
  digest: string;
  /** As JSON. */
  row: string;
}

/**
 * Keeps prices with their lineage, once each, and remembers their ids. They are stored rather than recomputed
 * so that they read the same in five years, whatever becomes of the pricing code. After a failure, start another.
 */
export class PriceStore {
  private readonly ids = new Map<Price, number>();
  private readonly packer = new LineagePacker();

  idOf(price: Price): number {
    return present(this.ids.get(price), 'the stored price');
  }

  /** Stores the prices of these lists of positions that it has not stored yet. */
  async store(sql: Sql, lists: readonly (readonly { price: Price }[])[]): Promise<void> {
    const fresh = new Set<Price>();
    for (const positions of lists)
      for (const { price } of positions) if (!this.ids.has(price)) fresh.add(price);
    // A transaction keeps its rows locked, so it must insert them all in one order, or it could deadlock with a worker.
    const size = sql instanceof Transaction ? Math.max(fresh.size, 1) : PRICES_AT_ONCE;
    let inserting = Promise.resolve();
    for (const prices of inChunks([...fresh], size)) {
      // The database takes in one chunk while the next is explained.
      const [packed] = await Promise.all([mapInSlices(prices, (price) => this.pack(price)), inserting]);
      inserting = this.insert(sql, packed);
    }
    await inserting;
  }

  private pack(price: Price): Packed {
    const text = JSON.stringify({
      instrument: price.instrument.code,
      date: price.date,
      value: price.value.toFixed(),
      figures: this.packer.figures(figuresOf(price)),
      lineage: this.packer.lineage(price.explain()),
    });
    const digest = shortDigest(text);
    return { price, digest, row: `{"digest":"${digest}",${text.slice(1)}` };
  }

  private async insert(sql: Sql, packed: readonly Packed[]): Promise<void> {
    await insertParts(sql, this.packer.takeFresh());
    await sql.rows(
      `INSERT INTO published_price (digest, instrument, date, value, figures, lineage)
       SELECT * FROM jsonb_to_recordset($1) AS r (digest text, instrument text, date date, value numeric, figures jsonb, lineage jsonb)
       ORDER BY digest COLLATE "C" ON CONFLICT (digest) DO NOTHING`,
      [`[${packed.map(({ row }) => row).join()}]`],
    );
    const found = await sql.rows<{ id: number; digest: string }>(
      'SELECT id, digest FROM published_price WHERE digest = ANY($1)',
      [packed.map(({ digest }) => digest)],
    );
    const ids = new Map(found.map(({ id, digest }) => [digest, id]));
    for (const { price, digest } of packed) this.ids.set(price, present(ids.get(digest), 'the stored price'));
  }
}

export const publishedPrice = defineQuery<number, PriceFigures>(async ({ sql }, ids) => {
  const rows = await sql.rows<{ id: number; figures: object; instrument: unknown }>(
    `SELECT id, figures, (SELECT body FROM lineage_part WHERE digest = figures #>> '{instrument,$part}') AS instrument
     FROM published_price WHERE id = ANY($1)`,
    [ids],
  );
  return inKeyOrder(ids, rows, ({ id }) => id).map((row) => {
    const { figures, instrument } = present(row, 'the published price');
    return fromTaggedJson({ ...figures, instrument: present(instrument, 'its instrument') }) as PriceFigures;
  });
});

export const publishedLineage = defineQuery<number, Lineage>(async (scope, ids) => {
  const rows = await scope.sql.rows<PublishedPriceRow>(
    'SELECT id, lineage FROM published_price WHERE id = ANY($1)',
    [ids],
  );
  const stored = await withParts(
    scope.sql,
    inKeyOrder(ids, rows, ({ id }) => id).map((row) => present(row, 'the published price').lineage),
  );
  const recordIds = recordIdsIn(stored);
  const records = await recordById(scope, recordIds);
  const byId = new Map(recordIds.map((id, index) => [id, records[index] ?? []]));
  return stored.map((json) => unpackLineage(fromTaggedJson(json, byId)));
});
