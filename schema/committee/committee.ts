import { ID } from 'type-graphql';
import type { Day } from '../../src/calendar/day.js';
import { DUTIES, type Duty } from '../../src/policy/duties.js';
import { connectionType } from '../connection.js';
import { Always, defineEnum, Input, Maybe, Output } from '../decorators.js';
import { resultUnion } from '../refusal.js';
import { DateScalar, DateTimeScalar } from '../scalars.js';

const ADMINISTRATOR = "An administrator's code. Default: the default one.";

@Output('Vote', "One member's vote on a decision.")
export class VoteType {
  @Always(() => String, "The name of the voter's token.") voter!: string;
  @Always(() => Boolean, 'For or against.') approves!: boolean;
  @Maybe(() => String, 'What the voter added.') comment!: string | null;
  @Always(() => DateTimeScalar, 'When it was cast.') castAt!: () => Promise<Date>;
}

@Output('CommitteeMember', 'Someone who votes.')
@Input('CommitteeMemberInput', 'Someone who votes.')
export class CommitteeMemberType {
  @Always(() => String, "The name of the member's token.") name!: string;
  @Always(() => Boolean, 'Where the policy has vetoes.', false) hasVeto!: boolean;
  @Always(() => Boolean, 'The chair breaks ties, where the policy says so.', false) isChair!: boolean;
}

@Output('Committee', "An administrator's pricing committee.")
export class CommitteeType {
  @Always(
    () => [CommitteeMemberType],
    'With none, any token with the role "approve" may vote where one approver is enough.',
  )
  members!: readonly CommitteeMemberType[];
}

export const CommitteeResult = resultUnion('CommitteeResult', CommitteeType, 'Committee');

@Input('CommitteeInput', 'Who sits on a committee from now on.')
export class CommitteeInput {
  @Maybe(() => String, ADMINISTRATOR) administrator?: string | null;
  @Always(() => [CommitteeMemberType], 'All of them.') members!: CommitteeMemberType[];
}

@Output('Meeting', 'A meeting of a committee, with its minutes.')
export class MeetingType {
  @Always(() => ID, 'Its number.') id!: number;
  @Always(() => DateScalar, 'When it was held.') date!: Day;
  @Always(() => [String], 'Who was there.') attendees!: string[];
  @Always(() => String, 'What was said and decided.') minutes!: string;
}

export const MeetingResult = resultUnion('MeetingResult', MeetingType, 'Meeting');
export const MeetingConnection = connectionType('MeetingConnection', 'meetings', () => MeetingType);

@Input('MeetingInput', 'The minutes of a meeting that was held.')
export class MeetingInput {
  @Maybe(() => String, ADMINISTRATOR) administrator?: string | null;
  @Always(() => DateScalar, 'When it was held.') date!: Day;
  @Always(() => [String], 'Who was there.') attendees!: string[];
  @Always(() => String, 'What was said and decided.') minutes!: string;
  @Maybe(() => [ID], 'The decisions that it dealt with.') decisions?: string[] | null;
}

export const DutyCategoryEnum = defineEnum('DutyCategory', 'What falls due.', DUTIES);

@Output('Duty', 'Something that the pricing team must do by a day.')
export class DutyType {
  @Always(() => DutyCategoryEnum, 'What kind.') kind!: Duty['kind'];
  @Always(() => DateScalar, 'When. An overdue meeting or vote keeps its day.') dueOn!: Day;
  @Always(() => String, 'What it is about.') subject!: string;
  @Always(() => String, 'What to do.') description!: string;
}

@Output('AuditEntry', 'One committed write. Entries are never changed or removed.')
export class AuditEntryType {
  @Always(() => ID, 'Its revision, which grows in the order of commits.') id!: number;
  @Always(() => DateTimeScalar, 'When.') recordedAt!: Date;
  @Always(() => String, 'The name of the token, or the command-line user.') author!: string;
  @Always(() => String, 'Such as "import" or "publish quota".') action!: string;
  @Always(() => String, 'What it was about, as JSON.') detail!: string;
}

export const AuditConnection = connectionType('AuditConnection', 'audit entries', () => AuditEntryType);
