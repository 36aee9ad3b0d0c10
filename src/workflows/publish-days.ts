import type { Day } from '../calendar/day.js';
import { invalidInput } from '../math/refusal.js';
import { StagedView } from '../store/close/staged-view.js';
import type { Database } from '../store/database.js';
import { requireFund } from '../store/queries/funds.js';
import { insertPublications, publicationOf } from '../store/queries/publications.js';
import { PriceStore } from '../store/queries/published-prices.js';
import { checked, figuresOn, pricesIn, publicationFigures, type Figures } from './close/figures.js';
import { failedChecks } from './publish-quota.js';

/**
 * `publishQuota` for a run of days, in one write that loads their market data together. It is for a fund whose
 * holdings are only stated, since books roll from each published day to the next.
 * @param days in order. Those up to the fund's last publication are left as they are.
 */
export function publishDays(
  database: Database,
  author: string,
  code: string,
  days: readonly Day[],
): Promise<void> {
  return database.write(author, async (writer) => {
    const { sql, view } = writer;
    const fund = await requireFund(view, code);
    const last = await view.load(publicationOf, { fundId: fund.id });
    const open = days.filter((date) => !last || date > last.date);
    if (open.length === 0) return;

    let valued: readonly Figures[] = [];
    // The checks of each day see the quota of the one before.
    const staged = new StagedView(sql, view.revision, (fundId, to, stored) => {
      const own = fundId === fund.id ? valued.findLast(({ date }) => date <= to) : undefined;
      return own ? { fund: fund.code, date: own.date, version: 1, value: own.quota } : stored;
    });
    valued = await staged.evaluateAll(open, (market, date) => figuresOn(market, fund, date));
    if (valued.some(({ books }) => books))
      throw invalidInput(`${fund.code} keeps its own books: publish a day at a time`);
    const failing = (
      await staged.evaluateAll(valued, (market, figures) => checked(market, fund, figures))
    ).find((figures) => figures.failedChecks.length > 0);
    if (failing) throw failedChecks(fund, failing);

    const prices = new PriceStore();
    await prices.store(sql, valued.flatMap(pricesIn));
    const revision = writer.record('publish quota', { fund: fund.code, dates: open, version: 1 });
    const entry = { version: 1, reason: null, acknowledgement: null, inputRevision: view.revision, revision };
    await insertPublications(
      sql,
      valued.map((figures) => ({ ...publicationFigures(fund, figures, prices), ...entry })),
    );
  });
}
