import { Ctx, Resolver } from 'type-graphql';
import { DecisionInput, DecisionResult } from '../schema/decision.js';
import type { Decision } from '../src/market/decision.js';
import { recordDecision } from '../src/workflows/record-decision.js';
import type { Context } from './context.js';
import { Needs, Write } from './decorators.js';

@Resolver()
export class DecisionResolver {
  @Write('price', () => DecisionResult, 'Records a committee decision, with its author, reason and period.')
  recordDecision(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => DecisionInput, 'The decision.') input: DecisionInput,
  ): Promise<Decision> {
    return recordDecision(database, caller.name, input);
  }
}
