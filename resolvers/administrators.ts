import { Ctx, Resolver, Root } from 'type-graphql';
import { AdministratorInput, AdministratorResult, AdministratorType } from '../schema/administrator.js';
import { PolicyType } from '../schema/policy.js';
import { DateScalar } from '../schema/scalars.js';
import type { Day } from '../src/calendar/day.js';
import { allAdministrators, type Administrator } from '../src/policy/administrator.js';
import { governanceOn } from '../src/policy/policies.js';
import type { Policy } from '../src/policy/policy.js';
import { recordAdministrator } from '../src/workflows/record-administrator.js';
import { marketClock } from '../src/workflows/today.js';
import type { Context } from './context.js';
import { Needs, OpenTo, Read, Resolve, Takes, Write } from './decorators.js';

@Resolver(() => AdministratorType)
export class AdministratorResolver {
  @OpenTo('any')
  @Read(() => [AdministratorType], 'The default one, then those that users added.')
  async administrators(@Ctx() context: Context): Promise<Administrator[]> {
    return (await context.view()).evaluate(allAdministrators);
  }

  @Write('admin', () => AdministratorResult, 'Creates an administrator, or changes one.')
  recordAdministrator(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => AdministratorInput, 'The administrator.') input: AdministratorInput,
  ): Promise<Administrator> {
    return recordAdministrator(database, caller.name, input);
  }

  @Resolve(() => PolicyType, 'The version that it prices under on a day.')
  async policy(
    @Root() { code }: Administrator,
    @Ctx() context: Context,
    @Takes('date', () => DateScalar, 'Default: today in São Paulo.') date?: Day | null,
  ): Promise<Policy> {
    const day = date ?? marketClock().day;
    return (await context.view()).evaluate((market) => governanceOn(market, day, code).policy);
  }
}
