import { ID, Int } from 'type-graphql';
import type { Day } from '../../src/calendar/day.js';
import type { ExceptionStatus } from '../../src/workflows/controls/exceptions.js';
import { connectionType } from '../connection.js';
import { Always, defineEnum, Input, Maybe, Output } from '../decorators.js';
import { resultUnion } from '../refusal.js';
import { DateScalar, DateTimeScalar } from '../scalars.js';

export const ExceptionStatusEnum = defineEnum<ExceptionStatus>(
  'ExceptionStatus',
  'Where an exception stands.',
  {
    UNPRICED: 'A position has no price. Only data or a decision clears it.',
    OPEN: 'It blocks the publication of at least one fund.',
    ACKNOWLEDGED: 'Someone let it pass, with a reason.',
  },
);

@Output('Acknowledgement', 'Who let an exception pass, and why.')
export class AcknowledgementType {
  @Always(() => String, "The token's name.") author!: string;
  @Always(() => DateTimeScalar, 'When.') acknowledgedAt!: Date;
  @Always(() => String, 'Why.') reason!: string;
  @Maybe(() => String, 'The code of the one fund that was published with it. Null when it holds for all.')
  fund!: string | null;
}

@Output('PricingException', 'A failed check, or a position without a price.')
export class PricingExceptionType {
  @Always(() => ID, 'It changes with the figures, so an acknowledgement never covers new ones.') id!: string;
  @Always(() => DateScalar, 'The day it is for.') date!: Day;
  @Always(() => String, 'The code of the check, or "unpriced".') check!: string;
  @Always(() => String, "An instrument's code, a source, or a fund's code.") subject!: string;
  @Always(() => String, 'What is wrong, with its figures.') message!: string;
  @Always(() => ExceptionStatusEnum, 'Where it stands.') status!: ExceptionStatus;
  @Always(() => [AcknowledgementType], 'Those given in the queue or at publication.')
  acknowledgements!: AcknowledgementType[];
}

export const PricingExceptionConnection = connectionType(
  'PricingExceptionConnection',
  'exceptions',
  () => PricingExceptionType,
);

@Output('AcknowledgedExceptions', 'Exceptions that no longer block publication.')
export class AcknowledgedExceptionsType {
  @Always(() => Int, 'How many.') count!: number;
  @Always(() => [PricingExceptionType], 'As they now stand.') exceptions!: PricingExceptionType[];
}

export const AcknowledgeResult = resultUnion(
  'AcknowledgeResult',
  AcknowledgedExceptionsType,
  'AcknowledgedExceptions',
);

@Input('AcknowledgeExceptionsInput', 'Exceptions to let pass.')
export class AcknowledgeExceptionsInput {
  @Maybe(() => String, "An administrator's code. Default: the token's own, else the default one.")
  administrator?: string | null;
  @Always(() => DateScalar, 'The day of the queue.') date!: Day;
  @Always(() => [ID], 'Their ids.') exceptions!: string[];
  @Always(() => String, 'Why the figures can be used. It is kept for good.') reason!: string;
}
