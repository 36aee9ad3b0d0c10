import type { Day } from '../../calendar/day.js';
import type { Balances } from '../../funds/holdings.js';
import { dataset } from '../../market/snapshot.js';
import { follows, stands } from '../books/booking-row.js';
import type { HoldingsRow } from '../entities/funds.js';
import { toBalances } from '../queries/holdings.js';
import { byOrdinal, defineQuery, type Numbered } from '../query.js';

/** `Holdings` as text, which is many times cheaper to load than decimals. */
export interface PlainStatement {
  date: Day;
  balances: Balances;
  /** Those of its positions, separated by commas, which no code has. */
  instruments: string;
  quantities: string;
  /** One for each position, as stored, or null when none has a lot. */
  lots: readonly unknown[] | null;
}

/** The statement that stands on a day. Undefined when there is none, or the fund's own books follow it. */
export const PLAIN_STATEMENTS = dataset<{ fundId: number; date: Day }, PlainStatement | undefined>(
  'plain statements',
  ({ fundId, date }) => `${fundId} ${date}`,
);

type Row = HoldingsRow & { instruments: string | null; quantities: string | null; lots: unknown[] | null };

export const plainStatements = defineQuery<{ fundId: number; date: Day }, PlainStatement | undefined>(
  async ({ sql, revision }, keys) => {
    const rows = await sql.rows<Numbered<Row>>(
      `SELECT w.n, h.*, p.instruments, p.quantities,
         CASE WHEN p.has_lots THEN (SELECT jsonb_agg(lot ORDER BY ordinal) FROM position WHERE holdings_id = h.id) END AS lots
       FROM unnest($1::bigint[], $2::date[]) WITH ORDINALITY AS w (fund_id, date, n),
       LATERAL (SELECT * FROM holdings WHERE fund_id = w.fund_id AND date <= w.date AND revision <= $3 ORDER BY date DESC, id DESC LIMIT 1) h,
       LATERAL (
         SELECT string_agg(instrument, ',') AS instruments, string_agg(trim_scale(quantity)::text, ',') AS quantities, count(lot) > 0 AS has_lots
         FROM (SELECT instrument, quantity, lot FROM position WHERE holdings_id = h.id ORDER BY ordinal) ordered
       ) p
       WHERE (SELECT b.id FROM booking b WHERE b.fund_id = w.fund_id AND b.date <= w.date AND ${follows('h.date')} AND ${stands('$3')} LIMIT 1) IS NULL`,
      [keys.map(({ fundId }) => fundId), keys.map(({ date }) => date), revision],
    );
    return byOrdinal(keys, rows).map(
      ([row]) =>
        row && {
          date: row.date,
          balances: toBalances(row),
          instruments: row.instruments ?? '',
          quantities: row.quantities ?? '',
          lots: row.lots,
        },
    );
  },
);
