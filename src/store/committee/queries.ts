import type { Decision } from '../../market/decision.js';
import { groupBy } from '../../math/collections.js';
import type { DecisionRow } from '../entities/governance.js';
import { STATUS_OF_DECISION, toDecision } from '../queries/decisions.js';
import { defineQuery, inKeyOrder, type Scope } from '../query.js';
import type { AttachmentRow, DecisionStatus, MeetingRow, OutcomeRow, VoteRow } from './entities.js';

export const decisionById = defineQuery<number, (Decision & { revision: number }) | undefined>(
  async ({ sql, revision }, ids) => {
    const rows = await sql.rows<DecisionRow>('SELECT * FROM decision WHERE id = ANY($1) AND revision <= $2', [
      ids,
      revision,
    ]);
    return inKeyOrder(ids, rows, ({ id }) => id).map(
      (row) => row && { ...toDecision(row), revision: row.revision },
    );
  },
);

function byDecision<R extends { decisionId: number }>(ids: readonly number[], rows: readonly R[]): R[][] {
  const groups = groupBy(rows, ({ decisionId }) => decisionId);
  return ids.map((id) => groups.get(id) ?? []);
}

export const votesOn = defineQuery<number, VoteRow[]>(async ({ sql, revision }, ids) =>
  byDecision(
    ids,
    await sql.rows<VoteRow>(
      'SELECT * FROM decision_vote WHERE decision_id = ANY($1) AND revision <= $2 ORDER BY id',
      [ids, revision],
    ),
  ),
);

/** Undefined while it waits for votes. */
export const outcomeOf = defineQuery<number, OutcomeRow | undefined>(async ({ sql, revision }, ids) => {
  const rows = await sql.rows<OutcomeRow>(
    'SELECT * FROM decision_outcome WHERE decision_id = ANY($1) AND revision <= $2 ORDER BY revision',
    [ids, revision],
  );
  return inKeyOrder(ids, rows, ({ decisionId }) => decisionId);
});

export const attachmentsOf = defineQuery<number, AttachmentRow[]>(async ({ sql }, ids) =>
  byDecision(
    ids,
    await sql.rows<AttachmentRow>(
      'SELECT * FROM decision_attachment WHERE decision_id = ANY($1) ORDER BY id',
      [ids],
    ),
  ),
);

/** An administrator's decisions, newest first. */
export async function listDecisions(
  { sql, revision }: Scope,
  administrator: string,
  filter: { status?: DecisionStatus | null; subject?: string | null },
): Promise<Decision[]> {
  const rows = await sql.rows<DecisionRow>(
    `SELECT * FROM decision d WHERE administrator = $1 AND subject = coalesce($2, subject) AND revision <= $3
       AND ($4::text IS NULL OR ${STATUS_OF_DECISION} = $4) ORDER BY id DESC`,
    [administrator, filter.subject ?? null, revision, filter.status ?? null],
  );
  return rows.map(toDecision);
}

/** Newest first. */
export function listMeetings({ sql, revision }: Scope, administrator: string): Promise<MeetingRow[]> {
  return sql.rows<MeetingRow>(
    'SELECT * FROM meeting WHERE administrator = $1 AND revision <= $2 ORDER BY date DESC, id DESC',
    [administrator, revision],
  );
}

/** The private assets in the latest statement or publication of any of an administrator's funds. */
export async function privateAssetsHeld({ sql, revision }: Scope, administrator: string): Promise<string[]> {
  const rows = await sql.rows<{ code: string }>(
    `SELECT DISTINCT held.code FROM fund f, LATERAL (
       SELECT instrument AS code FROM position
       WHERE holdings_id = (SELECT id FROM holdings WHERE fund_id = f.id AND revision <= $2 ORDER BY date DESC, id DESC LIMIT 1)
       UNION
       SELECT instrument FROM published_price
       WHERE id = ANY ((SELECT price_ids FROM publication WHERE fund_id = f.id AND revision <= $2 ORDER BY date DESC, version DESC LIMIT 1)::bigint[])
     ) held
     WHERE f.administrator = $1 AND held.code IN (SELECT code FROM instrument WHERE terms ->> 'family' = 'PRIVATE_ASSET')
     ORDER BY 1`,
    [administrator, revision],
  );
  return rows.map(({ code }) => code);
}
