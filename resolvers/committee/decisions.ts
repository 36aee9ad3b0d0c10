import { Ctx, ID, Resolver, Root } from 'type-graphql';
import { VoteType } from '../../schema/committee/committee.js';
import type { Connection } from '../../schema/connection.js';
import {
  DecisionConnection,
  DecisionInput,
  DecisionResult,
  DecisionStatusEnum,
  DecisionType,
  RevokeDecisionInput,
  VoteInput,
} from '../../schema/decision.js';
import { FileType } from '../../schema/file.js';
import { DateTimeScalar } from '../../schema/scalars.js';
import { readWhole } from '../../src/formats/input/input-file.js';
import { normalizeCode } from '../../src/instruments/identifiers.js';
import type { Decision } from '../../src/market/decision.js';
import { present } from '../../src/math/collections.js';
import { notFound, quoted } from '../../src/math/refusal.js';
import type { DecisionStatus } from '../../src/store/committee/entities.js';
import {
  attachmentsOf,
  decisionById,
  listDecisions,
  outcomeOf,
  votesOn,
} from '../../src/store/committee/queries.js';
import { rawFile } from '../../src/store/queries/imports.js';
import { proposeDecision, revokeDecision, voteOnDecision } from '../../src/workflows/committee/decisions.js';
import { hashedBytes } from '../../src/workflows/spool.js';
import { isWholeNumber } from '../../src/math/parse-decimal.js';
import type { Context } from '../context.js';
import { AdministratorCode, Needs, OpenTo, Read, Resolve, Takes, Write } from '../decorators.js';
import { decodeBase64 } from '../imports.js';
import { revisionOf } from '../lookups.js';
import { After, First, pageOf } from '../paging.js';

async function findDecision(context: Context, id: string): Promise<Decision | undefined> {
  const decision = isWholeNumber(id)
    ? await (await context.view()).load(decisionById, Number(id))
    : undefined;
  return decision && context.access.coversAdministrator(decision.administrator) ? decision : undefined;
}

export async function decisionId(context: Context, id: string): Promise<number> {
  const decision = await findDecision(context, id);
  if (!decision) throw notFound(`there is no decision ${quoted(id)}`);
  return decision.id;
}

@Resolver(() => DecisionType)
export class DecisionResolver {
  @OpenTo('administrator')
  @Read(() => DecisionType, 'By its id.', { nullable: true })
  decision(
    @Ctx() context: Context,
    @Needs('id', () => ID, 'Its number.') id: string,
  ): Promise<Decision | undefined> {
    return findDecision(context, id);
  }

  @Read(() => DecisionConnection, "An administrator's decisions, newest first.")
  async decisions(
    @Ctx() context: Context,
    @AdministratorCode() administrator: string | null | undefined,
    @Takes('status', () => DecisionStatusEnum, 'Only those that stand so.')
    status: DecisionStatus | null | undefined,
    @Takes('subject', () => String, 'Only those about this.') subject: string | null | undefined,
    @First() first: number,
    @After() after?: string | null,
  ): Promise<Connection<Decision>> {
    const code = await context.access.wholeAdministrator(administrator);
    return pageOf(
      await listDecisions(await context.view(), code, { status, subject: subject && normalizeCode(subject) }),
      first,
      after,
    );
  }

  @Write(
    'price',
    () => DecisionResult,
    'Proposes a decision. It acts only once someone else has approved it.',
  )
  proposeDecision(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => DecisionInput, 'The proposal.') input: DecisionInput,
  ): Promise<Decision> {
    const attachments = input.attachments?.map(({ name, contentBase64 }) =>
      hashedBytes(name, decodeBase64(contentBase64)),
    );
    return proposeDecision(database, caller.name, { ...input, attachments });
  }

  @OpenTo('administrator')
  @Write(
    'approve',
    () => DecisionResult,
    "Votes on a proposal, and settles it once the policy's rule is met. Its author cannot vote.",
  )
  async voteOnDecision(
    @Ctx() context: Context,
    @Needs('input', () => VoteInput, 'The vote.') input: VoteInput,
  ): Promise<Decision> {
    return voteOnDecision(context.database, context.caller.name, {
      ...input,
      id: await decisionId(context, input.decision),
    });
  }

  @OpenTo('administrator')
  @Write(
    'approve',
    () => DecisionResult,
    'Takes a decision out of use, for all its days. Published quotas stay until restated.',
  )
  async revokeDecision(
    @Ctx() context: Context,
    @Needs('input', () => RevokeDecisionInput, 'Which, and why.') input: RevokeDecisionInput,
  ): Promise<Decision> {
    return revokeDecision(
      context.database,
      context.caller.name,
      await decisionId(context, input.decision),
      input.reason,
    );
  }

  @Resolve(() => DecisionStatusEnum, 'Where it stands now.')
  async status(@Root() { id }: Decision, @Ctx() context: Context): Promise<DecisionStatus> {
    return (await (await context.view()).load(outcomeOf, id))?.status ?? 'PROPOSED';
  }

  @Resolve(() => String, 'How it came to stand so, such as "by majority: 2 for and 1 against, of 3".', {
    nullable: true,
  })
  async outcome(@Root() { id }: Decision, @Ctx() context: Context): Promise<string | undefined> {
    return (await (await context.view()).load(outcomeOf, id))?.explanation;
  }

  @Resolve(() => DateTimeScalar, 'When it was proposed.')
  async proposedAt(@Root() { id }: Decision, @Ctx() context: Context): Promise<Date> {
    return (
      await revisionOf(context, present(await (await context.view()).load(decisionById, id), 'the decision'))
    ).recordedAt;
  }

  @OpenTo('administrator')
  @Resolve(() => [VoteType], 'In the order they were cast.')
  async votes(@Root() { id }: Decision, @Ctx() context: Context): Promise<VoteType[]> {
    const votes = await (await context.view()).load(votesOn, id);
    return votes.map((vote) => ({
      ...vote,
      castAt: async () => (await revisionOf(context, vote)).recordedAt,
    }));
  }

  @OpenTo('administrator')
  @Resolve(() => [FileType], 'The files that came with the proposal.')
  async attachments(@Root() { id }: Decision, @Ctx() context: Context): Promise<FileType[]> {
    const view = await context.view();
    return (await view.load(attachmentsOf, id)).map((file) => ({
      name: file.name,
      mediaType: 'application/octet-stream',
      contentBase64: async () => (await readWhole(rawFile(view.sql, file), file.size)).toString('base64'),
    }));
  }
}
