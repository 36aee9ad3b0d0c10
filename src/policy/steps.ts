import { invalidData, Unavailable } from '../market/unavailable.js';
import { present } from '../math/collections.js';
import { Refusal } from '../math/refusal.js';
import type { Configurable } from '../pricing/method.js';
import type { PolicyStep } from './policy.js';
import type { Attempt } from './price.js';

const configured = new WeakMap<PolicyStep, unknown>();

/** The function that a step names, with the step's parameters in place. */
export function functionOf<Run>(step: PolicyStep, registry: ReadonlyMap<string, Configurable<Run>>): Run {
  let run = configured.get(step) as Run | undefined;
  if (run === undefined) {
    const { method, ...parameters } = step;
    configured.set(step, (run = present(registry.get(method), `the method ${method}`).configure(parameters)));
  }
  return run;
}

export function tryStep<T>(work: () => T): T | Unavailable {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unavailable) return error;
    // A formula that refuses its input was given a bad figure by the market data.
    if (error instanceof Refusal) return invalidData(error.message);
    throw error;
  }
}

export interface Outcome<T> {
  attempts: Attempt[];
  used?: { step: PolicyStep; result: T };
  /** The first attempt that should have served and did not. A step that is not for the case does not count. */
  failed: Attempt | undefined;
}

/** Tries steps in order until one gives a result. */
export function firstThatServes<T>(
  steps: readonly PolicyStep[],
  run: (step: PolicyStep) => T | Unavailable,
): Outcome<T> {
  const attempts: Attempt[] = [];
  // The record starts at the first step that is for the case, unless none is.
  const forOtherCases: Attempt[] = [];
  const failed = (): Attempt | undefined =>
    attempts.find(({ used, cause }) => !used && cause !== 'NOT_APPLICABLE');
  for (const step of steps) {
    const { method } = step;
    const result = tryStep(() => run(step));
    if (!(result instanceof Unavailable))
      return { attempts: [...attempts, { method, used: true }], used: { step, result }, failed: failed() };
    const attempt = { method, used: false, reason: result.message, cause: result.cause };
    (attempts.length === 0 && result.cause === 'NOT_APPLICABLE' ? forOtherCases : attempts).push(attempt);
  }
  return { attempts: attempts.length > 0 ? attempts : forOtherCases, failed: failed() };
}

export function fallbackWarnings({ failed }: Outcome<unknown>): string[] {
  return failed ? [`${failed.method} was passed over: ${failed.reason ?? ''}.`] : [];
}

export function whyNone({ failed, attempts }: Outcome<unknown>): string {
  return (failed ?? attempts[0])?.reason ?? 'the policy lists no step for it';
}
