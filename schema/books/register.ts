import type { Day } from '../../src/calendar/day.js';
import type { Decimal } from '../../src/math/decimal.js';
import { Always, Input, Maybe } from '../decorators.js';
import { DateScalar, DecimalScalar } from '../scalars.js';

@Input('HighWaterMarkInput', 'Where a performance fee is measured from.')
export class HighWaterMarkInput {
  @Always(() => DecimalScalar, 'The quota after the last charge, or at the subscription.') quota!: Decimal;
  @Always(() => DateScalar, 'Its day, from which the benchmark runs.') date!: Day;
}

@Input(
  'HolderInput',
  "An investor's quotas. Under a performance fee by subscription, a line for each, oldest first.",
)
export class HolderInput {
  @Always(() => String, 'A code of up to 64 characters. Letter case does not count.') investor!: string;
  @Maybe(() => String, "The subclass's code, if the class has any.") subclass?: string | null;
  @Always(() => DecimalScalar, 'Above zero.') quotas!: Decimal;
  @Maybe(
    () => HighWaterMarkInput,
    "For a performance fee by subscription. Default: the subclass's, or the class's.",
  )
  highWaterMark?: HighWaterMarkInput | null;
}

@Input('OpeningSubclassInput', 'A subclass on the day of the statement.')
export class OpeningSubclassInput {
  @Always(() => String, "As in the fund's terms.") code!: string;
  @Always(() => DecimalScalar, "The statement's NAV is shared in proportion to quotas times this.")
  quota!: Decimal;
  @Maybe(() => HighWaterMarkInput, "Default: the statement's quota and day.")
  highWaterMark?: HighWaterMarkInput | null;
}

@Input('RegisterInput', "Who holds the quotas of a fund's latest statement.")
export class RegisterInput {
  @Always(() => String, "The fund's code or CNPJ.") fund!: string;
  @Always(() => [HolderInput], 'Without subclasses, quotas left out keep one unnamed holder.', [])
  holders!: HolderInput[];
  @Always(() => [OpeningSubclassInput], 'Each one that has holders.', []) subclasses!: OpeningSubclassInput[];
  @Maybe(() => HighWaterMarkInput, "Of a class without subclasses. Default: the statement's quota and day.")
  highWaterMark?: HighWaterMarkInput | null;
}
