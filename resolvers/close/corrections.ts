import { Ctx, Resolver, Root } from 'type-graphql';
import {
  CorrectionResult,
  CorrectionType,
  InvestorEffectType,
  RestateQuotasInput,
} from '../../schema/close/correction.js';
import { PublishedQuotaType } from '../../schema/quota.js';
import { DateScalar } from '../../schema/scalars.js';
import type { Day } from '../../src/calendar/day.js';
import { present } from '../../src/math/collections.js';
import { Refusal } from '../../src/math/refusal.js';
import { publishedBookDay } from '../../src/store/books/published-books.js';
import { publicationOf, type Publication } from '../../src/store/queries/publications.js';
import { findCorrection, type Correction } from '../../src/workflows/close/corrections.js';
import { investorEffects, type InvestorEffect } from '../../src/workflows/close/investor-effects.js';
import {
  newlyFailedChecks,
  obstaclesOf,
  restateTogether,
} from '../../src/workflows/close/restate-together.js';
import type { Context } from '../context.js';
import { Needs, Read, Resolve, Takes, Write } from '../decorators.js';
import { checkListSize } from '../paging.js';

function toCorrectionType(correction: Correction, restated: readonly Publication[] = []): CorrectionType {
  return {
    ...correction,
    affected: correction.affected.map((item, index) => {
      const { fund, published, investors, corrected } = item;
      const figures = corrected instanceof Refusal ? undefined : corrected;
      return {
        fund,
        published,
        investors,
        date: published.date,
        nav: figures?.nav,
        quota: figures?.quota,
        obstacles: obstaclesOf(item),
        failedChecks: newlyFailedChecks(item),
        restated: restated[index],
      };
    }),
  };
}

@Resolver(() => PublishedQuotaType)
export class CorrectionResolver {
  @Read(
    () => CorrectionType,
    'Values publications again, through later days and funds of funds, and lists those that would differ. It writes nothing.',
  )
  async correction(
    @Ctx() context: Context,
    @Needs('from', () => DateScalar, 'The first day. Every later one is included.') from: Day,
    @Takes('administrator', () => String, "An administrator's code. Default: the token's own, else all.")
    administrator?: string | null,
    @Takes('funds', () => [String], 'Codes or CNPJs; funds that hold them are added. Default: every fund.')
    funds?: string[] | null,
  ): Promise<CorrectionType> {
    checkListSize(funds ?? [], 'funds');
    const correction = await findCorrection(await context.view(), {
      from,
      administrator,
      funds,
      reaches: (fund) => context.access.seesFund(fund),
    });
    return toCorrectionType(correction);
  }

  @Write(
    'publish',
    () => CorrectionResult,
    'Restates all that `correction` lists, together or not at all. Repeating it finds nothing to restate.',
  )
  async restateQuotas(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => RestateQuotasInput, 'What to restate.') input: RestateQuotasInput,
  ): Promise<CorrectionType> {
    checkListSize(input.funds ?? [], 'funds');
    const { correction, quotas } = await restateTogether(database, caller.name, input);
    return toCorrectionType(correction, quotas);
  }

  @Resolve(() => [InvestorEffectType], 'Who came or went at the quota of the version before this one.')
  async investorEffects(
    @Root() { id, fundId, date, version }: Publication,
    @Ctx() context: Context,
  ): Promise<InvestorEffect[]> {
    if (version === 1) return [];
    const view = await context.view();
    const earlier = await view.load(publicationOf, { fundId, date, version: version - 1 });
    const [before, after] = await view.loadAll(publishedBookDay, [present(earlier, 'a version').id, id]);
    return investorEffects(before, after);
  }
}
