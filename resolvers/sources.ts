import { Ctx, Resolver, Root } from 'type-graphql';
import type { Connection } from '../schema/connection.js';
import { PriceSourceType } from '../schema/market.js';
import { DateScalar } from '../schema/scalars.js';
import { ImportConnection, SourceFeedType } from '../schema/series.js';
import type { Day } from '../src/calendar/day.js';
import { calendarOn } from '../src/market/calendars.js';
import { importById, type Import } from '../src/store/queries/imports.js';
import { allSources, feedsOf, importIdsOf, type PriceSource } from '../src/store/queries/sources.js';
import { marketClock } from '../src/workflows/today.js';
import { isWholeNumber } from '../src/math/parse-decimal.js';
import type { Context } from './context.js';
import { Read, Resolve, Takes } from './decorators.js';
import { revisionOf } from './lookups.js';
import { After, Cursors, First, page } from './paging.js';

const IMPORT_CURSORS = new Cursors('import', isWholeNumber);

@Resolver(() => PriceSourceType)
export class SourceResolver {
  @Read(() => [PriceSourceType], 'The built-in sources, then the institutions that users added.')
  async priceSources(@Ctx() context: Context): Promise<readonly PriceSource[]> {
    return (await context.view()).load(allSources, null);
  }

  @Resolve(
    () => [SourceFeedType],
    'How fresh it is, format by format, freshest first. Empty if nothing has come from it.',
  )
  async feeds(
    @Root() { code }: PriceSource,
    @Ctx() context: Context,
    @Takes('asOf', () => DateScalar, 'The day to hold it against. Default: today in São Paulo.')
    asOf?: Day | null,
  ): Promise<SourceFeedType[]> {
    const view = await context.view();
    const day = asOf ?? marketClock().day;
    const [feeds, calendar] = await Promise.all([
      view.load(feedsOf, code),
      view.evaluate((market) => calendarOn(market, 'NATIONAL', day)),
    ]);
    return feeds.map((feed) => ({
      ...feed,
      lastRecordedAt: async () => (await revisionOf(context, feed)).recordedAt,
      businessDaysBehind: Math.max(calendar.businessDays(feed.lastDate, calendar.preceding(day)), 0),
    }));
  }

  @Resolve(() => ImportConnection, 'The imports that added figures of it, newest first.')
  async imports(
    @Root() { code }: PriceSource,
    @Ctx() context: Context,
    @First() first: number,
    @After() after?: string | null,
  ): Promise<Connection<Import | undefined>> {
    const view = await context.view();
    const before = Number(IMPORT_CURSORS.decode(after) ?? Number.MAX_SAFE_INTEGER);
    return page(
      first,
      async (limit) =>
        view.loadAll(importById, await view.load(importIdsOf, { source: code, before, limit })),
      (found) => IMPORT_CURSORS.encode(found?.id ?? 0),
      async () => (await view.load(feedsOf, code)).reduce((total, { imports }) => total + imports, 0),
    );
  }
}
