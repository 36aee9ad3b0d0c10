import { addDays, type Day } from '../../calendar/day.js';
import {
  couponPeriods,
  outstandingOn,
  type OffshoreBondTerms,
} from '../../instruments/alternatives/offshore-bond.js';
import type { OffshoreSecurityTerms } from '../../instruments/alternatives/offshore-security.js';
import type { Instrument } from '../../instruments/instrument.js';
import { isRight } from '../../instruments/listed-security.js';
import { calendarOn } from '../../market/calendars.js';
import { OBSERVATIONS, preferring } from '../../market/observations.js';
import { missing } from '../../market/unavailable.js';
import { groupBy } from '../../math/collections.js';
import { Decimal, round } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import { detailsOf } from '../listed/details.js';
import { indexedFace, interestOf } from './offshore-bond.js';
import { pointsInReais } from './quoted.js';
import { findQuote, type QuoteSearch } from './vendor-quote.js';

interface Payment {
  kind: string;
  /** Reais for one unit. */
  amount: Decimal;
}

interface Payments {
  payments: Payment[];
  ends: boolean;
}

const NOTHING: Payments = { payments: [], ends: false };

function dayBefore({ market, date }: PricingContext): Day {
  return calendarOn(market, 'NATIONAL', date).addBusinessDays(date, -1);
}

/** Whether something due on `day` is booked today: what falls on a holiday waits for the next business day. */
const isDue = (context: PricingContext, day: Day): boolean => dayBefore(context) < day && day <= context.date;

/** In the asset's own quoting, from the day that it trades without them. */
function dividends(context: PricingContext, code: string): Decimal[] {
  const figures = context.market.read(OBSERVATIONS, {
    key: code,
    from: addDays(dayBefore(context), 1),
    to: context.date,
  });
  const paid = groupBy(
    figures.filter(({ field }) => field === 'DIVIDEND'),
    ({ date, qualifier }) => `${date} ${qualifier}`,
  );
  return [...paid.values()].flatMap((bySource) => preferring('B3', bySource)?.value ?? []);
}

function bondPayments(terms: OffshoreBondTerms, context: PricingContext): Payments {
  const period = couponPeriods(terms).find(({ end }) => isDue(context, end));
  if (!period) return NOTHING;
  const face = indexedFace(context, terms, period.end).times(context.exchangeRate(terms.currency));
  const outstanding = outstandingOn(terms, period.start);
  const interest = interestOf(context, terms, period, period.end).value.times(outstanding);
  const amortised = outstanding.minus(outstandingOn(terms, period.end));
  const ends = period.end === terms.maturity;
  const payments = [
    ...(interest.isZero() ? [] : [{ kind: 'COUPON', amount: round(face.times(interest), 8) }]),
    ...(amortised.isZero() ? [] : [{ kind: 'AMORTIZATION', amount: round(face.times(amortised), 8) }]),
    ...(ends ? [{ kind: 'REDEMPTION', amount: round(face.times(outstanding), 8) }] : []),
  ];
  return { payments, ends };
}

/** Only the expiry's own quote settles a contract: an older one is no stand-in for cash. */
function quoteAtExpiry(
  context: PricingContext,
  code: string,
  expiry: Day,
  quotes: QuoteSearch['quotes'],
  signed = false,
): Decimal {
  return findQuote({ ...context, marketDate: expiry }, code, { quotes, maxAge: '0 days' }, signed).value;
}

/** In points. With an underlying, its gain at expiry; without, its last premium. */
function optionAtExpiry(
  { code, terms }: Instrument<OffshoreSecurityTerms>,
  expiry: Day,
  context: PricingContext,
): Decimal {
  const { underlying, strike, kind } = terms;
  if (!underlying || !strike)
    return quoteAtExpiry(context, code, expiry, ['PREMIUM', 'SETTLEMENT', 'CLOSE', 'PRICE']);
  const gain = quoteAtExpiry(context, underlying, expiry, ['SETTLEMENT', 'CLOSE', 'PRICE']).minus(strike);
  return Decimal.max(kind === 'CALL' ? gain : gain.negated(), 0);
}

/** What a future's position was worth on `day`. A lot of that day starts from its own price. */
function adjustmentOf(code: string, day: Day, { lot, priceOf }: PricingContext): Payment[] {
  if (lot && lot.purchaseDate > day) return [];
  const { value, margined } = priceOf(code, 'previous mark', day);
  const start = lot?.purchaseDate === day ? lot.purchasePrice : margined?.previous;
  if (!margined || !start) throw missing(`${code} has no quote before ${day} to adjust from`);
  return value.eq(start)
    ? []
    : [{ kind: 'ADJUSTMENT', amount: value.minus(start).times(margined.pointValue) }];
}

/** A derivative is marked through its last day, and settles on the business day after. */
function securityPayments(instrument: Instrument<OffshoreSecurityTerms>, context: PricingContext): Payments {
  const { code, terms } = instrument;
  const { kind, expiry } = terms;
  if (!expiry) {
    const payments = dividends(context, code).map((paid) => ({
      kind: 'DIVIDEND',
      amount: pointsInReais(context, terms, paid),
    }));
    return { payments, ends: false };
  }
  const yesterday = dayBefore(context);
  const lastDay = calendarOn(context.market, 'NATIONAL', context.date).following(expiry);
  if (lastDay < yesterday) return NOTHING;
  const ends = lastDay === yesterday;
  if (kind === 'FUTURE') return { payments: adjustmentOf(code, yesterday, context), ends };
  if (!ends) return NOTHING;
  const points =
    kind === 'SWAP'
      ? quoteAtExpiry(context, code, expiry, ['LEVEL', 'PRICE', 'MID'], true)
      : optionAtExpiry(instrument, expiry, context);
  const payment = {
    kind: kind === 'SWAP' ? 'SETTLEMENT' : 'EXERCISE',
    amount: pointsInReais(context, terms, points),
  };
  return { payments: points.isZero() ? [] : [payment], ends };
}

/**
 * What one unit of a listed, offshore or private asset receives on the context's day, and whether the position ends
 * then. A right that was not used lapses for nothing; subscribing, and converting a warrant, are trades.
 */
export function paymentsOn(instrument: Instrument, context: PricingContext): Payments {
  const { code, terms } = instrument;
  if (terms.family === 'OFFSHORE_BOND') return bondPayments(terms, context);
  if (terms.family === 'OFFSHORE_SECURITY') return securityPayments({ ...instrument, terms }, context);
  if (terms.family === 'PRIVATE_ASSET' && terms.convertedOn)
    return { payments: [], ends: isDue(context, terms.convertedOn) };
  if (terms.family === 'LISTED_SECURITY' && isRight(terms)) {
    const { expiry } = detailsOf(context, code);
    return { payments: [], ends: expiry !== undefined && isDue(context, addDays(expiry, 1)) };
  }
  if (terms.family !== 'LISTED_SECURITY' && terms.family !== 'FUND_QUOTA' && terms.family !== 'PRIVATE_ASSET')
    return NOTHING;
  return { payments: dividends(context, code).map((amount) => ({ kind: 'DIVIDEND', amount })), ends: false };
}
