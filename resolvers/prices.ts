import { Ctx, Resolver, Root } from 'type-graphql';
import { PriceSourceType } from '../schema/market.js';
import { QuotaBasisEnum } from '../schema/policy.js';
import {
  LineageType,
  PricePartType,
  PriceResult,
  PriceType,
  type PriceResultRoot,
  type PriceRoot,
} from '../schema/price.js';
import { DateScalar } from '../schema/scalars.js';
import type { Day } from '../src/calendar/day.js';
import { governanceOn } from '../src/policy/policies.js';
import type { QuotaBasis } from '../src/policy/policy.js';
import type { Lineage, PricePart } from '../src/policy/price.js';
import { priceOf } from '../src/policy/waterfall.js';
import type { PriceSource } from '../src/store/queries/sources.js';
import type { Context } from './context.js';
import { AdministratorCode, KnownAt, Needs, PolicyCode, Read, Resolve } from './decorators.js';
import { sourceOf } from './lookups.js';
import { checkListSize } from './paging.js';

@Resolver(() => PriceType)
export class PriceResolver {
  @Read(
    () => [PriceResult],
    "One result for each code, in order. Without a policy, the default administrator's.",
  )
  async prices(
    @Ctx() context: Context,
    @Needs('instruments', () => [String], 'Codes or ISINs.') codes: string[],
    @Needs('date', () => DateScalar, 'The day to price.') date: Day,
    @PolicyCode() policy: string | null | undefined,
    @Needs('basis', () => QuotaBasisEnum, 'Closing or opening prices.', 'CLOSING') basis: QuotaBasis,
    @KnownAt() knownAt?: Date | null,
    @AdministratorCode() administrator?: string | null,
  ): Promise<PriceResultRoot[]> {
    checkListSize(codes, 'instruments');
    return (await context.view(knownAt)).evaluate((market) => {
      const request = { ...governanceOn(market, date, administrator, policy), date, basis };
      return market.map(codes, (code) => priceOf(market, code, request));
    });
  }

  @Resolve(() => PriceSourceType, 'Whose figure it rests on.')
  source(@Root() { source }: PriceRoot, @Ctx() context: Context): Promise<PriceSource> {
    return sourceOf(context, source);
  }

  @Resolve(() => LineageType, 'Where it came from. It is built only when selected.')
  lineage(@Root() price: PriceRoot): Lineage | Promise<Lineage> {
    return price.explain();
  }
}

@Resolver(() => PricePartType)
export class PricePartResolver {
  @Resolve(() => PriceType, 'Its price.')
  price(@Root() { price, lineage }: PricePart): PriceRoot {
    return { ...price, explain: () => lineage };
  }
}
