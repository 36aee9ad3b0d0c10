import type { FutureTerms } from '../../instruments/derivatives/future.js';
import type { OptionTerms } from '../../instruments/derivatives/option.js';
import { isOfFamily, type Instrument } from '../../instruments/instrument.js';
import { calendarOn } from '../../market/calendars.js';
import { futureExpiry } from '../../market/contracts.js';
import { missing } from '../../market/unavailable.js';
import type { Decimal } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import { copomPayoff } from './copom.js';
import { lifeOf, observationDay, type OptionEnd } from './option-life.js';
import { optionPointValue } from './option-mark.js';
import { underlyingOf } from './underlying.js';

interface Payments {
  /** For one unit, in reais, unrounded. */
  payments: { kind: string; amount: Decimal }[];
  ends: boolean;
}

const paying = (kind: string, amount: Decimal, ends: boolean): Payments => ({
  payments: amount.isZero() ? [] : [{ kind, amount }],
  ends,
});

/** A day's adjustment is the position's value on that day, and becomes cash on the next business day. */
function futurePayments(instrument: Instrument<FutureTerms>, context: PricingContext): Payments {
  const { market, date, lot } = context;
  const expiry = futureExpiry(market, instrument.terms, date);
  const day = calendarOn(market, 'NATIONAL', date).addBusinessDays(date, -1);
  if (day > expiry || (lot && lot.purchaseDate > day)) return { payments: [], ends: date > expiry };
  const { value, margined } = context.priceOf(instrument, 'settlement', day);
  const start = lot?.purchaseDate === day ? lot.purchasePrice : margined?.previous;
  if (!margined || !start)
    throw missing(`there is no previous settlement to work out the adjustment of ${day} from`);
  return paying('ADJUSTMENT', value.minus(start).times(margined.pointValue), date > expiry);
}

function optionEnd(terms: OptionTerms, context: PricingContext): OptionEnd | undefined {
  const { date } = context;
  const expiry = observationDay(context, terms.expiry);
  if (date < expiry && !terms.barrier && !terms.autocalls) return undefined;
  if (terms.underlyingKind === 'COPOM')
    return { kind: 'EXERCISE', date, amount: copomPayoff(terms, context) };
  return lifeOf(terms, context, underlyingOf(terms, context)).end;
}

/** Settled in cash at the day's close, even where the contract delivers the underlying. */
function optionPayments({ terms }: Instrument<OptionTerms>, given: PricingContext): Payments {
  const { date } = given;
  if (date > observationDay(given, terms.expiry)) return { payments: [], ends: true };
  // What is paid never rests on an opening quota's older prices.
  const context: PricingContext = {
    ...given,
    marketDate: date,
    priceOf: (other, role, on = date) => given.priceOf(other, role, on),
  };
  const end = optionEnd(terms, context);
  if (end?.date !== date) return { payments: [], ends: end !== undefined };
  return paying(end.kind, end.amount.times(optionPointValue(terms, context)), true);
}

/** What one unit of a future or an option receives on the context's day, and whether the position ends then. */
export function paymentsOn(instrument: Instrument, context: PricingContext): Payments {
  if (isOfFamily(instrument, 'FUTURE')) return futurePayments(instrument, context);
  return isOfFamily(instrument, 'OPTION')
    ? optionPayments(instrument, context)
    : { payments: [], ends: false };
}
