import { Ctx, Resolver, Root } from 'type-graphql';
import { PolicyStepType, PolicyType } from '../schema/policy.js';
import { present } from '../src/math/collections.js';
import { policyVersion, policyVersions } from '../src/policy/policies.js';
import type { Policy, PolicyReference } from '../src/policy/policy.js';
import { METHODS } from '../src/pricing/registry.js';
import type { Context } from './context.js';
import { Read, Resolve } from './decorators.js';

async function whole(reference: PolicyReference, context: Context): Promise<Policy> {
  return (await context.view()).evaluate((market) => policyVersion(market, reference));
}

@Resolver(() => PolicyType)
export class PolicyResolver {
  @Read(() => [PolicyType], 'Every version of every policy.')
  async policies(@Ctx() context: Context): Promise<readonly PolicyReference[]> {
    return (await context.view()).evaluate((market) => policyVersions(market));
  }

  @Resolve(() => String, 'A name for people.')
  async name(@Root() reference: PolicyReference, @Ctx() context: Context): Promise<string> {
    return (await whole(reference, context)).name;
  }

  @Resolve(() => [PolicyStepType], 'Class by class, in the order they are tried.')
  async steps(@Root() reference: PolicyReference, @Ctx() context: Context): Promise<PolicyStepType[]> {
    return Object.entries((await whole(reference, context)).steps).flatMap(([assetClass, steps]) =>
      steps.map(({ method, ...parameters }) => ({
        assetClass,
        method,
        description: present(METHODS.get(method), `the method ${method}`).description,
        parameters: Object.entries(parameters).map(([name, value]) => ({
          name,
          value: typeof value === 'string' ? value : JSON.stringify(value),
        })),
      })),
    );
  }
}
