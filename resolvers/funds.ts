import { Ctx, Int, Resolver, Root } from 'type-graphql';
import { AdministratorType } from '../schema/administrator.js';
import type { Connection } from '../schema/connection.js';
import { CreateFundInput, FundConnection, FundResult, FundType, HoldingsInput } from '../schema/fund.js';
import { PublishedQuotaType, QuotaConnection } from '../schema/quota.js';
import { DateScalar } from '../schema/scalars.js';
import { ValuationType } from '../schema/valuation.js';
import { addDays, FIRST_DAY, isDay, LAST_DAY, type Day } from '../src/calendar/day.js';
import type { Fund } from '../src/funds/fund.js';
import { valuationRequest } from '../src/funds/valuation-request.js';
import { requireAdministrator, type Administrator } from '../src/policy/administrator.js';
import { invalidInput } from '../src/math/refusal.js';
import { countFunds, listFunds } from '../src/store/queries/funds.js';
import {
  publicationOf,
  publicationsInRange,
  publishedDaysInRange,
  type Publication,
} from '../src/store/queries/publications.js';
import { createFund } from '../src/workflows/create-fund.js';
import { recordHoldings } from '../src/workflows/record-holdings.js';
import type { Context } from './context.js';
import {
  FromDay,
  KnownAt,
  Needs,
  OpenTo,
  PolicyCode,
  Read,
  Resolve,
  Takes,
  ToDay,
  Write,
} from './decorators.js';
import { After, checkListSize, Cursors, First, page } from './paging.js';
import { liveValuation } from './valuations.js';

const FUND_CURSORS = new Cursors('fund');
const DAY_CURSORS = new Cursors('day', isDay);

@Resolver(() => FundType)
export class FundResolver {
  @OpenTo('any')
  @Read(() => FundType, 'By its code or its CNPJ, with or without punctuation.', { nullable: true })
  fund(
    @Ctx() context: Context,
    @Needs('code', () => String, 'In any letter case.') code: string,
  ): Promise<Fund | undefined> {
    return context.access.fund(code);
  }

  @OpenTo('any')
  @Read(() => FundConnection, 'In order of code.')
  async funds(
    @Ctx() context: Context,
    @First() first: number,
    @After() after?: string | null,
    @Takes('search', () => String, 'Part of a code, name or CNPJ. Case and accents do not count.')
    search?: string | null,
  ): Promise<Connection<Fund>> {
    const view = await context.view();
    const filter = { search: search ?? '', ids: await context.access.fundIds() };
    return page(
      first,
      (limit) => listFunds(view, filter, FUND_CURSORS.decode(after) ?? '', limit),
      ({ code }) => FUND_CURSORS.encode(code),
      () => countFunds(view, filter),
    );
  }

  // Codes are unique across administrators, so a conflict would tell of another's fund.
  @OpenTo('platform')
  @Write('admin', () => FundResult, 'Creates a fund with no holdings.')
  createFund(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => CreateFundInput, 'The fund.') input: CreateFundInput,
  ): Promise<Fund> {
    return createFund(database, caller.name, input);
  }

  @Write(
    'price',
    () => FundResult,
    'States what a fund holds at the end of a day. It stands until a later statement or booking.',
  )
  recordHoldings(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => HoldingsInput, 'The statement.') input: HoldingsInput,
  ): Promise<Fund> {
    checkListSize(input.positions, 'positions');
    return recordHoldings(database, caller.name, input);
  }

  @Resolve(() => AdministratorType, 'Whose policy and committee price it.')
  async administrator(@Root() { administrator }: Fund, @Ctx() context: Context): Promise<Administrator> {
    return (await context.view()).evaluate((market) => requireAdministrator(market, administrator));
  }

  @Resolve(
    () => ValuationType,
    "Computed on request from what was known at `knownAt` (default: now). Nothing is stored. Null before the fund's first holdings.",
    { nullable: true },
  )
  async valuation(
    @Root() fund: Fund,
    @Ctx() context: Context,
    @Needs('date', () => DateScalar, 'The day to value.') date: Day,
    @PolicyCode() policy?: string | null,
    @KnownAt() knownAt?: Date | null,
  ): Promise<ValuationType | undefined> {
    const view = await context.view(knownAt);
    const request = await view.evaluate((market) => valuationRequest(market, fund, date, policy));
    return request && liveValuation(view, request);
  }

  @Resolve(
    () => PublishedQuotaType,
    'The current published version for the day; without a date, the latest day.',
    { nullable: true },
  )
  async quota(
    @Root() { id }: Fund,
    @Ctx() context: Context,
    @Takes('date', () => DateScalar, 'The day.') date?: Day | null,
    @Takes('version', () => Int, 'One version of that day, instead of the current one. It needs `date`.')
    version?: number | null,
  ): Promise<Publication | undefined> {
    if (version != null && date == null) throw invalidInput('a version belongs to a day: give `date` too');
    const wanted = { fundId: id, date: date ?? undefined, version: version ?? undefined };
    return (await context.view()).load(publicationOf, wanted);
  }

  @Resolve(() => QuotaConnection, 'The current version of each published day, oldest first.')
  async quotas(
    @Root() { id }: Fund,
    @Ctx() context: Context,
    @FromDay() from: Day | null | undefined,
    @ToDay() to: Day | null | undefined,
    @First() first: number,
    @After() after?: string | null,
  ): Promise<Connection<Publication>> {
    const view = await context.view();
    const range = { fundId: id, from: from ?? FIRST_DAY, to: to ?? LAST_DAY };
    const seen = DAY_CURSORS.decode(after);
    const start = seen !== undefined && seen >= range.from ? addDays(seen, 1) : range.from;
    return page(
      first,
      (limit) => view.load(publicationsInRange, { ...range, from: start, limit }),
      ({ date }) => DAY_CURSORS.encode(date),
      () => view.load(publishedDaysInRange, range),
    );
  }
}
