import { parseText } from '../../instruments/identifiers.js';
import type { Decision } from '../../market/decision.js';
import type { Snapshot } from '../../market/snapshot.js';
import { present } from '../../math/collections.js';
import { invalidInput, notFound, Refusal } from '../../math/refusal.js';
import { DEFAULT_ADMINISTRATOR, requireAdministrator } from '../../policy/administrator.js';
import { COMMITTEES, isSamePerson, tally, type Member } from '../../policy/committee.js';
import type { CommitteeRules } from '../../policy/committee-rules.js';
import { governanceOn } from '../../policy/policies.js';
import { priceOf } from '../../policy/waterfall.js';
import { AttachmentRow, OutcomeRow, VoteRow } from '../../store/committee/entities.js';
import { decisionById, outcomeOf, votesOn } from '../../store/committee/queries.js';
import type { Database, Writer } from '../../store/database.js';
import type { DecisionRow } from '../../store/entities/governance.js';
import { toDecision } from '../../store/queries/decisions.js';
import { storeRawFile } from '../../store/queries/imports.js';
import type { HashedFile } from '../spool.js';
import { marketClock } from '../today.js';
import { checkedTerms, type ProposedTerms } from './decision-terms.js';

const MOST_ATTACHMENTS = 20;

export interface Proposal extends ProposedTerms {
  administrator?: string | null | undefined;
  attachments?: readonly HashedFile[] | undefined;
}

/** Records a proposal. It acts on nothing until it is approved. */
export async function proposeDecision(
  database: Database,
  author: string,
  proposal: Proposal,
): Promise<Decision> {
  const files = (proposal.attachments ?? []).map((file) => ({
    ...file,
    name: parseText(file.name, "attachment's name"),
  }));
  if (files.length > MOST_ATTACHMENTS)
    throw invalidInput(`a decision may have up to ${MOST_ATTACHMENTS} attachments`);
  return database.write(author, async (writer) => {
    const { administrator, kind, subject, value, text, term, from, to, reason } = await writer.view.evaluate(
      (market) => ({
        administrator: requireAdministrator(market, proposal.administrator ?? DEFAULT_ADMINISTRATOR).code,
        ...checkedTerms(market, proposal),
      }),
    );
    const revision = writer.record('propose decision', { administrator, kind, subject, value, reason });
    const [row] = await writer.sql.rows<DecisionRow>(
      `INSERT INTO decision (administrator, kind, subject, value, text, term, first_day, last_day, reason, author, revision)
       VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11) RETURNING *`,
      [administrator, kind, subject, value?.toFixed(), text, term, from, to, reason, author, revision],
    );
    const decision = toDecision(present(row, 'the decision'));
    for (const file of files) {
      await storeRawFile(writer.sql, file.sha256, file);
      await writer.sql.insert(AttachmentRow, {
        decisionId: decision.id,
        name: file.name,
        sha256: file.sha256,
        size: file.size,
      });
    }
    return decision;
  });
}

async function requireDecision({ view }: Writer, id: number): Promise<Decision> {
  const decision = await view.load(decisionById, id);
  if (!decision) throw notFound(`there is no decision ${id}`);
  return decision;
}

/** Whether it is a new price close enough to the one that it would replace. */
function isSmallRemark(
  market: Snapshot,
  { administrator, kind, subject, value, from }: Decision,
  limit: number | undefined,
): boolean {
  if (limit === undefined || kind !== 'PRICE' || !value) return false;
  const standing = priceOf(market, subject, {
    ...governanceOn(market, from, administrator),
    date: from,
    basis: 'CLOSING',
  });
  // Small steps from one decided price to the next would add up to any move.
  if (!standing.priced || standing.method === 'committee-price') return false;
  return value.minus(standing.value).abs().times(100).lte(standing.value.abs().times(limit));
}

/** Today's rules hold, so that backdating a decision cannot reach for laxer ones. */
function procedureFor(
  market: Snapshot,
  decision: Decision,
): { rules: CommitteeRules; members: readonly Member[]; isDelegated: boolean } {
  const { committee: rules } = governanceOn(market, marketClock().day, decision.administrator).policy;
  const members = COMMITTEES.on(market, decision.administrator)?.body.members ?? [];
  const isDelegated = isSmallRemark(market, decision, rules.delegatedLimit);
  return { rules: isDelegated ? { ...rules, rule: 'one-approver' } : rules, members, isDelegated };
}

export interface VoteInput {
  id: number;
  approves: boolean;
  comment?: string | null | undefined;
}

/** Casts one vote, and settles the decision if the policy's rule is now met. Repeating a vote changes nothing. */
export async function voteOnDecision(
  database: Database,
  voter: string,
  { id, approves, ...input }: VoteInput,
): Promise<Decision> {
  const comment = input.comment == null ? null : parseText(input.comment, 'comment');
  return database.write(voter, async (writer) => {
    const decision = await requireDecision(writer, id);
    if (isSamePerson(voter, decision.author))
      throw new Refusal('CONFLICT', `${voter} proposed decision ${id}, so someone else must vote on it`);
    const [votes, settled] = await Promise.all([
      writer.view.load(votesOn, id),
      writer.view.load(outcomeOf, id),
    ]);
    const earlier = votes.find((vote) => isSamePerson(vote.voter, voter));
    if (earlier?.approves === approves) return decision;
    if (settled || earlier)
      throw new Refusal(
        'CONFLICT',
        settled
          ? `decision ${id} is already ${settled.status.toLowerCase()}`
          : `${voter} has already voted on decision ${id}`,
      );

    const { rules, members, isDelegated } = await writer.view.evaluate((market) =>
      procedureFor(market, decision),
    );
    if (members.length === 0 && rules.rule !== 'one-approver') {
      throw new Refusal(
        'CONFLICT',
        `the policy of ${decision.administrator} decides by ${rules.rule}: record its committee's members first`,
      );
    }
    if (members.length > 0 && !members.some(({ name }) => isSamePerson(name, voter))) {
      throw new Refusal('CONFLICT', `${voter} is not on the committee of ${decision.administrator}`);
    }
    const outcome = tally(
      rules,
      members.filter(({ name }) => !isSamePerson(name, decision.author)),
      [...votes, { voter, approves }],
    );
    const revision = writer.record('vote on decision', { decision: id, approves, outcome: outcome?.status });
    await writer.sql.insert(VoteRow, { decisionId: id, voter, approves, comment, revision });
    if (outcome) {
      const explanation = isDelegated
        ? `${outcome.explanation}, within the delegated limit`
        : outcome.explanation;
      await writer.sql.insert(OutcomeRow, { decisionId: id, revision, status: outcome.status, explanation });
    }
    return decision;
  });
}

/** Takes a proposal or an approved decision out of use. What was published under it stays as it is. */
export async function revokeDecision(
  database: Database,
  author: string,
  id: number,
  why: string,
): Promise<Decision> {
  const reason = parseText(why, 'reason');
  return database.write(author, async (writer) => {
    const decision = await requireDecision(writer, id);
    const status = (await writer.view.load(outcomeOf, id))?.status;
    if (status === 'REVOKED') return decision;
    if (status === 'REJECTED') throw new Refusal('CONFLICT', `decision ${id} was rejected, and never acted`);
    const revision = writer.record('revoke decision', { decision: id, reason });
    await writer.sql.insert(OutcomeRow, {
      decisionId: id,
      revision,
      status: 'REVOKED',
      explanation: `revoked by ${author}: ${reason}`,
    });
    return decision;
  });
}
