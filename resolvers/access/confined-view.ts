import { DECISIONS } from '../../src/market/decision.js';
import { LAST_PUBLISHED_QUOTA, type QuotaOnPlatform } from '../../src/market/published-quotas.js';
import type { Need } from '../../src/market/snapshot.js';
import type { Query } from '../../src/store/query.js';
import { View } from '../../src/store/view.js';
import type { Access } from './access.js';

/** For pricing outside any fund: as if other funds had published nothing, and other committees had decided nothing. */
export class ConfinedView extends View {
  constructor(
    { sql, revision }: View,
    private readonly access: Access,
  ) {
    super(sql, revision);
  }

  protected override queryFor(dataset: Need['dataset']): Query<unknown, unknown> {
    const query = super.queryFor(dataset);
    const confined =
      (confine: (value: never, key: never) => Promise<unknown>): Query<unknown, unknown> =>
      async (scope, keys) =>
        Promise.all(
          (await query(scope, keys)).map((value, index) => confine(value as never, keys[index] as never)),
        );
    if (dataset.name === LAST_PUBLISHED_QUOTA.name)
      return confined(async (quota: QuotaOnPlatform | undefined) =>
        quota && (await this.access.fund(quota.fund)) ? quota : undefined,
      );
    if (dataset.name === DECISIONS.name)
      return confined(async (decisions: unknown, { administrator }: { administrator: string }) =>
        (await this.access.seesAdministrator(administrator)) ? decisions : [],
      );
    return query;
  }
}
