import { Ctx, Resolver, Root } from 'type-graphql';
import {
  CommitteeInput,
  CommitteeResult,
  CommitteeType,
  DutyType,
  MeetingConnection,
  MeetingInput,
  MeetingResult,
  MeetingType,
} from '../../schema/committee/committee.js';
import type { Connection } from '../../schema/connection.js';
import { DecisionType } from '../../schema/decision.js';
import { DateScalar } from '../../schema/scalars.js';
import { daysBetween, type Day } from '../../src/calendar/day.js';
import { isOfFamily } from '../../src/instruments/instrument.js';
import { calendarOn } from '../../src/market/calendars.js';
import type { Decision } from '../../src/market/decision.js';
import { findInstrument } from '../../src/market/instruments.js';
import { invalidInput } from '../../src/math/refusal.js';
import { requireAdministrator } from '../../src/policy/administrator.js';
import { COMMITTEES } from '../../src/policy/committee.js';
import { dutiesDue, type Duty } from '../../src/policy/duties.js';
import { governanceOn } from '../../src/policy/policies.js';
import type { MeetingRow } from '../../src/store/committee/entities.js';
import {
  decisionById,
  listDecisions,
  listMeetings,
  privateAssetsHeld,
} from '../../src/store/committee/queries.js';
import { recordCommittee, recordMeeting } from '../../src/workflows/committee/meetings.js';
import type { Context } from '../context.js';
import { AdministratorCode, Needs, Read, Resolve, Write } from '../decorators.js';
import { revisionOf } from '../lookups.js';
import { After, checkListSize, First, pageOf } from '../paging.js';
import { decisionId } from './decisions.js';

const LONGEST_CALENDAR_DAYS = 3660;

@Resolver(() => MeetingType)
export class MeetingResolver {
  @Read(() => CommitteeType, "An administrator's pricing committee.")
  async committee(
    @Ctx() context: Context,
    @AdministratorCode() administrator?: string | null,
  ): Promise<CommitteeType> {
    const code = await context.access.wholeAdministrator(administrator);
    return (await context.view()).evaluate(
      (market) => COMMITTEES.on(market, requireAdministrator(market, code).code)?.body ?? { members: [] },
    );
  }

  @Write('admin', () => CommitteeResult, "States who sits on an administrator's committee.")
  async recordCommittee(
    @Ctx() { database, caller, access }: Context,
    @Needs('input', () => CommitteeInput, 'Its members.') input: CommitteeInput,
  ): Promise<CommitteeType> {
    return {
      members: await recordCommittee(
        database,
        caller.name,
        await access.wholeAdministrator(input.administrator),
        input.members,
      ),
    };
  }

  @Read(() => MeetingConnection, "The meetings of an administrator's committee, newest first.")
  async meetings(
    @Ctx() context: Context,
    @AdministratorCode() administrator: string | null | undefined,
    @First() first: number,
    @After() after?: string | null,
  ): Promise<Connection<MeetingRow>> {
    return pageOf(
      await listMeetings(await context.view(), await context.access.wholeAdministrator(administrator)),
      first,
      after,
    );
  }

  @Write('approve', () => MeetingResult, 'Records the minutes of a meeting.')
  async recordMeeting(
    @Ctx() context: Context,
    @Needs('input', () => MeetingInput, 'The meeting.') input: MeetingInput,
  ): Promise<MeetingRow> {
    checkListSize(input.attendees, 'attendees');
    const administrator = await context.access.wholeAdministrator(input.administrator);
    const decisionIds = await Promise.all((input.decisions ?? []).map((id) => decisionId(context, id)));
    return recordMeeting(context.database, context.caller.name, { ...input, administrator, decisionIds });
  }

  @Read(
    () => [DutyType],
    'The calendar of duties: meetings, votes, expiring decisions, proxy reviews and appraisals, in order of day.',
  )
  async duties(
    @Ctx() context: Context,
    @Needs('from', () => DateScalar, 'The first day. Meetings and votes that are overdue by then come too.')
    from: Day,
    @Needs('to', () => DateScalar, 'The last day, within ten years of the first.') to: Day,
    @AdministratorCode() administrator?: string | null,
  ): Promise<Duty[]> {
    if (to < from || daysBetween(from, to) > LONGEST_CALENDAR_DAYS)
      throw invalidInput('`to` must be on or after `from`, and within ten years of it');
    const [view, code] = [await context.view(), await context.access.wholeAdministrator(administrator)];
    const [meetings, approved, pending, held] = await Promise.all([
      listMeetings(view, code),
      listDecisions(view, code, { status: 'APPROVED' }),
      listDecisions(view, code, { status: 'PROPOSED' }),
      privateAssetsHeld(view, code),
    ]);
    return view.evaluate((market) =>
      dutiesDue({
        from,
        to,
        approved,
        pending,
        calendar: calendarOn(market, 'NATIONAL', from),
        meetsEvery: governanceOn(market, from, code).policy.committee.meetsEvery,
        lastMeeting: meetings.find(({ date }) => date <= to)?.date,
        privateAssets: market
          .map(held, (asset) => findInstrument(market, asset))
          .filter((asset) => asset !== undefined && isOfFamily(asset, 'PRIVATE_ASSET')),
      }),
    );
  }

  @Resolve(() => [DecisionType], 'The decisions that it dealt with.')
  async decisions(
    @Root() { decisionIds }: MeetingRow,
    @Ctx() context: Context,
  ): Promise<(Decision | undefined)[]> {
    return (await context.view()).loadAll(decisionById, decisionIds);
  }

  @Resolve(() => String, 'The name of the token that recorded the minutes.')
  async recordedBy(@Root() meeting: MeetingRow, @Ctx() context: Context): Promise<string> {
    return (await revisionOf(context, meeting)).author;
  }
}
