import { Int, type ClassType } from 'type-graphql';
import { Always, Maybe, Output } from './decorators.js';

@Output('PageInfo', 'Where a page ends.')
export class PageInfoType {
  @Always(() => Boolean, 'Whether more follow.') hasNextPage!: boolean;
  @Maybe(() => String, 'Pass it as `after` for the next page. Null on an empty page.') endCursor!:
    string | null;
}

export interface Connection<T> {
  nodes: readonly T[];
  /** A function when counting costs a query, so that it runs only if selected. */
  totalCount: number | (() => Promise<number>);
  pageInfo: PageInfoType;
}

export function connectionType(name: string, what: string, node: () => object): ClassType {
  @Output(name, `A page of ${what}.`)
  class ConnectionType {
    @Always(() => [node()], `The ${what} on this page.`) nodes!: unknown[];
    @Always(() => Int, 'How many there are on all pages together.') totalCount!: number;
    @Always(() => PageInfoType, 'How to go on.') pageInfo!: PageInfoType;
  }
  return ConnectionType;
}
