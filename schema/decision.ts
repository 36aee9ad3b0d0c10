import { ID } from 'type-graphql';
import type { Day } from '../src/calendar/day.js';
import { DECISION_KINDS, type DecisionKind } from '../src/market/decision.js';
import type { Decimal } from '../src/math/decimal.js';
import { Always, defineEnum, Input, Maybe, Output } from './decorators.js';
import { resultUnion } from './refusal.js';
import { DateScalar, DecimalScalar } from './scalars.js';

export const DecisionKindEnum = defineEnum('DecisionKind', 'What a committee decides.', DECISION_KINDS);

@Output('DecisionTerms', 'What a decision says.')
@Input(
  'DecisionInput',
  'An input to pricing that the committee chose. A later one for the same subject, kind and term wins.',
)
export class DecisionInput {
  @Always(() => DecisionKindEnum, 'What is decided.') kind!: DecisionKind;
  @Always(() => String, "An instrument's code, or something wider such as ISSUER:NAME or GROUP:NAME.")
  subject!: string;
  @Maybe(() => DecimalScalar, 'The figure, as the kind describes.') value?: Decimal | null;
  @Maybe(() => String, 'A code, as the kind describes.') text?: string | null;
  @Maybe(() => DateScalar, 'The day of a call, or of a vertex in a curve of spreads.') term?: Day | null;
  @Always(() => DateScalar, 'The first day that it governs.') from!: Day;
  @Always(() => DateScalar, 'The last day that it governs.') to!: Day;
  @Always(() => String, 'Why.') reason!: string;
}

@Output('Decision', 'An input to pricing that the committee chose.')
export class DecisionType extends DecisionInput {
  @Always(() => ID, 'Its number.') id!: number;
  @Always(() => String, 'The name of the token that recorded it.') author!: string;
}

export const DecisionResult = resultUnion('DecisionResult', DecisionType, 'Decision');
