import type { Day } from '../../calendar/day.js';
import type { DecidedSubject } from '../../market/decision.js';
import type { IssuedPaper, Purchase } from '../../market/issuers/datasets.js';
import { Decimal } from '../../math/decimal.js';
import { stands } from '../books/booking-row.js';
import { byOrdinal, defineQuery, type Numbered } from '../query.js';

export const issuedPapers = defineQuery<null, readonly IssuedPaper[]>(async ({ sql, revision }, keys) => {
  const rows = await sql.rows<IssuedPaper>(
    `SELECT DISTINCT code, terms ->> 'issuer' AS issuer FROM instrument
     WHERE terms ->> 'issuer' IS NOT NULL AND revision <= $1 ORDER BY 1, 2`,
    [revision],
  );
  return keys.map(() => rows);
});

export const decidedSubjects = defineQuery<Day, readonly DecidedSubject[]>(
  async ({ sql, revision }, dates) => {
    const rows = await sql.rows<Numbered<DecidedSubject>>(
      `SELECT DISTINCT w.n, d.kind, d.subject FROM unnest($1::date[]) WITH ORDINALITY AS w (date, n)
     JOIN decision d ON w.date BETWEEN d.first_day AND d.last_day AND d.revision <= $2
     ORDER BY d.subject, d.kind`,
      [dates, revision],
    );
    return byOrdinal(dates, rows);
  },
);

export const lastPurchases = defineQuery<
  { administrator: string; code: string; to: Day },
  Purchase | undefined
>(async ({ sql, revision }, keys) => {
  const rows = await sql.rows<Numbered<{ date: Day; price: string }>>(
    `SELECT w.n, c.date, c.price
     FROM unnest($1::text[], $2::date[], $4::text[]) WITH ORDINALITY AS w (code, date, administrator, n),
     LATERAL (
       SELECT (p.lot ->> 'purchaseDate')::date AS date, p.lot #>> '{purchasePrice,$decimal}' AS price, h.revision, h.id, p.ordinal
       FROM position p
       JOIN holdings h ON h.id = p.holdings_id AND h.date <= w.date AND h.revision <= $3
       JOIN fund f ON f.id = h.fund_id AND f.administrator = w.administrator
       WHERE p.instrument = w.code AND p.lot IS NOT NULL AND p.quantity > 0 AND NOT EXISTS (
         SELECT FROM holdings later
         WHERE later.fund_id = h.fund_id AND later.date = h.date AND later.id > h.id AND later.revision <= $3)
       UNION ALL
       SELECT b.date, b.entry #>> '{price,$decimal}', b.revision, b.id, 0
       FROM booking b JOIN fund f ON f.id = b.fund_id AND f.administrator = w.administrator
       WHERE b.instrument = w.code AND b.kind = 'TRADE' AND b.date <= w.date AND ${stands('$3')}
         AND (b.entry #>> '{quantity,$decimal}')::numeric > 0
       ORDER BY 1 DESC, 3 DESC, 4 DESC, 5 DESC LIMIT 1
     ) c`,
    [
      keys.map(({ code }) => code),
      keys.map(({ to }) => to),
      revision,
      keys.map(({ administrator }) => administrator),
    ],
  );
  return byOrdinal(keys, rows).map(([row]) => row && { date: row.date, price: new Decimal(row.price) });
});
