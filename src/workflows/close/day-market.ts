import type { Day } from '../../calendar/day.js';
import { fundsOfDay, type Batch } from '../../store/close/runs.js';
import { StagedView } from '../../store/close/staged-view.js';
import { PriceStore } from '../../store/queries/published-prices.js';
import type { Fact } from '../../store/datasets.js';
import type { Scope } from '../../store/query.js';
import type { PriceList } from './price-list.js';

export const CLOSE_ACTION = 'close';
const PUBLISHING_ACTIONS = [CLOSE_ACTION, 'publish quota', 'restate quota', 'restate quotas'];

/** What a worker keeps between the batches of one day of one close, so that it prices each instrument once. */
export class DayMarket {
  readonly priceStore = new PriceStore();
  readonly priceLists = new Map<string, PriceList>();

  private constructor(
    readonly runId: number,
    readonly date: Day,
    readonly view: StagedView,
  ) {}

  static async open({ sql, revision }: Scope, { runId, date }: Batch): Promise<DayMarket> {
    const closing = new Set(await fundsOfDay(sql, runId, date));
    const view = new StagedView(sql, revision, (fundId, to, stored) =>
      to >= date && closing.has(fundId) && (!stored || stored.date < date) ? 'NOT_YET' : stored,
    );
    return new DayMarket(runId, date, view);
  }

  /**
   * Whether all that it has read, and these facts of funds, still hold at a later revision. Only others' writes cost a look.
   * @param since a revision at or after which each of them is known to have held
   */
  async holdsAt(later: Scope, since = this.view.revision, fundFacts: readonly Fact[] = []): Promise<boolean> {
    if (later.revision === since) return true;
    const others = await later.sql.rows<{ action: string }>(
      'SELECT DISTINCT action FROM revision WHERE id > $1 AND id <= $2 AND NOT (action = $3 AND detail @> $4)',
      [since, later.revision, CLOSE_ACTION, JSON.stringify({ close: this.runId, date: this.date })],
    );
    const onlyPublished = others.every(({ action }) => PUBLISHING_ACTIONS.includes(action));
    return others.length === 0 || this.view.readsTheSame(later, { onlyPublished, fundFacts });
  }
}
