import { Resolver, Root } from 'type-graphql';
import { PolicyStepType, PolicyType } from '../schema/policy.js';
import { present } from '../src/math/collections.js';
import { policyVersion, PRESETS } from '../src/policy/policies.js';
import type { PolicyReference } from '../src/policy/policy.js';
import { METHODS } from '../src/pricing/registry.js';
import { Read, Resolve } from './decorators.js';

@Resolver(() => PolicyType)
export class PolicyResolver {
  @Read(() => [PolicyType], 'Every version of every policy.')
  policies(): readonly PolicyReference[] {
    return PRESETS;
  }

  @Resolve(() => String, 'A name for people.')
  name(@Root() reference: PolicyReference): string {
    return policyVersion(reference).name;
  }

  @Resolve(() => [PolicyStepType], 'Class by class, in the order they are tried.')
  steps(@Root() reference: PolicyReference): PolicyStepType[] {
    return Object.entries(policyVersion(reference).steps).flatMap(([assetClass, steps]) =>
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
