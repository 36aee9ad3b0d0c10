import { Resolver, Root } from 'type-graphql';
import { BookDayType, InvestorBalanceConnection } from '../../schema/books/day.js';
import type { Connection } from '../../schema/connection.js';
import { investorBalances, type InvestorBalance } from '../../src/funds/books/investors.js';
import { Resolve } from '../decorators.js';
import { After, First, pageOf } from '../paging.js';

@Resolver(() => BookDayType)
export class BookDayResolver {
  @Resolve(
    () => InvestorBalanceConnection,
    "Each investor's quotas, by subclass and code. Empty on a day without a quota.",
  )
  async balances(
    @Root() day: BookDayType,
    @First() first: number,
    @After() after?: string | null,
  ): Promise<Connection<InvestorBalance>> {
    const books = await day.whole();
    return pageOf(books ? investorBalances(books) : [], first, after);
  }
}
