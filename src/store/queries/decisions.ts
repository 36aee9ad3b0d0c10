import type { Day } from '../../calendar/day.js';
import type { Decision } from '../../market/decision.js';
import { Decimal } from '../../math/decimal.js';
import type { DecisionRow } from '../entities/governance.js';
import { byOrdinal, defineQuery, type Numbered } from '../query.js';

/** Of the decision `d`, at the revision in $3. */
export const STATUS_OF_DECISION = `coalesce((SELECT status FROM decision_outcome o
  WHERE o.decision_id = d.id AND o.revision <= $3 ORDER BY o.revision DESC LIMIT 1), 'PROPOSED')`;

export function toDecision({
  id,
  administrator,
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
    administrator,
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

export const decisionsInForce = defineQuery<
  { administrator: string; subject: string; date: Day },
  readonly Decision[]
>(async ({ sql, revision }, keys) => {
  const rows = await sql.rows<Numbered<DecisionRow>>(
    `SELECT w.n, d.* FROM unnest($1::text[], $2::date[], $4::text[]) WITH ORDINALITY AS w (subject, date, administrator, n)
     JOIN decision d ON d.subject = w.subject AND d.administrator = w.administrator AND w.date BETWEEN d.first_day AND d.last_day AND ${STATUS_OF_DECISION} = 'APPROVED'
     ORDER BY d.id`,
    [
      keys.map(({ subject }) => subject),
      keys.map(({ date }) => date),
      revision,
      keys.map(({ administrator }) => administrator),
    ],
  );
  return byOrdinal(keys, rows).map((found) => found.map(toDecision));
});
