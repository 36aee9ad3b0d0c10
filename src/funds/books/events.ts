import type { Day } from '../../calendar/day.js';
import { parseCode } from '../../instruments/identifiers.js';
import type { CorporateEvent, EventKind } from '../../market/corporate-events.js';
import { ONE, type Decimal } from '../../math/decimal.js';
import { invalidInput } from '../../math/refusal.js';
import { aboveZero } from './request.js';

export interface NewCorporateEvent {
  kind: EventKind;
  amount?: Decimal | null | undefined;
  paymentDate?: Day | null | undefined;
  shares?: Decimal | null | undefined;
  per?: Decimal | null | undefined;
  right?: string | null | undefined;
}

export function checkedEvent(event: NewCorporateEvent, exDate: Day): CorporateEvent {
  const { kind, paymentDate, right } = event;
  const paysCash = kind === 'DIVIDEND' || kind === 'INTEREST_ON_CAPITAL';
  const others = paysCash
    ? (['shares', 'per', 'right'] as const)
    : (['amount', 'paymentDate', 'right'] as const);
  const stray = others.filter((name) => event[name] != null && (name !== 'right' || kind !== 'RIGHTS'));
  if (stray.length > 0) throw invalidInput(`${kind} takes no ${stray.join(' or ')}`);
  if (paysCash) {
    if (!paymentDate || paymentDate < exDate)
      throw invalidInput(`${kind} needs a payment date, on or after ${exDate}`);
    return { kind, amount: aboveZero(event.amount, 'amount').toFixed(), paymentDate };
  }
  const ratio = {
    shares: aboveZero(event.shares, 'shares').toFixed(),
    per: aboveZero(event.per ?? ONE, 'per').toFixed(),
  };
  if (kind !== 'RIGHTS') return { kind, ...ratio };
  if (right == null) throw invalidInput('RIGHTS needs the code of the right');
  return { kind, ...ratio, right: parseCode(right, "right's code") };
}
