import { Int } from 'type-graphql';
import type { Connection } from '../schema/connection.js';
import { invalidInput, quoted } from '../src/math/refusal.js';
import { isWholeNumber } from '../src/math/parse-decimal.js';
import { Needs, Takes } from './decorators.js';

export const MAX_PAGE = 10_000;
export const MAX_LIST = 50_000;

export const First = (): ParameterDecorator =>
  Needs('first', () => Int, `How many to give, up to ${MAX_PAGE}.`, 100);
export const After = (): ParameterDecorator =>
  Takes('after', () => String, 'The `endCursor` of the page before.');

export function checkListSize(items: readonly unknown[], name: string): void {
  if (items.length > MAX_LIST)
    throw invalidInput(`${name} may have up to ${MAX_LIST} entries, got ${items.length}`);
}

/** Turns a position in one kind of list into an opaque cursor, and back. */
export class Cursors {
  constructor(
    private readonly kind: string,
    private readonly isValid: (position: string) => boolean = () => true,
  ) {}

  encode(position: string | number): string {
    return Buffer.from(`${this.kind}:${position}`).toString('base64url');
  }

  decode(cursor: string | null | undefined): string | undefined {
    if (cursor == null) return undefined;
    const position = Buffer.from(cursor, 'base64url')
      .toString()
      .slice(this.kind.length + 1);
    if (this.encode(position) === cursor && this.isValid(position)) return position;
    throw invalidInput(`${quoted(cursor)} is not a cursor of this list`);
  }
}

/**
 * One page of a list that is read from the database.
 * @param fetch gets up to `limit` items, which is one more than the page, to learn whether more follow
 */
export async function page<T>(
  first: number,
  fetch: (limit: number) => Promise<readonly T[]> | readonly T[],
  cursorOf: (item: T, index: number) => string,
  totalCount: Connection<T>['totalCount'],
): Promise<Connection<T>> {
  if (first < 0 || first > MAX_PAGE) throw invalidInput(`first must be from 0 to ${MAX_PAGE}, got ${first}`);
  const items = await fetch(first + 1);
  const nodes = items.slice(0, first);
  const last = nodes.at(-1);
  return {
    nodes,
    totalCount,
    pageInfo: {
      hasNextPage: items.length > first,
      endCursor: last === undefined ? null : cursorOf(last, nodes.length - 1),
    },
  };
}

const OFFSETS = new Cursors('offset', isWholeNumber);

/** One page of a list that is already in memory. */
export function pageOf<T>(
  items: readonly T[],
  first: number,
  after: string | null | undefined,
): Promise<Connection<T>> {
  const start = Number(OFFSETS.decode(after) ?? 0);
  return page(
    first,
    (limit) => items.slice(start, start + limit),
    (_, index) => OFFSETS.encode(start + index + 1),
    items.length,
  );
}
