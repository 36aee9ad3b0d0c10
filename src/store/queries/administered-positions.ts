import type { Day } from '../../calendar/day.js';
import type { PositionChange } from '../../market/administered-positions.js';
import { groupBy } from '../../math/collections.js';
import { Decimal } from '../../math/decimal.js';
import { stands } from '../books/booking-row.js';
import { byOrdinal, defineQuery, type Numbered } from '../query.js';

export const administeredPositions = defineQuery<
  { administrator: string; date: Day },
  ReadonlyMap<string, readonly PositionChange[]>
>(async ({ sql, revision }, keys) => {
  const rows = await sql.rows<Numbered<{ instrument: string; date: Day; quantity: string }>>(
    `SELECT w.n, c.instrument, c.date, sum(c.quantity) AS quantity
     FROM unnest($1::text[], $2::date[]) WITH ORDINALITY AS w (administrator, date, n)
     JOIN fund f ON f.administrator = w.administrator,
     LATERAL (SELECT id, date FROM holdings WHERE fund_id = f.id AND date <= w.date AND revision <= $3 ORDER BY date DESC, id DESC LIMIT 1) h,
     LATERAL (
       SELECT instrument, h.date, quantity FROM position WHERE holdings_id = h.id
       UNION ALL
       SELECT b.instrument, b.date, (b.entry #>> '{quantity,$decimal}')::numeric FROM booking b
       WHERE b.fund_id = f.id AND b.kind = 'TRADE' AND b.date > h.date AND b.date <= w.date AND ${stands('$3')}
     ) c
     GROUP BY 1, 2, 3`,
    [keys.map(({ administrator }) => administrator), keys.map(({ date }) => date), revision],
  );
  return byOrdinal(keys, rows).map((own) =>
    groupBy(
      own.map(({ instrument, date, quantity }) => ({ instrument, date, quantity: new Decimal(quantity) })),
      ({ instrument }) => instrument,
    ),
  );
});
