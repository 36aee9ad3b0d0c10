import { Ctx, Resolver } from 'type-graphql';
import { CallerType } from '../../schema/access/caller.js';
import type { Context } from '../context.js';
import { OpenTo, Read } from '../decorators.js';

@Resolver()
export class CallerResolver {
  @OpenTo('any')
  @Read(() => CallerType, 'The token that this request came with.')
  caller(@Ctx() { caller: { name, roles, scope, expiresAt } }: Context): CallerType {
    return { name, roles, expiresAt, ...scope };
  }
}
