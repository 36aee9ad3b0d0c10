import { setTimeout as sleep } from 'node:timers/promises';
import { Args, ArgsType, Authorized, Ctx, Resolver, Root, Subscription } from 'type-graphql';
import { Maybe } from '../schema/decorators.js';
import { QuotaEventType } from '../schema/quota.js';
import { present } from '../src/math/collections.js';
import { invalidInput } from '../src/math/refusal.js';
import { fundById } from '../src/store/queries/funds.js';
import { newestCursor } from '../src/store/queries/publications.js';
import type { QuotaEvent } from '../src/store/quota-feed.js';
import type { Role } from '../src/workflows/tokens.js';
import { isWholeNumber } from '../src/math/parse-decimal.js';
import type { Access } from './access/access.js';
import type { Context } from './context.js';
import { OpenTo, Read } from './decorators.js';
import { checkListSize, Cursors } from './paging.js';

const RETRY_MS = 500;
const EVENT_CURSORS = new Cursors('event', isWholeNumber);

@ArgsType()
class QuotaPublishedArgs {
  @Maybe(() => [String], 'Codes or CNPJs. Default: every fund.') funds?: string[] | null;
  @Maybe(() => String, 'The cursor of the last event handled, or `quotaCursor`.') after?: string | null;
}

async function follow(
  context: Context,
  { funds, after }: QuotaPublishedArgs,
): Promise<AsyncIterable<QuotaEvent>> {
  checkListSize(funds ?? [], 'funds');
  const view = await context.view();
  const newest = await newestCursor(view);
  const cursor = Number(EVENT_CURSORS.decode(after) ?? newest);
  // Waiting for the ledger to get that far would skip publications without a word.
  if (cursor > newest)
    throw invalidInput(
      'the cursor is past the newest publication: it is from another database, or from before a restore',
    );
  const { access } = context;
  const wanted = funds && (await Promise.all(funds.map((code) => access.requireFund(code))));
  context.moveOn();
  const events = present(context.feed, 'the feed').follow(
    cursor,
    wanted?.map(({ id }) => id),
  );
  return access.isUnscoped ? events : inScope(events, access);
}

/** Looks at each event's own view, since an administrator may gain funds while it listens. */
function inScope(source: AsyncIterable<QuotaEvent>, access: Access): AsyncIterableIterator<QuotaEvent> {
  const events = source[Symbol.asyncIterator]();
  let hasEnded = false;
  const filtered: AsyncIterableIterator<QuotaEvent> = {
    [Symbol.asyncIterator]: () => filtered,
    async next() {
      for (;;) {
        const next = await events.next();
        if (next.done) return next;
        const { view, publication } = next.value;
        let fund = await view.load(fundById, publication.fundId).catch(() => undefined);
        // Funds are never removed, so only an outage hides one.
        while (!fund && !hasEnded) {
          await sleep(RETRY_MS);
          [fund] = await fundById(view, [publication.fundId]).catch(() => []);
        }
        if (fund && access.seesFund(fund)) return next;
      }
    },
    async return() {
      hasEnded = true;
      await events.return?.();
      return { done: true, value: undefined };
    },
  };
  return filtered;
}

@Resolver()
export class QuotaEventResolver {
  @OpenTo('any')
  @Read(() => String, "The newest publication's cursor: read it with your query, then subscribe after it.")
  async quotaCursor(@Ctx() context: Context): Promise<string> {
    return EVENT_CURSORS.encode(await newestCursor(await context.view()));
  }

  @OpenTo('any')
  @Authorized<Role>('read')
  @Subscription(() => QuotaEventType, {
    description: 'Every publication after the cursor, in order, once. Without a cursor: from now on.',
    subscribe: ({ context, args }) => follow(context as Context, args as QuotaPublishedArgs),
  })
  quotaPublished(
    @Root() { publication }: QuotaEvent,
    @Args(() => QuotaPublishedArgs) _args: QuotaPublishedArgs,
  ): QuotaEventType {
    return { cursor: EVENT_CURSORS.encode(publication.id), quota: publication };
  }
}
