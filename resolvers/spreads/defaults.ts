import { Ctx, Resolver } from 'type-graphql';
import { DateScalar } from '../../schema/scalars.js';
import {
  DefaultStatusResult,
  DefaultStatusType,
  OverdueBandsResult,
  OverdueBandsType,
} from '../../schema/spreads/default.js';
import type { Day } from '../../src/calendar/day.js';
import {
  DEFAULT_STATUSES,
  OVERDUE_BANDS,
  type DefaultStatus,
  type OverdueBand,
} from '../../src/market/issuers/defaults.js';
import type { ReferenceFact } from '../../src/market/reference-facts.js';
import { Decimal } from '../../src/math/decimal.js';
import { recordDefaultStatus, recordOverdueBands } from '../../src/workflows/record-issuers.js';
import { OpenTo } from '../access/reach.js';
import type { Context } from '../context.js';
import { Needs, Read, Takes, Write } from '../decorators.js';

function toStatus({ key, effectiveFrom, body }: ReferenceFact<DefaultStatus>): DefaultStatusType {
  const frozenPrice = body.frozenPrice === null ? null : new Decimal(body.frozenPrice);
  return { ...body, paper: key, from: effectiveFrom, frozenPrice };
}

function toBands({ effectiveFrom, body }: ReferenceFact<readonly OverdueBand[]>): OverdueBandsType {
  return {
    from: effectiveFrom,
    bands: body.map(({ fromDays, percent }) => ({ fromDays, percent: new Decimal(percent) })),
  };
}

@Resolver()
export class DefaultResolver {
  @OpenTo('any')
  @Read(
    () => [DefaultStatusType],
    'The status of each paper that has had one, cures included, in order of code.',
  )
  async defaultStatuses(
    @Ctx() context: Context,
    @Takes('date', () => DateScalar, 'As they stood on this day. Default: the latest.') date?: Day | null,
  ): Promise<DefaultStatusType[]> {
    return (await context.view()).evaluate((market) =>
      DEFAULT_STATUSES.all(market, date ?? undefined).map(toStatus),
    );
  }

  @OpenTo('any')
  @Read(() => OverdueBandsType, "The table that was recorded. Null while the policy's own is in use.", {
    nullable: true,
  })
  async overdueBands(
    @Ctx() context: Context,
    @Takes('date', () => DateScalar, 'As it stood on this day. Default: the latest.') date?: Day | null,
  ): Promise<OverdueBandsType | undefined> {
    return (await context.view()).evaluate(
      (market) => OVERDUE_BANDS.all(market, date ?? undefined).map(toBands)[0],
    );
  }

  @Write(
    'price',
    () => DefaultStatusResult,
    'Records that a paper is overdue, frozen, exempt from the drag, or cured.',
  )
  async recordDefaultStatus(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => DefaultStatusType, 'The status.') input: DefaultStatusType,
  ): Promise<DefaultStatusType> {
    return toStatus(await recordDefaultStatus(database, caller.name, input));
  }

  @Write('price', () => OverdueBandsResult, 'Replaces the table of provisions by days overdue.')
  async recordOverdueBands(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => OverdueBandsType, 'The table.') input: OverdueBandsType,
  ): Promise<OverdueBandsType> {
    return toBands(await recordOverdueBands(database, caller.name, input));
  }
}
