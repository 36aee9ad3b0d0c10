import { Ctx, Resolver, Root } from 'type-graphql';
import { FundType } from '../schema/fund.js';
import { PublishedQuotaType, PublishQuotaInput, QuotaResult, RestateQuotaInput } from '../schema/quota.js';
import { DateTimeScalar, DecimalScalar } from '../schema/scalars.js';
import { ValuationType } from '../schema/valuation.js';
import type { Fund } from '../src/funds/fund.js';
import { fundById } from '../src/store/queries/funds.js';
import { publicationOf, type Publication } from '../src/store/queries/publications.js';
import { publishQuota, restateQuota } from '../src/workflows/publish-quota.js';
import type { Context } from './context.js';
import { Needs, Resolve, Write } from './decorators.js';
import { revisionOf } from './lookups.js';
import { publishedValuation } from './valuations.js';

@Resolver(() => PublishedQuotaType)
export class QuotaResolver {
  @Write(
    'publish',
    () => QuotaResult,
    'Repeating it with unchanged inputs returns the same publication and emits no second event.',
  )
  publishQuota(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => PublishQuotaInput, 'What to publish.') input: PublishQuotaInput,
  ): Promise<Publication> {
    return publishQuota(database, caller.name, input);
  }

  @Write(
    'publish',
    () => QuotaResult,
    "Publishes a new version of a day's quota. Earlier versions stay readable.",
  )
  restateQuota(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => RestateQuotaInput, 'What to restate.') input: RestateQuotaInput,
  ): Promise<Publication> {
    return restateQuota(database, caller.name, input);
  }

  @Resolve(() => FundType, 'Whose quota it is.')
  async fund(@Root() { fundId }: Publication, @Ctx() context: Context): Promise<Fund | undefined> {
    return (await context.view()).load(fundById, fundId);
  }

  @Resolve(() => DecimalScalar, 'The value of one quota, in reais.')
  value(@Root() { quota }: Publication): string {
    return quota;
  }

  @Resolve(() => DateTimeScalar, 'When it was published.')
  async publishedAt(@Root() publication: Publication, @Ctx() context: Context): Promise<Date> {
    return (await revisionOf(context, publication)).recordedAt;
  }

  @Resolve(() => String, 'The name of the token that published it.')
  async publishedBy(@Root() publication: Publication, @Ctx() context: Context): Promise<string> {
    return (await revisionOf(context, publication)).author;
  }

  @Resolve(
    () => ValuationType,
    'Positions, prices and lineage as they were published, whatever was corrected since.',
  )
  async valuation(@Root() publication: Publication, @Ctx() context: Context): Promise<ValuationType> {
    return publishedValuation(await context.view(), publication);
  }

  @Resolve(() => [PublishedQuotaType], "Every version of this day's quota, oldest first.")
  async versions(
    @Root() { fundId, date }: Publication,
    @Ctx() context: Context,
  ): Promise<(Publication | undefined)[]> {
    const view = await context.view();
    const current = await view.load(publicationOf, { fundId, date });
    return view.loadAll(
      publicationOf,
      Array.from({ length: current?.version ?? 0 }, (_, index) => ({ fundId, date, version: index + 1 })),
    );
  }

  @Resolve(() => PublishedQuotaType, 'The version before this one.', { nullable: true })
  async supersedes(
    @Root() { fundId, date, version }: Publication,
    @Ctx() context: Context,
  ): Promise<Publication | undefined> {
    return version === 1
      ? undefined
      : (await context.view()).load(publicationOf, { fundId, date, version: version - 1 });
  }

  @Resolve(() => PublishedQuotaType, 'The version after this one. Null while this is the current one.', {
    nullable: true,
  })
  async supersededBy(
    @Root() { fundId, date, version }: Publication,
    @Ctx() context: Context,
  ): Promise<Publication | undefined> {
    return (await context.view()).load(publicationOf, { fundId, date, version: version + 1 });
  }
}
