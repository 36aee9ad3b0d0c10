import type { Snapshot } from '../src/market/snapshot.js';
import { attempt, Unavailable } from '../src/market/unavailable.js';
import { invalidInput, Problems } from '../src/math/refusal.js';
import type { Context } from './context.js';
import { checkListSize } from './paging.js';

/** A calculator's results in order, or one error that names every input that has none. */
export async function calculateEach<I, R>(
  context: Context,
  inputs: readonly I[],
  calculate: (market: Snapshot, input: I) => R,
): Promise<R[]> {
  checkListSize(inputs, 'inputs');
  return (await context.view()).evaluate((market) => {
    const problems = new Problems();
    const results = market.map([...inputs.entries()], ([index, input]) =>
      problems.check(`input ${index + 1}`, () => {
        const result = attempt(() => calculate(market, input));
        if (result instanceof Unavailable) throw invalidInput(result.message);
        return result;
      }),
    );
    problems.throwIfAny();
    return results as R[];
  });
}
