import { Ctx, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../schema/connection.js';
import {
  AcknowledgeExceptionsInput,
  AcknowledgeResult,
  ExceptionStatusEnum,
  PricingExceptionConnection,
  PricingExceptionType,
  type AcknowledgedExceptionsType,
} from '../../schema/controls/exception.js';
import { FundConnection } from '../../schema/fund.js';
import { DateScalar } from '../../schema/scalars.js';
import type { Day } from '../../src/calendar/day.js';
import type { Fund } from '../../src/funds/fund.js';
import {
  acknowledgeExceptions,
  exceptionQueue,
  type ExceptionStatus,
  type PricingException,
} from '../../src/workflows/controls/exceptions.js';
import type { Context } from '../context.js';
import { AdministratorCode, KnownAt, Needs, OpenTo, Read, Resolve, Takes, Write } from '../decorators.js';
import { After, checkListSize, First, pageOf } from '../paging.js';
import { chosenFunds, OnlyFund } from './scope.js';

@Resolver(() => PricingExceptionType)
export class ExceptionResolver {
  @OpenTo('any')
  @Read(
    () => PricingExceptionConnection,
    "A day's exception queue: unpriced first, then open, then acknowledged.",
  )
  async exceptions(
    @Ctx() context: Context,
    @Needs('date', () => DateScalar, 'A national business day.') date: Day,
    @AdministratorCode() administrator: string | null | undefined,
    @OnlyFund() fund: string | null | undefined,
    @Takes('status', () => ExceptionStatusEnum, 'Only those that stand so.')
    status: ExceptionStatus | null | undefined,
    @First() first: number,
    @After() after?: string | null,
    @KnownAt() knownAt?: Date | null,
  ): Promise<Connection<PricingException>> {
    const view = await context.view(knownAt);
    const queue = await exceptionQueue(view, await chosenFunds(context, view, administrator, fund), date);
    return pageOf(
      queue.filter((exception) => exception.status === (status ?? exception.status)),
      first,
      after,
    );
  }

  @Write(
    'publish',
    () => AcknowledgeResult,
    'Lets exceptions pass, for every fund that they concern. All or none.',
  )
  async acknowledgeExceptions(
    @Ctx() { database, caller, access }: Context,
    @Needs('input', () => AcknowledgeExceptionsInput, 'Which, and why.') input: AcknowledgeExceptionsInput,
  ): Promise<AcknowledgedExceptionsType> {
    checkListSize(input.exceptions, 'exceptions');
    const administrator = await access.wholeAdministrator(input.administrator);
    const exceptions = await acknowledgeExceptions(database, caller.name, { ...input, administrator });
    return { count: exceptions.length, exceptions };
  }

  @Resolve(() => FundConnection, 'The funds that it concerns, in order of code.')
  funds(
    @Root() { funds }: PricingException,
    @First() first: number,
    @After() after?: string | null,
  ): Promise<Connection<Fund>> {
    return pageOf(funds, first, after);
  }
}
