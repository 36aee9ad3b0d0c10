import type { Day } from '../../calendar/day.js';
import type { Decision } from '../../market/decision.js';
import { Decimal } from '../../math/decimal.js';
import type { DecisionRow } from '../entities/governance.js';
import { byOrdinal, defineQuery, type Numbered } from '../query.js';

export function toDecision({
  id,
  kind,
  subject,
  value,
  text,
  term,
  firstDay,
  lastDay,
  reason,
  author,
}: DecisionRow): Decision {
  return {
    id,
    kind,
    subject,
    value: value === null ? null : new Decimal(value),
    text,
    term,
    from: firstDay,
    to: lastDay,
    reason,
    author,
  };
}

export const decisionsInForce = defineQuery<{ subject: string; date: Day }, readonly Decision[]>(
  async ({ sql, revision }, keys) => {
    const rows = await sql.rows<Numbered<DecisionRow>>(
      `SELECT w.n, d.* FROM unnest($1::text[], $2::date[]) WITH ORDINALITY AS w (subject, date, n)
     JOIN decision d ON d.subject = w.subject AND w.date BETWEEN d.first_day AND d.last_day AND d.revision <= $3
     ORDER BY d.id`,
      [keys.map(({ subject }) => subject), keys.map(({ date }) => date), revision],
    );
    return byOrdinal(keys, rows).map((found) => found.map(toDecision));
  },
);
