import { Ctx, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../schema/connection.js';
import {
  LineStatusEnum,
  ReconciliationLineConnection,
  ReconciliationType,
} from '../../schema/custody/reconciliation.js';
import { FundType } from '../../schema/fund.js';
import { DateScalar } from '../../schema/scalars.js';
import type { Day } from '../../src/calendar/day.js';
import {
  reconcile,
  type LineStatus,
  type ReconciledLine,
  type Reconciliation,
} from '../../src/funds/custody/reconcile.js';
import { CUSTODIAN_STATEMENT } from '../../src/funds/custody/statement.js';
import type { Fund } from '../../src/funds/fund.js';
import { valuationRequest } from '../../src/funds/valuation-request.js';
import { governanceOn } from '../../src/policy/policies.js';
import { statementDays } from '../../src/store/custody/statements.js';
import type { Context } from '../context.js';
import { KnownAt, Needs, PolicyCode, Resolve, Takes } from '../decorators.js';
import { After, First, pageOf } from '../paging.js';

const MOST_DAYS = 300;

@Resolver(() => FundType)
export class FundCustodyResolver {
  @Resolve(
    () => ReconciliationType,
    "The custodian's statement for the day, held against itself and against our prices. Null without one.",
    { nullable: true },
  )
  async reconciliation(
    @Root() fund: Fund,
    @Ctx() context: Context,
    @Needs('date', () => DateScalar, 'The day of the statement.') date: Day,
    @PolicyCode() policy?: string | null,
    @KnownAt() knownAt?: Date | null,
  ): Promise<Reconciliation | undefined> {
    return (await context.view(knownAt)).evaluate((market) => {
      const statement = market.read(CUSTODIAN_STATEMENT, { fundId: fund.id, date });
      if (!statement) return undefined;
      const side = valuationRequest(market, fund, date, policy) ?? {
        fund,
        date,
        policy: governanceOn(market, date, fund.administrator, policy).policy,
      };
      return reconcile(market, statement, side);
    });
  }

  @Resolve(() => [DateScalar], `The last ${MOST_DAYS} days that have a custodian's statement, newest first.`)
  async statementDates(@Root() { id }: Fund, @Ctx() context: Context): Promise<Day[]> {
    return (await context.view()).load(statementDays, { fundId: id, limit: MOST_DAYS });
  }
}

@Resolver(() => ReconciliationType)
export class ReconciliationResolver {
  @Resolve(
    () => ReconciliationLineConnection,
    "One for each instrument, in the statement's order, then those that only we hold.",
  )
  lines(
    @Root() { lines }: Reconciliation,
    @First() first: number,
    @After() after?: string | null,
    @Takes('status', () => [LineStatusEnum], 'Only the lines with one of these.')
    status?: LineStatus[] | null,
  ): Connection<ReconciledLine> | Promise<Connection<ReconciledLine>> {
    return pageOf(
      lines.filter((line) => status?.includes(line.status) ?? true),
      first,
      after,
    );
  }
}
