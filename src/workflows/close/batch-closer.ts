import { addOutcomes, findBatch, takeBatch, type Batch } from '../../store/close/runs.js';
import type { Fact } from '../../store/datasets.js';
import type { Database, Writer } from '../../store/database.js';
import { insertPublications, publicationOf } from '../../store/queries/publications.js';
import type { Scope } from '../../store/query.js';
import { Queue } from '../../store/sql.js';
import { CLOSE_ACTION, DayMarket } from './day-market.js';
import { loadBatch, type LoadedBatch } from './load-batch.js';
import { valueBatch, type ValuedBatch } from './value-batch.js';

/** After this many valuations were overtaken by writes, the next is made under the writers' lock. */
const TRIES_WITHOUT_LOCK = 2;

interface Prepared extends ValuedBatch {
  batch: LoadedBatch;
  market: DayMarket;
  /** What it read of its own funds. */
  fundFacts: readonly Fact[];
}

/**
 * Closes batches. It keeps the prices of one day of one close, and values one batch at a time; meanwhile the
 * database can read the next and write the last.
 */
export class BatchCloser {
  private market: DayMarket | undefined;
  private readonly valuing = new Queue();

  constructor(
    private readonly database: Database,
    private readonly onFault: (error: unknown) => void,
  ) {}

  /** Values outside the writers' lock, and publishes only if no input has changed since. */
  async close(batchId: number): Promise<void> {
    const { database } = this;
    const planned = await findBatch(database, batchId);
    if (!planned) return;
    for (let tries = 0; tries < TRIES_WITHOUT_LOCK; tries++) {
      const prepared = await this.prepare(planned);
      const isDone = await database.write(planned.author, async (writer) => {
        if (!(await stillHolds(writer, prepared))) return false;
        await commit(writer, prepared);
        return true;
      });
      if (isDone) return;
    }
    await database.write(planned.author, async (writer) => commit(writer, await this.prepare(planned)));
  }

  forget(): void {
    this.market = undefined;
  }

  private async prepare(planned: Batch): Promise<Prepared> {
    const batch = await loadBatch(await this.database.view(), planned);
    return this.valuing.run(async () => {
      try {
        const market = await this.marketAt(await this.database.view(), batch);
        const valued = await valueBatch(market, batch, this.onFault);
        return { ...valued, batch, market, fundFacts: market.view.forgetFunds() };
      } catch (error) {
        // A load may have been lost halfway.
        this.forget();
        throw error;
      }
    });
  }

  private async marketAt(scope: Scope, batch: Batch): Promise<DayMarket> {
    const kept = this.market;
    if (kept?.runId === batch.runId && kept.date === batch.date && (await kept.holdsAt(scope))) {
      kept.view.revision = scope.revision;
      await kept.view.releaseQuotas();
      return kept;
    }
    this.forget();
    return (this.market = await DayMarket.open(scope, batch));
  }
}

async function stillHolds({ view }: Writer, { batch, market, fundFacts }: Prepared): Promise<boolean> {
  const { fundIds, date, standing, revision } = batch;
  if (view.revision === revision) return true;
  const now = await publicationOf(
    view,
    fundIds.map((fundId) => ({ fundId, date })),
  );
  return (
    now.every((publication, index) => publication?.id === standing[index]?.id) &&
    market.holdsAt(view, revision, fundFacts)
  );
}

async function commit(writer: Writer, { batch, rows, unchanged, holds }: Prepared): Promise<void> {
  const { sql, view } = writer;
  const { id, runId, date } = batch;
  if (!(await takeBatch(sql, id))) return;
  if (rows.length > 0) {
    const revision = writer.record(CLOSE_ACTION, { close: runId, date, funds: rows.length });
    const entry = { version: 1, reason: null, acknowledgement: null, inputRevision: view.revision, revision };
    await insertPublications(
      sql,
      rows.map((row) => Object.assign(row, entry)),
    );
  }
  await addOutcomes(sql, runId, { published: rows.length, unchanged, holds });
}
