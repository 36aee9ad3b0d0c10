import type { Day } from '../../src/calendar/day.js';
import type { NoteKind, PartKind } from '../../src/instruments/otc/note.js';
import type { Decimal } from '../../src/math/decimal.js';
import type { BarrierKind } from '../../src/math/options/barrier.js';
import { Always, defineEnum, Input, Maybe, Output } from '../decorators.js';
import { BarrierKindEnum } from '../derivatives/option-model.js';
import { InstrumentType } from '../instruments/instrument.js';
import { DateScalar, DecimalScalar } from '../scalars.js';
import { ContractInput, ContractLife, Terms } from './contract.js';

const NoteKindEnum = defineEnum<NoteKind>(
  'StructuredNoteKind',
  'The kinds of paper that are made of parts.',
  {
    COE: 'Certificado de operações estruturadas.',
    PROTECTED_NOTE: 'A note, or a swap, that protects some of its capital.',
    CONVERTIBLE: 'A debenture and a call on the shares that it converts into.',
  },
);

const PartKindEnum = defineEnum<PartKind>('NotePartKind', "What a note's part is.", {
  DEPOSIT:
    "An amount repaid at maturity, priced as the issuer's fixed-rate CDB (a debenture, in a convertible).",
  CALL: 'A European call, priced as a flexible option.',
  PUT: 'A European put, priced as a flexible option.',
  INSTRUMENT: 'Anything that is registered on its own.',
});

@Terms('NotePart', 'One part of a structured note.')
class NotePartType {
  @Always(() => PartKindEnum, 'What it is.') kind!: PartKind;
  @Maybe(() => DecimalScalar, 'In one unit of the note; negative if the holder sold it. Default: 1.')
  quantity?: Decimal | null;
  @Maybe(
    () => String,
    "An INSTRUMENT's code. For an option, an instrument, an index such as IBOV, or a currency.",
  )
  underlying?: string | null;
  @Maybe(() => DecimalScalar, 'What a DEPOSIT repays. It makes an option cash-or-nothing.')
  amount?: Decimal | null;
  @Maybe(() => DecimalScalar, "For a DEPOSIT, the issuer's rate at issue, in percent a year.")
  rate?: Decimal | null;
  @Maybe(() => DecimalScalar, "An option's strike.") strike?: Decimal | null;
  @Maybe(() => DateScalar, "The day an option fixes; it pays with the note. Default: the note's maturity.")
  expiry?: Day | null;
  @Maybe(() => DecimalScalar, "The price beyond which an option's payoff grows no more.")
  limit?: Decimal | null;
  @Maybe(() => BarrierKindEnum, "A barrier, watched from the note's start.") barrier?: BarrierKind | null;
  @Maybe(() => DecimalScalar, "The barrier's price.") barrierLevel?: Decimal | null;
  @Maybe(() => DecimalScalar, 'Paid instead by an option that is knocked out, or never knocked in.')
  rebate?: Decimal | null;
}

@Terms('StructuredNoteTerms', 'A paper that is worth the sum of its parts.')
export class NoteTermsType extends ContractLife {
  @Always(() => NoteKindEnum, "It decides which of the policy's steps apply.") kind!: NoteKind;
  @Always(() => String, 'Who owes it.') issuer!: string;
  @Maybe(() => [NotePartType], 'With none, only a quote prices it.') parts?: NotePartType[] | null;
}

@Output('StructuredNote', 'A COE, a protected note or a convertible.', { implements: InstrumentType })
export class NoteType extends InstrumentType {
  @Always(() => NoteTermsType, 'Its terms.') terms!: NoteTermsType;
}

@Input('StructuredNoteInput', 'A COE, a protected note or a convertible to register.')
export class NoteInput extends ContractInput {
  @Always(() => NoteTermsType, 'Its terms.') terms!: NoteTermsType;
}
