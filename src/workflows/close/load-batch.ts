import type { Day } from '../../calendar/day.js';
import { previousQuotaKey } from '../../funds/checks/moves.js';
import { CUSTODIAN_STATEMENT } from '../../funds/custody/statement.js';
import type { Fund } from '../../funds/fund.js';
import { LAST_PUBLISHED_QUOTA } from '../../market/published-quotas.js';
import { present } from '../../math/collections.js';
import { earlierHolds, type Batch } from '../../store/close/runs.js';
import { fetchAhead } from '../../store/close/staged-view.js';
import { PLAIN_STATEMENTS } from '../../store/close/statements.js';
import { fundById } from '../../store/queries/funds.js';
import { publicationOf, type Publication } from '../../store/queries/publications.js';
import type { Fact } from '../../store/datasets.js';
import type { Scope } from '../../store/query.js';

/** What is known of a batch's funds before any is valued. It needs no prices, so it is read while another batch is valued. */
export interface LoadedBatch extends Batch {
  revision: number;
  funds: readonly Fund[];
  /** For each fund, the publication that stood. */
  standing: readonly (Publication | undefined)[];
  heldSince: ReadonlyMap<number, Day>;
  facts: readonly Fact[];
}

export async function loadBatch(scope: Scope, batch: Batch): Promise<LoadedBatch> {
  const { fundIds, date } = batch;
  const funds = (await fundById(scope, fundIds)).map((fund) => present(fund, 'the fund'));
  const [standing, heldSince, facts] = await Promise.all([
    publicationOf(
      scope,
      fundIds.map((fundId) => ({ fundId, date })),
    ),
    earlierHolds(scope.sql, batch),
    fetchAhead(scope, (market) => {
      for (const fund of funds) {
        market.want(PLAIN_STATEMENTS, { fundId: fund.id, date });
        market.want(CUSTODIAN_STATEMENT, { fundId: fund.id, date });
        market.want(LAST_PUBLISHED_QUOTA, previousQuotaKey(fund, date));
      }
    }),
  ]);
  return { ...batch, revision: scope.revision, funds, standing, heldSince, facts };
}
