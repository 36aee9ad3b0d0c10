import { hash } from 'node:crypto';
import { present } from '../../math/collections.js';
import type { Lineage, Price, PriceFigures } from '../../policy/price.js';
import { digested, DIGESTS_AND_BODIES, digestsAndBodies, type Digested } from '../close/digested.js';
import {
  insertParts,
  LineagePacker,
  unpackLineage,
  withInstruments,
  withParts,
} from '../close/lineage-parts.js';
import { mapInSlices } from '../close/slices.js';
import type { PublishedPriceRow } from '../entities/publications.js';
import { defineQuery, inKeyOrder } from '../query.js';
import type { Sql } from '../sql.js';
import { fromTaggedJson, recordIdsIn } from '../tagged-json.js';
import { recordById } from './observations.js';

export function digestOf(value: unknown): string {
  return hash('sha256', JSON.stringify(value), 'base64url');
}

interface Packed extends Digested {
  price: Price;
}

type StoredId = Pick<PublishedPriceRow, 'id' | 'digest'>;

/**
 * Keeps prices with their lineage, once each, and remembers their ids. They are stored rather than recomputed
 * so that they read the same in five years, whatever becomes of the pricing code. After a failure, start another.
 */
export class PriceStore {
  private readonly ids = new Map<Price, number | undefined>();
  private waiting: Packed[] = [];
  private readonly packer = new LineagePacker();

  idOf(price: Price): number {
    return present(this.ids.get(price), 'the stored price');
  }

  /** Takes a price in, unless it has it. It has an id after the next `flush`. */
  add(price: Price, lineage?: Lineage): void {
    if (this.ids.has(price)) return;
    this.waiting.push(this.pack(price, lineage ?? price.explain()));
    this.ids.set(price, undefined);
  }

  /** In one statement and one order, so that a transaction cannot deadlock with a worker that stores the same prices. */
  async flush(sql: Sql): Promise<void> {
    const { waiting } = this;
    this.waiting = [];
    if (waiting.length > 0) await this.insert(sql, waiting);
  }

  async store(sql: Sql, prices: readonly Price[]): Promise<void> {
    await mapInSlices(prices, (price) => this.add(price));
    await this.flush(sql);
  }

  private pack(price: Price, lineage: Lineage): Packed {
    const { packer } = this;
    const figures = JSON.stringify(packer.figures(price));
    const explained = JSON.stringify(packer.lineage(lineage));
    // Neither JSON nor a code has a tab in it.
    const { digest, body } = digested(
      `${price.instrument.code}\t${price.date}\t${price.value.toFixed()}\t${figures}\t${explained}`,
    );
    return { price, digest, body };
  }

  private async insert(sql: Sql, packed: readonly Packed[]): Promise<void> {
    await insertParts(sql, this.packer.takeFresh());
    const digests = packed.map(({ digest }) => digest);
    const added = await sql.rows<StoredId>(
      `INSERT INTO published_price (digest, instrument, date, value, figures, lineage)
       SELECT digest, cell[1], cell[2]::date, cell[3]::numeric, cell[4]::json, cell[5]::json
       FROM (SELECT digest, string_to_array(body, E'\\t') AS cell FROM ${DIGESTS_AND_BODIES} OFFSET 0) cells
       ORDER BY digest COLLATE "C" ON CONFLICT (digest) DO NOTHING RETURNING id, digest`,
      digestsAndBodies(packed),
    );
    const found =
      added.length === packed.length
        ? added
        : await sql.rows<StoredId>('SELECT id, digest FROM published_price WHERE digest = ANY($1)', [
            digests,
          ]);
    const ids = new Map(found.map(({ id, digest }) => [digest, id]));
    for (const { price, digest } of packed) this.ids.set(price, present(ids.get(digest), 'the stored price'));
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

export const publishedPrice = defineQuery<number, PriceFigures>(async ({ sql }, ids) => {
  const stored = await storedColumn(sql, 'figures', ids);
  return (await withInstruments(sql, stored)).map((json) => fromTaggedJson(json) as PriceFigures);
});

export const publishedLineage = defineQuery<number, Lineage>(async (scope, ids) => {
  const stored = await withParts(scope.sql, await storedColumn(scope.sql, 'lineage', ids));
  const recordIds = recordIdsIn(stored);
  const records = await recordById(scope, recordIds);
  const byId = new Map(recordIds.map((id, index) => [id, records[index] ?? []]));
  return (await withInstruments(scope.sql, stored)).map((json) => unpackLineage(fromTaggedJson(json, byId)));
});
