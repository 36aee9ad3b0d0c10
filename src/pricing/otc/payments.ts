import { isOfFamily, type Instrument } from '../../instruments/instrument.js';
import type { ForwardTerms } from '../../instruments/otc/forward.js';
import type { OtcTerms } from '../../instruments/otc/index.js';
import type { NoteTerms } from '../../instruments/otc/note.js';
import type { SwapTerms } from '../../instruments/otc/swap.js';
import { Decimal, sum } from '../../math/decimal.js';
import { paymentsOn as offshorePaymentsOn } from '../alternatives/payments.js';
import type { PricingContext } from '../context.js';
import { paymentsOn as creditPaymentsOn } from '../credit/payments.js';
import { paymentsOn as federalPaymentsOn } from '../federal/payments.js';
import { unitValue } from './discounting.js';
import { lastPld, PLD_MAX_AGE } from './electricity.js';
import {
  cashPrice,
  settlementAmount,
  settlementOf,
  settlementRate,
  strikeInReais,
} from './forward-prices.js';
import { periodAmount, periodsOf, SIDES } from './leg-flows.js';
import { LegIndexPath } from './leg-index.js';
import { feeUntil, referencePrice } from './loan.js';
import { priceOfPart } from './note.js';
import { resolveParts } from './note-parts.js';
import { signed } from './swap.js';

interface Payment {
  kind: string;
  /** In reais, for one unit. Negative when the holder pays. */
  amount: Decimal;
}

const payment = (kind: string, amount: Decimal): Payment => ({ kind, amount: unitValue(amount) });

function swapPayments(terms: SwapTerms, context: PricingContext): Payment[] {
  const due = context.market.map(SIDES, (side) => {
    const path = new LegIndexPath(terms[side], terms.startDate, context);
    return periodsOf(terms, terms[side], context)
      .filter(({ end }) => end === context.date)
      .map((period) => signed(side, periodAmount(terms, side, path, period, context)));
  });
  const amounts = due.flat();
  return amounts.length > 0
    ? [payment('SETTLEMENT', sum(amounts).times(context.exchangeRate(terms.currency)))]
    : [];
}

/** In cash: an asset that is delivered is this, plus its purchase at the day's price. */
function forwardSettlement(terms: ForwardTerms, context: PricingContext): Decimal {
  const { kind, side, underlying } = terms;
  const strike = strikeInReais(terms, context);
  if (side === 'COVERED_SALE') return strike.times(terms.size);
  if (kind === 'CURRENCY') return settlementAmount(terms, settlementRate(terms, underlying, context), strike);
  const price =
    kind === 'ELECTRICITY'
      ? lastPld(context, underlying, PLD_MAX_AGE)
      : cashPrice(terms, context, '0 trading days').value;
  return settlementAmount(terms, price, strike);
}

/** A part's own payments pass through on their day; all the rest is paid with the note. */
function notePayments(note: Instrument<NoteTerms>, context: PricingContext, ends: boolean): Payment[] {
  if (!ends && note.terms.parts.every(({ kind }) => kind !== 'INSTRUMENT')) return [];
  const byPart = context.market.map(resolveParts(note, context), (resolved): Payment[] => {
    const { part, instrument } = resolved;
    if (part.kind === 'DEPOSIT')
      return ends ? [payment('REDEMPTION', new Decimal(part.amount).times(part.quantity))] : [];
    const own = ownPayments(instrument, context);
    const paid = own.payments.map(({ kind, amount }) => payment(kind, amount.times(part.quantity)));
    if (!ends || own.ends) return paid;
    const kind = instrument.terms.family === 'OPTION' ? 'EXERCISE' : 'REDEMPTION';
    return [...paid, payment(kind, priceOfPart(resolved, context).value.times(part.quantity))];
  });
  return byPart.flat();
}

function ownPayments(
  part: Instrument,
  context: PricingContext,
): { payments: readonly Payment[]; ends: boolean } {
  if (isOfFamily(part, 'FEDERAL_BOND')) return federalPaymentsOn(part.terms, context);
  if (isOfFamily(part, 'OFFSHORE_BOND')) return offshorePaymentsOn(part, context);
  if (isOfFamily(part, 'CREDIT_SECURITY')) return creditPaymentsOn(part, context);
  if (isOfFamily(part, 'SWAP') || isOfFamily(part, 'FORWARD')) return paymentsOn(part, context);
  return { payments: [], ends: false };
}

/** What one unit receives on the context's date, and whether the contract ends then. It reads no curve. */
export function paymentsOn(
  instrument: Instrument<OtcTerms>,
  given: PricingContext,
): { payments: Payment[]; ends: boolean } {
  const { terms } = instrument;
  // An opening quota's prices are a day old, and a contract settles on the day's own.
  const context: PricingContext = {
    ...given,
    ...given.on(given.date),
    priceOf: (other, role, on) => given.priceOf(other, role, on ?? given.date),
  };
  const settlement = settlementOf(terms, context);
  const ends = settlement === context.date;
  if (settlement < context.date) return { payments: [], ends };
  if (terms.family === 'SWAP') return { payments: swapPayments(terms, context), ends };
  if (terms.family === 'STRUCTURED_NOTE')
    return { payments: notePayments({ ...instrument, terms }, context, ends), ends };
  if (!ends) return { payments: [], ends };
  const paid =
    terms.family === 'FORWARD'
      ? payment('SETTLEMENT', forwardSettlement(terms, context))
      : payment('FEE', feeUntil(terms, referencePrice(terms, context), context.date, context));
  return { payments: [paid], ends };
}
