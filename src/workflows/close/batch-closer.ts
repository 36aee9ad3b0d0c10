import { addOutcomes, findBatch, takeBatch, type Batch } from '../../store/close/runs.js';
import type { Database, Writer } from '../../store/database.js';
import { appendPublications, publicationOf } from '../../store/queries/publications.js';
import type { Scope } from '../../store/query.js';
import { CLOSE_ACTION, DayMarket } from './day-market.js';
import { publicationRow } from './figures.js';
import { valueBatch, type ValuedBatch } from './value-batch.js';

/** After this many valuations were overtaken by writes, the next is made under the writers' lock. */
const TRIES_WITHOUT_LOCK = 2;

interface Prepared extends ValuedBatch {
  market: DayMarket;
}

/** Closes batches, one at a time. It keeps the prices of one day of one close. */
export class BatchCloser {
  private market: DayMarket | undefined;

  constructor(
    private readonly database: Database,
    private readonly onFault: (error: unknown) => void,
  ) {}

  /** Values outside the writers' lock, and publishes only if no input has changed since. */
  async close(batchId: number): Promise<void> {
    const { database } = this;
    const batch = await findBatch(database, batchId);
    if (!batch) return;
    try {
      for (let tries = 0; tries < TRIES_WITHOUT_LOCK; tries++) {
        const prepared = await this.prepare(await database.view(), batch);
        const isDone = await database.write(batch.author, async (writer) => {
          if (!(await stillHolds(writer, batch, prepared))) return false;
          await commit(writer, batch, prepared);
          return true;
        });
        if (isDone) return;
        this.forget();
      }
      await database.write(batch.author, async (writer) =>
        commit(writer, batch, await this.prepare(writer.view, batch)),
      );
    } catch (error) {
      // A load may have been lost halfway, or stored prices rolled back.
      this.forget();
      throw error;
    } finally {
      this.market?.view.forgetFunds();
    }
  }

  forget(): void {
    this.market = undefined;
  }

  private async prepare(scope: Scope, batch: Batch): Promise<Prepared> {
    const market = await this.marketAt(scope, batch);
    const valued = await valueBatch(market, batch, this.onFault);
    await market.priceStore.store(
      scope.sql,
      valued.clean.map(({ figures }) => figures.positions),
    );
    return { ...valued, market };
  }

  private async marketAt(scope: Scope, batch: Batch): Promise<DayMarket> {
    const kept = this.market;
    if (kept?.runId === batch.runId && kept.date === batch.date && (await kept.holdsAt(scope))) {
      Object.assign(kept.view, { sql: scope.sql, revision: scope.revision });
      await kept.view.releaseQuotas();
      return kept;
    }
    this.forget();
    return (this.market = await DayMarket.open(scope, batch));
  }
}

async function stillHolds(
  { view }: Writer,
  { fundIds, date }: Batch,
  { market, standing }: Prepared,
): Promise<boolean> {
  if (view.revision === market.view.revision) return true;
  const now = await publicationOf(
    view,
    fundIds.map((fundId) => ({ fundId, date })),
  );
  return now.every((publication, index) => publication?.id === standing[index]?.id) && market.holdsAt(view);
}

async function commit(writer: Writer, { id, runId, date }: Batch, prepared: Prepared): Promise<void> {
  const { sql, view } = writer;
  const { market, clean, unchanged, holds } = prepared;
  if (!(await takeBatch(sql, id))) return;
  if (clean.length > 0) {
    const revision = writer.record(CLOSE_ACTION, { close: runId, date, funds: clean.length });
    const entry = { version: 1, reason: null, acknowledgement: null, inputRevision: view.revision, revision };
    await appendPublications(
      sql,
      clean.map(({ fund, figures }) => publicationRow(fund, figures, market.priceStore, entry)),
    );
  }
  await addOutcomes(sql, runId, { published: clean.length, unchanged, holds });
  market.view.revision = view.revision;
}
