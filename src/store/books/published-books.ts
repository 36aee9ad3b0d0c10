import type { BookDay } from '../../funds/books/day.js';
import type { PublishedBooks } from '../../funds/books/ledger.js';
import type { BookState } from '../../funds/books/state.js';
import type { PublicationRow } from '../entities/publications.js';
import { defineQuery, inKeyOrder, type Query } from '../query.js';
import { fromTaggedJson, toTaggedJson } from '../tagged-json.js';

export type BookColumns = Pick<PublicationRow, 'bookDay' | 'bookState'>;

/** Both are null for a fund whose holdings are only stated. */
export function toBookColumns(books: PublishedBooks | undefined): BookColumns {
  return {
    bookDay: books ? toTaggedJson(books.day) : null,
    bookState: books ? toTaggedJson(books.struck) : null,
  };
}

function storedIn<V>(column: 'book_day' | 'book_state'): Query<number, V | undefined> {
  return defineQuery(async ({ sql }, ids) => {
    const rows = await sql.rows<{ id: number; json: unknown }>(
      `SELECT id, ${column} AS json FROM publication WHERE id = ANY($1) AND ${column} IS NOT NULL`,
      [ids],
    );
    return inKeyOrder(ids, rows, ({ id }) => id).map((row) => row && (fromTaggedJson(row.json) as V));
  });
}

/** By a publication's id. Undefined for a fund whose holdings were only stated. */
export const publishedBookDay = storedIn<BookDay>('book_day');
export const publishedBookState = storedIn<BookState>('book_state');
