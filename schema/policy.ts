import { Int } from 'type-graphql';
import type { QuotaBasis } from '../src/policy/policy.js';
import { Always, defineEnum, Output } from './decorators.js';
import { resultUnion } from './refusal.js';

export const QuotaBasisEnum = defineEnum<QuotaBasis>('QuotaBasis', 'Which market a day is priced on.', {
  CLOSING: "The day's own closing rates and prices.",
  OPENING: 'The business day before: its listed prices, and its rates with one day less to run.',
});

@Output('Policy', 'One version of a pricing policy: for each asset class, the methods to try in order.')
export class PolicyType {
  @Always(() => String, 'Such as "standard".') code!: string;
  @Always(() => Int, 'Counted from 1.') version!: number;
}

@Output('PolicyParameter', 'One setting of a step.')
export class PolicyParameterType {
  @Always(() => String, 'Such as source or maxAge.') name!: string;
  @Always(() => String, 'As text; a list or a number as JSON.') value!: string;
}

@Output('PolicyStep', 'One method that a policy tries.')
export class PolicyStepType {
  @Always(() => String, 'The instruments it is for, such as FEDERAL_BOND.') assetClass!: string;
  @Always(() => String, "The method's code.") method!: string;
  @Always(() => String, 'What the method does.') description!: string;
  @Always(() => [PolicyParameterType], 'Its source, its staleness limit and the like.')
  parameters!: PolicyParameterType[];
}

export const PolicyResult = resultUnion('PolicyResult', PolicyType, 'Policy');
