import { ID } from 'type-graphql';
import type { Day } from '../src/calendar/day.js';
import { DECISION_KINDS, type DecisionKind } from '../src/market/decision.js';
import type { Decimal } from '../src/math/decimal.js';
import type { DecisionStatus } from '../src/store/committee/entities.js';
import { connectionType } from './connection.js';
import { Always, defineEnum, Input, Maybe, Output } from './decorators.js';
import { resultUnion } from './refusal.js';
import { DateScalar, DecimalScalar } from './scalars.js';

export const DecisionKindEnum = defineEnum('DecisionKind', 'What a committee decides.', DECISION_KINDS);

export const DecisionStatusEnum = defineEnum<DecisionStatus>('DecisionStatus', 'Where a decision stands.', {
  PROPOSED: 'It waits for votes, and acts on nothing.',
  APPROVED: "It acts on all its administrator's funds, over its period.",
  REJECTED: 'The votes went against it.',
  REVOKED: 'It was taken out of use.',
});

const SUBJECT =
  "An instrument's code, or something wider: ISSUER:NAME, GROUP:NAME or, for a method, CLASS:SHARE.";

@Output('DecisionTerms', 'What a decision says.')
@Input('DecisionTermsInput', 'What a decision says.')
abstract class DecisionTerms {
  @Always(() => DecisionKindEnum, 'What is decided.') kind!: DecisionKind;
  @Maybe(() => DecimalScalar, 'The figure, as the kind describes.') value?: Decimal | null;
  @Maybe(() => String, 'A code or a step, as the kind describes.') text?: string | null;
  @Maybe(() => DateScalar, 'The day of a call, or of a vertex in a curve of spreads.') term?: Day | null;
  @Always(() => DateScalar, 'The first day that it governs.') from!: Day;
  @Always(() => DateScalar, 'The last day that it governs.') to!: Day;
  @Always(() => String, 'Why.') reason!: string;
}

@Input('AttachmentInput', 'A file that backs a decision.')
export class AttachmentInput {
  @Always(() => String, 'Its name.') name!: string;
  @Always(() => String, 'Its bytes, in base64.') contentBase64!: string;
}

@Input(
  'DecisionInput',
  'A proposal. Of two approved for the same subject, kind and term, the later proposed wins.',
)
export class DecisionInput extends DecisionTerms {
  @Maybe(() => String, `${SUBJECT} A change of policy has none.`) subject?: string | null;
  @Maybe(() => String, "Its administrator's code. Default: the default one.") administrator?: string | null;
  @Maybe(() => [AttachmentInput], 'Up to 20.') attachments?: AttachmentInput[] | null;
}

@Output('Decision', 'An input to pricing that a committee chose, or was asked to.')
export class DecisionType extends DecisionTerms {
  @Always(() => ID, 'Its number.') id!: number;
  @Always(() => String, SUBJECT) subject!: string;
  @Always(() => String, "Its administrator's code.") administrator!: string;
  @Always(() => String, 'The name of the token that proposed it.') author!: string;
}

export const DecisionResult = resultUnion('DecisionResult', DecisionType, 'Decision');
export const DecisionConnection = connectionType('DecisionConnection', 'decisions', () => DecisionType);

@Input('VoteInput', "The caller's vote on a proposal.")
export class VoteInput {
  @Always(() => ID, "The decision's id.") decision!: string;
  @Always(() => Boolean, 'For or against.') approves!: boolean;
  @Maybe(() => String, 'Kept with the vote.') comment?: string | null;
}

@Input('RevokeDecisionInput', 'A decision to take out of use.')
export class RevokeDecisionInput {
  @Always(() => ID, "The decision's id.") decision!: string;
  @Always(() => String, 'Why.') reason!: string;
}
