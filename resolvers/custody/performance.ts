import { Ctx, Resolver, Root } from 'type-graphql';
import {
  AllocationKindEnum,
  AllocationSliceType,
  NavChangeType,
  PeriodReturnType,
  ReturnIntervalEnum,
} from '../../schema/custody/performance.js';
import { FundType } from '../../schema/fund.js';
import { DateScalar } from '../../schema/scalars.js';
import { ValuationType } from '../../schema/valuation.js';
import { FIRST_DAY, LAST_DAY, type Day } from '../../src/calendar/day.js';
import type { Fund } from '../../src/funds/fund.js';
import { allocationOf, type AllocationKind, type Slice } from '../../src/funds/performance/allocation.js';
import { navChangeOf, type NavChange } from '../../src/funds/performance/nav-change.js';
import { returnsOf, type PeriodReturn, type ReturnInterval } from '../../src/funds/performance/returns.js';
import { normalizeCode } from '../../src/instruments/identifiers.js';
import { calendarOn } from '../../src/market/calendars.js';
import { invalidInput, Refusal } from '../../src/math/refusal.js';
import { quotaSeries } from '../../src/store/custody/quota-series.js';
import { portfolioOn } from '../../src/workflows/custody/portfolio.js';
import type { Context } from '../context.js';
import { Needs, Resolve, Takes } from '../decorators.js';

type Given<T> = T | null | undefined;

const From = (): ParameterDecorator =>
  Takes('from', () => DateScalar, "The first day whose return counts. Default: the fund's start.");
const To = (): ParameterDecorator =>
  Takes('to', () => DateScalar, 'The last day, included. Default: the latest.');
const Subclass = (): ParameterDecorator =>
  Takes('subclass', () => String, "A subclass's code, to follow its quota instead of the class's.");

async function returnsIn(
  context: Context,
  fund: Fund,
  { from, to, subclass }: { from: Given<Day>; to: Given<Day>; subclass: Given<string> },
  interval?: ReturnInterval,
): Promise<PeriodReturn[]> {
  if (from && to && from > to) throw invalidInput(`from (${from}) is after to (${to})`);
  const view = await context.view();
  const quotas = await view.load(quotaSeries, {
    fundId: fund.id,
    from: from ?? FIRST_DAY,
    to: to ?? LAST_DAY,
    subclass: subclass == null ? null : normalizeCode(subclass),
  });
  return view.evaluate((market) => returnsOf(market, quotas, interval));
}

@Resolver(() => FundType)
export class FundPerformanceResolver {
  @Resolve(
    () => [PeriodReturnType],
    'By day, month or year, oldest first, from the current published quotas.',
  )
  returns(
    @Root() fund: Fund,
    @Ctx() context: Context,
    @Needs('by', () => ReturnIntervalEnum, 'What each covers.', 'MONTH') by: ReturnInterval,
    @From() from?: Day | null,
    @To() to?: Day | null,
    @Subclass() subclass?: string | null,
  ): Promise<PeriodReturn[]> {
    return returnsIn(context, fund, { from, to, subclass }, by);
  }

  @Resolve(() => PeriodReturnType, 'Over any period. Null without two published quotas.', { nullable: true })
  async periodReturn(
    @Root() fund: Fund,
    @Ctx() context: Context,
    @From() from?: Day | null,
    @To() to?: Day | null,
    @Subclass() subclass?: string | null,
  ): Promise<PeriodReturn | undefined> {
    return (await returnsIn(context, fund, { from, to, subclass }))[0];
  }

  @Resolve(
    () => NavChangeType,
    'From the business day before. Each day is as published or, if it was not, as valued now. Null if either has no NAV.',
    { nullable: true },
  )
  async navChange(
    @Root() fund: Fund,
    @Ctx() context: Context,
    @Needs('date', () => DateScalar, 'The day.') date: Day,
  ): Promise<NavChange | undefined> {
    const view = await context.view();
    const before = await view.evaluate((market) =>
      calendarOn(market, 'NATIONAL', date).addBusinessDays(date, -1),
    );
    const [previous, day] = await Promise.all([
      portfolioOn(view, fund, before),
      portfolioOn(view, fund, date),
    ]);
    if (previous instanceof Refusal || day instanceof Refusal) return undefined;
    return view.evaluate((market) => navChangeOf(market, fund, previous, day));
  }
}

const settled = async <T>(lazy: T | (() => Promise<T>)): Promise<T> =>
  typeof lazy === 'function' ? (lazy as () => Promise<T>)() : lazy;

@Resolver(() => ValuationType)
export class AllocationResolver {
  @Resolve(
    () => [AllocationSliceType],
    'Groups of positions, largest first, and then the balances. They add up to the NAV, and are null without one.',
    { nullable: true },
  )
  async allocation(
    @Root() valuation: ValuationType,
    @Ctx() context: Context,
    @Needs('by', () => AllocationKindEnum, 'How to group.', 'CLASS') by: AllocationKind,
  ): Promise<Slice[] | undefined> {
    const nav = await settled(valuation.nav);
    if (!nav) return undefined;
    const positions = await Promise.all(
      (await valuation.allPositions()).map(async ({ quantity, ...lazy }) => {
        const [price, value] = await Promise.all([settled(lazy.price), settled(lazy.value)]);
        return price.priced && value ? [{ quantity, price, value }] : [];
      }),
    );
    const { date, cash, receivables, payables } = valuation;
    const portfolio = { date, nav, cash, receivables, payables, lines: positions.flat() };
    return (await context.view()).evaluate((market) => allocationOf(market, portfolio, by));
  }
}
