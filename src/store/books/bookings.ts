import type { Day } from '../../calendar/day.js';
import type { Booking, Entry } from '../../funds/books/booking.js';
import { present } from '../../math/collections.js';
import { byOrdinal, defineQuery, inKeyOrder, type Numbered } from '../query.js';
import type { Sql } from '../sql.js';
import { toTaggedJson } from '../tagged-json.js';
import { stands, type BookingRow } from './booking-row.js';
import { toBooking } from './ledger.js';

export interface StoredBooking extends Omit<BookingRow, 'entry'> {
  entry: Booking;
  /** The id of its reversal. */
  reversedBy: number | null;
}

export type NewBooking = Omit<BookingRow, 'id' | 'entry' | 'kind' | 'instrument' | 'revision'> & {
  entry: Entry;
};

type Row = BookingRow & Pick<StoredBooking, 'reversedBy'>;

const toStored = (row: Row): StoredBooking => ({ ...row, entry: toBooking(row) });
const columns = (revision: string): string =>
  `b.*, (SELECT id FROM booking r WHERE r.reverses = b.id AND r.revision <= ${revision}) AS reversed_by`;

export const bookingById = defineQuery<number, StoredBooking | undefined>(async ({ sql, revision }, ids) => {
  const rows = await sql.rows<Row>(
    `SELECT ${columns('$2')} FROM booking b WHERE id = ANY($1) AND revision <= $2`,
    [ids, revision],
  );
  return inKeyOrder(ids, rows.map(toStored), ({ id }) => id);
});

export const bookingByKey = defineQuery<{ fundId: number; key: string }, StoredBooking | undefined>(
  async ({ sql, revision }, keys) => {
    const rows = await sql.rows<Numbered<Row>>(
      `SELECT w.n, ${columns('$3')} FROM unnest($1::bigint[], $2::text[]) WITH ORDINALITY AS w (fund_id, key, n)
       JOIN booking b ON b.fund_id = w.fund_id AND b.request_key = w.key AND b.revision <= $3`,
      [keys.map(({ fundId }) => fundId), keys.map(({ key }) => key), revision],
    );
    return byOrdinal(keys, rows).map(([row]) => row && toStored(row));
  },
);

/** By a fund's id: the terms and registers that stand, by day and then in order of booking. */
export const fundSetup = defineQuery<number, Booking[]>(async ({ sql, revision }, ids) => {
  const rows = await sql.rows<Numbered<BookingRow>>(
    `SELECT w.n, b.id, b.date, b.entry FROM unnest($1::bigint[]) WITH ORDINALITY AS w (fund_id, n)
     JOIN booking b ON b.fund_id = w.fund_id AND b.kind IN ('TERMS', 'REGISTER') AND ${stands('$2')} ORDER BY b.date, b.id`,
    [ids, revision],
  );
  return byOrdinal(ids, rows).map((own) => own.map(toBooking));
});

/** By a fund's id: who has subscribed, and to which subclass. */
export const subscribers = defineQuery<number, { investor: string; subclass: string | null }[]>(
  async ({ sql, revision }, ids) =>
    byOrdinal(
      ids,
      await sql.rows<Numbered<{ investor: string; subclass: string | null }>>(
        `SELECT DISTINCT w.n, entry ->> 'investor' AS investor, entry ->> 'subclass' AS subclass
         FROM unnest($1::bigint[]) WITH ORDINALITY AS w (fund_id, n)
         JOIN booking b ON b.fund_id = w.fund_id AND b.kind = 'SUBSCRIPTION' AND ${stands('$2')}`,
        [ids, revision],
      ),
    ),
);

export interface BookingRange {
  fundId: number;
  from: Day;
  to: Day;
}

const IN_RANGE = 'b.fund_id = w.fund_id AND b.date BETWEEN w.first AND w.last AND b.revision <= $4';
const rangeParameters = (keys: readonly BookingRange[], revision: number): unknown[] => [
  ...(['fundId', 'from', 'to'] as const).map((name) => keys.map((key) => key[name])),
  revision,
];

/** In order of booking, reversals and the reversed included. */
export const bookingsInRange = defineQuery<BookingRange & { after: number; limit: number }, StoredBooking[]>(
  async ({ sql, revision }, keys) => {
    const rows = await sql.rows<Numbered<Row>>(
      `SELECT w.n, found.*
       FROM unnest($1::bigint[], $2::date[], $3::date[], $5::bigint[], $6::integer[]) WITH ORDINALITY AS w (fund_id, first, last, seen, most, n),
       LATERAL (SELECT ${columns('$4')} FROM booking b WHERE ${IN_RANGE} AND b.id > w.seen ORDER BY b.id LIMIT w.most) found
       ORDER BY found.id`,
      [...rangeParameters(keys, revision), keys.map(({ after }) => after), keys.map(({ limit }) => limit)],
    );
    return byOrdinal(keys, rows).map((own) => own.map(toStored));
  },
);

export const countBookings = defineQuery<BookingRange, number>(async ({ sql, revision }, keys) => {
  const rows = await sql.rows<{ count: number }>(
    `SELECT (SELECT count(*) FROM booking b WHERE ${IN_RANGE})
     FROM unnest($1::bigint[], $2::date[], $3::date[]) WITH ORDINALITY AS w (fund_id, first, last, n) ORDER BY n`,
    rangeParameters(keys, revision),
  );
  return rows.map(({ count }) => count);
});

/** Gives them back in the same order, which their ids follow. */
export async function appendBookings(
  sql: Sql,
  bookings: readonly NewBooking[],
  revision: number,
): Promise<StoredBooking[]> {
  const given = bookings.map(({ entry, ...row }) => ({ ...row, entry: toTaggedJson(entry) }));
  const rows = await sql.rows<Row>(
    `WITH added AS (
       INSERT INTO booking (fund_id, date, affects_from, kind, instrument, entry, request_key, request_digest, reverses, revision)
       SELECT g."fundId", g.date, g."affectsFrom", g.entry ->> 'kind', g.entry ->> 'instrument', g.entry, g."requestKey", g."requestDigest", g.reverses, $2
       FROM ROWS FROM (jsonb_to_recordset($1) AS (
         "fundId" bigint, date date, "affectsFrom" date, entry jsonb, "requestKey" text, "requestDigest" text, reverses bigint
       )) WITH ORDINALITY AS g ORDER BY g.ordinality
       RETURNING *
     ) SELECT *, NULL AS reversed_by FROM added ORDER BY id`,
    [JSON.stringify(given), revision],
  );
  return rows.map(toStored);
}

export async function appendBooking(sql: Sql, booking: NewBooking, revision: number): Promise<StoredBooking> {
  return present((await appendBookings(sql, [booking], revision))[0], 'the booking');
}
