import { Ctx, Resolver, Root } from 'type-graphql';
import { ImportType, ObservationType, PriceSourceType } from '../schema/market.js';
import { DateTimeScalar } from '../schema/scalars.js';
import type { Observation } from '../src/market/observation.js';
import { importById, sourceLine, type Import } from '../src/store/queries/imports.js';
import { allSources, type PriceSource } from '../src/store/queries/sources.js';
import type { Context } from './context.js';
import { Read, Resolve } from './decorators.js';
import { revisionOf, sourceOf } from './lookups.js';

@Resolver(() => ObservationType)
export class ObservationResolver {
  @Read(() => [PriceSourceType], 'The publishers, then the institutions that users added.')
  async priceSources(@Ctx() context: Context): Promise<readonly PriceSource[]> {
    return (await context.view()).load(allSources, null);
  }

  @Resolve(() => PriceSourceType, 'Who gave it.')
  source(@Root() { source }: Observation, @Ctx() context: Context): Promise<PriceSource> {
    return sourceOf(context, source);
  }

  @Resolve(() => DateTimeScalar, 'When it became known.')
  async recordedAt(@Root() observation: Observation, @Ctx() context: Context): Promise<Date> {
    return (await revisionOf(context, observation)).recordedAt;
  }

  @Resolve(() => ImportType, 'The file or list that it came in.')
  async import(@Root() { importId }: Observation, @Ctx() context: Context): Promise<Import | undefined> {
    return (await context.view()).load(importById, importId);
  }

  @Resolve(() => String, 'That line itself, read from the kept file.', { nullable: true })
  async lineText(
    @Root() { importId, member, line }: Observation,
    @Ctx() context: Context,
  ): Promise<string | undefined> {
    return (await context.view()).load(sourceLine, { importId, member, line });
  }
}
