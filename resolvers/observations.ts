import { Ctx, Resolver, Root } from 'type-graphql';
import type { Connection } from '../schema/connection.js';
import { ImportType, ObservationFieldEnum, ObservationType, PriceSourceType } from '../schema/market.js';
import { DateScalar, DateTimeScalar } from '../schema/scalars.js';
import { ObservationConnection } from '../schema/series.js';
import type { Day } from '../src/calendar/day.js';
import { normalizeCode } from '../src/instruments/identifiers.js';
import type { Observation, ObservationField } from '../src/market/observation.js';
import { importById, sourceLine, type Import } from '../src/store/queries/imports.js';
import { observationsInWindows, versionsOfDay } from '../src/store/queries/observations.js';
import type { PriceSource } from '../src/store/queries/sources.js';
import type { Context } from './context.js';
import { KnownAt, Needs, Read, Resolve, Takes } from './decorators.js';
import { After, First, pageOf } from './paging.js';
import { revisionOf, sourceOf } from './lookups.js';

/** A figure that was only repeated, because another on its line changed, is no correction. */
async function otherValues(
  { key, date, source, field, period, qualifier, value }: Observation,
  context: Context,
): Promise<Observation[]> {
  const versions = await (await context.view()).load(versionsOfDay, { key, date });
  return versions.filter(
    (other) =>
      other.source === source &&
      other.field === field &&
      other.period === period &&
      other.qualifier === qualifier &&
      !other.value.eq(value),
  );
}

@Resolver(() => ObservationType)
export class ObservationResolver {
  @Read(() => ObservationConnection, "A key's current figures, oldest day first.")
  async observations(
    @Ctx() context: Context,
    @Needs('key', () => String, "An instrument's code, or a series.") key: string,
    @Needs('from', () => DateScalar, 'The first day, included.') from: Day,
    @Takes('to', () => DateScalar, 'The last day, included. Default: `from`.') to: Day | null | undefined,
    @Takes('field', () => ObservationFieldEnum, 'Only this field.')
    field: ObservationField | null | undefined,
    @Takes('source', () => String, 'Only this source.') source: string | null | undefined,
    @First() first: number,
    @After() after?: string | null,
    @KnownAt() knownAt?: Date | null,
  ): Promise<Connection<Observation>> {
    const all = await (
      await context.view(knownAt)
    ).load(observationsInWindows, { key: normalizeCode(key), from, to: to ?? from });
    const wanted = all.filter(
      (found) =>
        found.field === (field ?? found.field) && found.source === normalizeCode(source ?? found.source),
    );
    return pageOf(wanted, first, after);
  }

  @Resolve(() => ObservationType, 'The earlier figure that this one replaced.', { nullable: true })
  async corrects(
    @Root() observation: Observation,
    @Ctx() context: Context,
  ): Promise<Observation | undefined> {
    return (await otherValues(observation, context)).findLast(
      ({ recordId }) => recordId < observation.recordId,
    );
  }

  @Resolve(() => ObservationType, 'The later figure that replaced this one. Null while it stands.', {
    nullable: true,
  })
  async correctedBy(
    @Root() observation: Observation,
    @Ctx() context: Context,
  ): Promise<Observation | undefined> {
    return (await otherValues(observation, context)).find(({ recordId }) => recordId > observation.recordId);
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
