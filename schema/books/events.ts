import type { Day } from '../../src/calendar/day.js';
import type { EventKind } from '../../src/market/corporate-events.js';
import type { Decimal } from '../../src/math/decimal.js';
import { Always, defineEnum, Input, Maybe, Output } from '../decorators.js';
import { resultUnion } from '../refusal.js';
import { DateScalar, DecimalScalar } from '../scalars.js';

const EventKindEnum = defineEnum<EventKind>('CorporateEventKind', 'What an issuer gives its holders.', {
  DIVIDEND: '`amount` a share.',
  INTEREST_ON_CAPITAL: 'Juros sobre capital próprio: `amount` a share.',
  SPLIT: '`per` shares become `shares`. Also a reverse split.',
  BONUS: '`per` shares earn `shares` more.',
  RIGHTS: '`per` shares earn `shares` of the instrument `right`.',
});

@Output('CorporateEvent', 'One event, on the shares held the day before its ex-date.')
@Input('CorporateEventInput', 'One event, on the shares held the day before its ex-date.')
export class CorporateEventType {
  @Always(() => EventKindEnum, 'What it is.') kind!: EventKind;
  @Maybe(() => DecimalScalar, 'In reais for one share.') amount?: Decimal | null;
  @Maybe(() => DateScalar, 'When that is paid. It is a receivable until then.') paymentDate?: Day | null;
  @Maybe(() => DecimalScalar, 'How many shares or rights.') shares?: Decimal | null;
  @Maybe(() => DecimalScalar, 'For how many shares held. Default: 1.') per?: Decimal | null;
  @Maybe(() => String, "The right's code.") right?: string | null;
}

@Output('CorporateEvents', 'All the events of one instrument and ex-date.')
@Input('CorporateEventsInput', 'All the events of one instrument and ex-date.')
export class CorporateEventsType {
  @Always(() => String, 'Its code.') instrument!: string;
  @Always(() => DateScalar, 'The first day that it trades without them.') exDate!: Day;
  @Always(() => [CorporateEventType], 'Empty when they were cancelled.')
  events!: readonly CorporateEventType[];
}

export const CorporateEventsResult = resultUnion(
  'CorporateEventsResult',
  CorporateEventsType,
  'CorporateEvents',
);
