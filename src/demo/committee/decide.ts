import { listDecisions } from '../../store/committee/queries.js';
import type { Database } from '../../store/database.js';
import { DEFAULT_ADMINISTRATOR } from '../../policy/administrator.js';
import { proposeDecision, voteOnDecision, type Proposal } from '../../workflows/committee/decisions.js';
import { DEMO_AUTHOR } from '../part.js';

export const DEMO_APPROVER = 'demo approver';

/** Proposes a decision unless an earlier, cut-off load did. */
export async function proposeOnce(database: Database, proposal: Proposal): Promise<number> {
  const earlier = await listDecisions(await database.view(), DEFAULT_ADMINISTRATOR, {});
  const same = earlier.find(
    ({ kind, subject, from, term }) =>
      kind === proposal.kind &&
      subject === proposal.subject?.toUpperCase() &&
      from === proposal.from &&
      term === (proposal.term ?? null),
  );
  return (same ?? (await proposeDecision(database, DEMO_AUTHOR, proposal))).id;
}

export async function decide(database: Database, proposal: Proposal): Promise<number> {
  const id = await proposeOnce(database, proposal);
  await voteOnDecision(database, DEMO_APPROVER, { id, approves: true });
  return id;
}
