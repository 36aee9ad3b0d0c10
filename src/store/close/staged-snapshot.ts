import { LAST_PUBLISHED_QUOTA } from '../../market/published-quotas.js';
import { Snapshot, type Dataset, type Need } from '../../market/snapshot.js';

/** Supplying it makes whatever was waiting try again. */
const NUDGE: Need = { id: '', dataset: { name: '', identify: String }, key: null };

export const isOfOneFund = (key: unknown): boolean =>
  typeof key === 'object' && key !== null && 'fundId' in key;

/**
 * A snapshot for many batches of funds. Market data and prices are kept; each fund's own facts and books go in a
 * second snapshot, which is dropped after each batch, so that memory does not grow with the number of positions.
 */
export class StagedSnapshot extends Snapshot {
  private ofFunds = new Snapshot();
  private quotasRead: Set<string> | undefined;

  override want<K, V>(dataset: Dataset<K, V>, key: K): string {
    if (isOfOneFund(key)) return this.ofFunds.want(dataset, key);
    const id = super.want(dataset, key);
    if (dataset.name === LAST_PUBLISHED_QUOTA.name) this.quotasRead?.add(id);
    return id;
  }

  override read<K, V>(dataset: Dataset<K, V>, key: K): V {
    if (isOfOneFund(key)) return this.ofFunds.read(dataset, key);
    if (this.quotasRead) this.want(dataset, key);
    return super.read(dataset, key);
  }

  override memo<T>(key: string, work: () => T): T {
    return key.startsWith('books ') ? this.ofFunds.memo(key, work) : super.memo(key, work);
  }

  override takeNeeds(): Need[] {
    return super.takeNeeds().concat(this.ofFunds.takeNeeds());
  }

  override supply(need: Need, value: unknown): void {
    if (isOfOneFund(need.key)) {
      super.supply(NUDGE, undefined);
      this.ofFunds.supply(need, value);
    } else {
      super.supply(need, value);
      this.ofFunds.supply(NUDGE, undefined);
    }
  }

  forgetFunds(): void {
    this.ofFunds = new Snapshot();
  }

  /** The ids of the needs for published quotas that `work` runs into, through whatever prices are still waiting. */
  quotasReadBy(work: () => void): Set<string> {
    const read = (this.quotasRead = new Set<string>());
    this.supply(NUDGE, undefined);
    try {
      work();
    } finally {
      this.quotasRead = undefined;
    }
    return read;
  }
}
