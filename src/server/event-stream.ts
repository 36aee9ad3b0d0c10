import { setTimeout as sleep } from 'node:timers/promises';
import { createSourceEventStream, execute, type ExecutionArgs, type ExecutionResult } from 'graphql';
import type { Database } from '../store/database.js';
import type { View } from '../store/view.js';
import { isFault } from './errors.js';

const RETRY_MS = 500;
/** With a database that answers. A fault that outlasts them is not an outage, and is reported with the event. */
const MOST_RETRIES = 3;

/**
 * Like graphql's `subscribe`, but each event runs with a context of its own, and so with fresh loaders. An event that
 * meets an outage waits for its end, rather than reach the client as an error.
 * @param contextFor gives none to end the subscription
 */
export async function subscribeAfresh(
  args: ExecutionArgs,
  database: Database,
  contextFor: (view: View) => Promise<object | undefined>,
): Promise<AsyncIterableIterator<ExecutionResult> | ExecutionResult> {
  const stream = await createSourceEventStream(args);
  if (!(Symbol.asyncIterator in stream)) return stream;
  const events = stream[Symbol.asyncIterator]() as AsyncIterator<{ view: View }, undefined>;
  let hasEnded = false;

  async function nextView(): Promise<View | undefined> {
    while (!hasEnded) {
      await sleep(RETRY_MS);
      const view = await database.view().catch(() => undefined);
      if (view) return view;
    }
    return undefined;
  }

  async function resultOf(event: { view: View }): Promise<ExecutionResult | undefined> {
    let view: View | undefined = event.view;
    for (let retries = 0; view; retries++, view = await nextView()) {
      const contextValue = await contextFor(view).catch(() => null);
      if (contextValue === undefined) break;
      if (contextValue === null) continue;
      const result = await execute({ ...args, rootValue: { ...event, view }, contextValue });
      if (retries >= MOST_RETRIES || !result.errors?.some(isFault)) return result;
    }
    return undefined;
  }

  async function end(): Promise<IteratorReturnResult<undefined>> {
    hasEnded = true;
    await events.return?.();
    return { done: true, value: undefined };
  }

  const results: AsyncIterableIterator<ExecutionResult> = {
    [Symbol.asyncIterator]: () => results,
    async next() {
      const { done, value: event } = await events.next();
      const value = done ? undefined : await resultOf(event);
      return value ? { done: false, value } : end();
    },
    return: end,
  };
  return results;
}
