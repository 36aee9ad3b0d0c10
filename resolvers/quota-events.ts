import { Args, ArgsType, Authorized, Ctx, Resolver, Root, Subscription } from 'type-graphql';
import { Maybe } from '../schema/decorators.js';
import { QuotaEventType } from '../schema/quota.js';
import { present } from '../src/math/collections.js';
import { invalidInput } from '../src/math/refusal.js';
import { requireFund } from '../src/store/queries/funds.js';
import { newestCursor } from '../src/store/queries/publications.js';
import type { QuotaEvent } from '../src/store/quota-feed.js';
import type { Role } from '../src/workflows/tokens.js';
import type { Context } from './context.js';
import { Read } from './decorators.js';
import { checkListSize, Cursors, isWholeNumber } from './paging.js';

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
  const wanted = funds && (await Promise.all(funds.map((code) => requireFund(view, code))));
  context.moveOn();
  return present(context.feed, 'the feed').follow(
    cursor,
    wanted?.map(({ id }) => id),
  );
}

@Resolver()
export class QuotaEventResolver {
  @Read(() => String, "The newest publication's cursor: read it with your query, then subscribe after it.")
  async quotaCursor(@Ctx() context: Context): Promise<string> {
    return EVENT_CURSORS.encode(await newestCursor(await context.view()));
  }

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
