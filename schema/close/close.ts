import { ID, Int } from 'type-graphql';
import type { Day } from '../../src/calendar/day.js';
import type { CloseState, HoldCause } from '../../src/store/close/entities.js';
import { FUNDS_PER_JOB, MOST_FUNDS_PER_JOB } from '../../src/workflows/close/start-close.js';
import { connectionType } from '../connection.js';
import { Always, defineEnum, Input, Maybe, Output } from '../decorators.js';
import { resultUnion } from '../refusal.js';
import { DateScalar, DateTimeScalar } from '../scalars.js';

const CloseStateEnum = defineEnum<CloseState>('CloseState', 'How far a close is.', {
  RUNNING: 'Queued, or in the hands of workers.',
  DONE: 'Every fund is published, unchanged or held back.',
  STOPPED: 'Somebody stopped it. What it had published stands.',
  FAILED: "A job failed again and again: see the workers' logs. What it had published stands.",
});

const HoldCauseEnum = defineEnum<HoldCause>('HoldCause', "Why a close did not publish a fund's day.", {
  UNPRICED_POSITIONS: 'Some positions have no price.',
  CHECKS_FAILED: 'Checks failed that nobody has acknowledged.',
  INPUTS_CHANGED: 'It is already published, and would now differ: see `correction`.',
  INVESTED_FUND: 'It holds quotas of a fund that is held back.',
  CYCLE: 'It holds, through other funds, quotas of itself.',
  EARLIER_DAY: 'Its own books roll from an earlier day of this close that is held back.',
  OTHER: 'See the message.',
});

@Output('Close', 'A request to value, check and publish funds, and its progress. Counts are of fund-days.')
export class CloseType {
  @Always(() => ID, 'Ask `close` for it to follow the progress.') id!: number;
  @Always(() => CloseStateEnum, 'How far it is.') state!: CloseState;
  @Always(() => [DateScalar], 'Its business days, in order.') days!: Day[];
  @Maybe(() => DateScalar, 'The day that it has reached. Null until a worker takes it.') day!: Day | null;
  @Maybe(() => String, "The administrator's code, if it is confined to one.") administrator!: string | null;
  @Always(() => String, 'The name of the token that started it.') author!: string;
  @Always(() => DateTimeScalar, 'When it was asked for.') startedAt!: Date;
  @Maybe(() => DateTimeScalar, 'Null while it runs.') endedAt!: Date | null;
  @Always(() => Int, 'How many it has to close.') total!: number;
  @Always(() => Int, 'How many it has published.') published!: number;
  @Always(() => Int, 'How many were already published, and stand.') unchanged!: number;
  @Always(() => Int, 'How many it has held back.') heldBack!: number;
}

@Output('Hold', "A fund's day that a close did not publish.")
export class HoldType {
  @Always(() => DateScalar, 'The day.') date!: Day;
  @Always(() => HoldCauseEnum, 'The kind of cause.') cause!: HoldCause;
  @Always(() => String, 'Names the cause.') message!: string;
  @Always(() => [String], 'One entry for each unpriced position or failed check.') details!: string[];
}

export const HoldConnection = connectionType('HoldConnection', 'holds', () => HoldType);
export const CloseResult = resultUnion('CloseResult', CloseType, 'Close');

@Input('CloseInput', 'Which days and funds to close.')
export class CloseInput {
  @Always(() => DateScalar, 'The day, or the first of a range.') date!: Day;
  @Maybe(() => DateScalar, 'The last day of the range. Default: `date`.') to?: Day | null;
  @Maybe(() => String, "An administrator's code. Default: the token's own, else all.") administrator?:
    string | null;
  @Maybe(() => [String], 'Codes or CNPJs. Default: every fund that has holdings.') funds?: string[] | null;
  @Maybe(
    () => Int,
    `How many funds a worker takes at a time, up to ${MOST_FUNDS_PER_JOB}. Default: ${FUNDS_PER_JOB}.`,
  )
  fundsPerJob?: number | null;
}
