import type { Day } from '../../calendar/day.js';
import type { Booking, Entry } from '../../funds/books/booking.js';
import { CORPORATE_EVENTS } from '../../market/corporate-events.js';
import type { Ledger, LedgerKey, PublishedQuotas } from '../../funds/books/ledger.js';
import type { BookState } from '../../funds/books/state.js';
import { DEFAULT_STATUSES } from '../../market/issuers/defaults.js';
import { Decimal } from '../../math/decimal.js';
import { defineQuery } from '../query.js';
import { fromTaggedJson } from '../tagged-json.js';
import { stands, type BookingRow } from './booking-row.js';

export function toBooking({ id, date, entry }: Pick<BookingRow, 'id' | 'date' | 'entry'>): Booking {
  return { ...(fromTaggedJson(entry) as Entry), id, date };
}

interface Row {
  checkpoint: unknown;
  bookings: Pick<BookingRow, 'id' | 'date' | 'entry'>[] | null;
  published: { date: Day; quota: string; subclasses: unknown }[] | null;
}

// A publication is overtaken by whatever was recorded after it for its own day or an earlier one: a statement, a
// booking, another publication, or an event or default of something that the fund has held. A default reaches back to
// the payment that was missed.
const STILL_HOLDS = `
  NOT EXISTS (SELECT FROM holdings h WHERE h.fund_id = p.fund_id AND h.date = w.opened AND h.revision > p.input_revision AND h.revision <= $5)
  AND NOT EXISTS (SELECT FROM booking b WHERE b.fund_id = p.fund_id AND b.revision > p.input_revision AND b.revision <= $5 AND b.affects_from <= p.date)
  AND NOT EXISTS (
    SELECT FROM publication q WHERE q.fund_id = p.fund_id AND q.book_state IS NOT NULL
      AND q.revision > p.revision AND q.revision <= $5 AND q.date <= p.date)
  AND NOT EXISTS (
    SELECT FROM (
      SELECT instrument FROM booking WHERE fund_id = p.fund_id
      UNION SELECT instrument FROM position JOIN holdings h ON h.id = holdings_id WHERE h.fund_id = w.fund_id AND h.date = w.opened
    ) held
    JOIN reference_fact e ON e.kind = ANY($6) AND e.key = held.instrument AND e.effective_from > w.opened
      AND least(e.effective_from, (e.body ->> 'overdueSince')::date) <= p.date
    WHERE e.revision > p.input_revision AND e.revision <= $5)`;

export const ledgers = defineQuery<LedgerKey, Ledger>(async ({ sql, revision }, keys) => {
  const rows = await sql.rows<Row>(
    `SELECT c.book_state AS checkpoint,
       (SELECT jsonb_agg(jsonb_build_object('id', id, 'date', date, 'entry', entry) ORDER BY date, id) FROM (
          SELECT * FROM booking WHERE fund_id = w.fund_id AND date BETWEEN s.first AND greatest(w.last, w.opened)
          UNION ALL SELECT * FROM booking WHERE fund_id = w.fund_id AND kind = 'TERMS' AND date < s.first
        ) b WHERE ${stands('$5')}) AS bookings,
       (SELECT jsonb_agg(q) FROM (
          SELECT DISTINCT ON (date) date, quota::text, book_day -> 'subclasses' AS subclasses FROM publication
          WHERE fund_id = w.fund_id AND date >= s.first AND date < w.before AND revision <= $5 ORDER BY date, version DESC
        ) q) AS published
     FROM unnest($1::bigint[], $2::date[], $3::date[], $4::date[]) WITH ORDINALITY AS w (fund_id, opened, before, last, n)
     LEFT JOIN LATERAL (
       SELECT date, book_state FROM publication p
       WHERE fund_id = w.fund_id AND date >= w.opened AND date < w.before AND revision <= $5
         AND book_state IS NOT NULL AND holdings_date = w.opened AND ${STILL_HOLDS}
       ORDER BY date DESC, version DESC LIMIT 1
     ) c ON true,
     LATERAL (SELECT coalesce(c.date, w.opened) AS first) s
     ORDER BY w.n`,
    [
      keys.map(({ fundId }) => fundId),
      keys.map(({ opened }) => opened),
      keys.map(({ from }) => from),
      keys.map(({ to }) => to),
      revision,
      [CORPORATE_EVENTS.kind, DEFAULT_STATUSES.kind],
    ],
  );
  return rows.map(({ checkpoint, bookings, published }) => ({
    checkpoint: checkpoint ? (fromTaggedJson(checkpoint) as BookState) : undefined,
    bookings: (bookings ?? []).map(toBooking),
    published: (published ?? []).map(({ date, quota, subclasses }) => ({
      date,
      quota: new Decimal(quota),
      subclasses: fromTaggedJson(subclasses ?? []) as PublishedQuotas['subclasses'],
    })),
  }));
});
