import { Ctx, Resolver, Root } from 'type-graphql';
import { PolicyResult, PolicyStepType, PolicyType } from '../schema/policy.js';
import { DateScalar } from '../schema/scalars.js';
import type { Day } from '../src/calendar/day.js';
import { policyManual } from '../src/formats/policy/manual.js';
import { present } from '../src/math/collections.js';
import { policyVersion, policyVersions } from '../src/policy/policies.js';
import type { Policy, PolicyReference } from '../src/policy/policy.js';
import { METHODS } from '../src/pricing/registry.js';
import { recordPolicy } from '../src/workflows/record-policy.js';
import type { Context } from './context.js';
import { Needs, Read, Resolve, Write } from './decorators.js';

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

  @Write(
    'admin',
    () => PolicyResult,
    'Records a version of your own policy. The same text again changes nothing.',
  )
  recordPolicy(
    @Ctx() { database, caller }: Context,
    @Needs('source', () => String, 'The policy file, in YAML.') source: string,
  ): Promise<Policy> {
    return recordPolicy(database, caller.name, source);
  }

  @Resolve(() => DateScalar, 'The first day that this version governs.')
  async effectiveFrom(@Root() reference: PolicyReference, @Ctx() context: Context): Promise<Day> {
    return (await whole(reference, context)).effectiveFrom;
  }

  @Resolve(() => String, 'The file that it was read from. Null for a preset.', { nullable: true })
  async source(@Root() reference: PolicyReference, @Ctx() context: Context): Promise<string | undefined> {
    return (await whole(reference, context)).source;
  }

  @Resolve(() => String, 'All of it as a readable manual, in Markdown, made from the data that prices.')
  async manual(@Root() reference: PolicyReference, @Ctx() context: Context): Promise<string> {
    return policyManual(await whole(reference, context));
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
