import { Int } from 'type-graphql';
import type { Day } from '../../src/calendar/day.js';
import type { Decimal } from '../../src/math/decimal.js';
import { Always, Input, Maybe, Output } from '../decorators.js';
import { resultUnion } from '../refusal.js';
import { DateScalar, DecimalScalar } from '../scalars.js';

@Output('DefaultStatus', 'Where a paper stands with its payments.')
@Input(
  'DefaultStatusInput',
  'Where a paper stands. It replaces the last status whole, so one with nothing set is a cure.',
)
export class DefaultStatusType {
  @Always(() => String, "The paper's code.") paper!: string;
  @Always(() => DateScalar, 'The first day that it holds.') from!: Day;
  @Maybe(() => DateScalar, 'The due date of the oldest payment that was missed.') overdueSince?: Day | null;
  @Maybe(() => DateScalar, 'The day whose price it keeps.') frozenOn?: Day | null;
  @Maybe(() => DecimalScalar, "That price. Default: the policy's for `frozenOn`.")
  frozenPrice?: Decimal | null;
  @Always(() => Boolean, "Whether it is spared the provisions of its debtor's other paper.", false)
  exempt!: boolean;
  @Always(() => String, 'Why.') reason!: string;
}

@Output('OverdueBand', 'The provision from some days overdue until the next band.')
@Input('OverdueBandInput', 'The provision from some days overdue until the next band.')
export class OverdueBandType {
  @Always(() => Int, 'Calendar days after the missed due date.') fromDays!: number;
  @Always(() => DecimalScalar, 'From 0 to 100.') percent!: Decimal;
}

@Output('OverdueBands', 'A table of provisions by days overdue.')
@Input('OverdueBandsInput', "A table of provisions by days overdue, which takes the place of the policy's.")
export class OverdueBandsType {
  @Always(() => DateScalar, 'The first day that it holds.') from!: Day;
  @Always(() => [OverdueBandType], 'By days overdue.') bands!: OverdueBandType[];
}

export const DefaultStatusResult = resultUnion('DefaultStatusResult', DefaultStatusType, 'DefaultStatus');
export const OverdueBandsResult = resultUnion('OverdueBandsResult', OverdueBandsType, 'OverdueBands');
