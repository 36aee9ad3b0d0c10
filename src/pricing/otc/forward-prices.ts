import type { Day } from '../../calendar/day.js';
import type { ForwardTerms } from '../../instruments/otc/forward.js';
import { ptax } from '../../market/indexes/currency.js';
import { lastObserved } from '../../market/observations.js';
import { Decimal, ONE } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import { ifOlder, type Warning } from '../mark.js';
import { recentObservation } from '../staleness.js';
import { nationalCalendar } from './discounting.js';
import { forwardFromCoupon, quotedForward, underlyingPrice, type UnderlyingPrice } from './underlying.js';

export type CurrencyForwards = 'FORWARDS' | 'COUPON';

export const settlementOf = ({ maturity }: { maturity: Day }, context: PricingContext): Day =>
  nationalCalendar(context).following(maturity);

/** The PTAX that will settle a forward: the real one once its day has closed. */
export function settlementRate(
  terms: ForwardTerms,
  currency: string,
  context: PricingContext,
  from: CurrencyForwards = 'FORWARDS',
): Decimal {
  if (currency === 'BRL') return ONE;
  const calendar = nationalCalendar(context);
  const fixing = terms.fixingDate
    ? calendar.preceding(terms.fixingDate)
    : calendar.addBusinessDays(settlementOf(terms, context), -1);
  if (fixing <= context.marketDate) return ptax(context.market, currency, fixing, context.trace);
  // A vertex stands for the PTAX of the business day before it.
  const vertex = calendar.addBusinessDays(fixing, 1);
  return (from === 'COUPON' ? forwardFromCoupon : quotedForward)(context, currency, vertex);
}

export function strikeInReais(
  terms: ForwardTerms,
  context: PricingContext,
  from?: CurrencyForwards,
): Decimal {
  return settlementRate(terms, terms.strikeCurrency, context, from).times(terms.strike);
}

/** The cash price, in reais. Gold needs no registration: it is the later of its key's CLOSE and PRICE. */
export function cashPrice(
  { kind, underlying: key }: ForwardTerms,
  context: PricingContext,
  maxAge: string,
): UnderlyingPrice & { warnings: Warning[] } {
  if (kind !== 'GOLD') return { ...underlyingPrice(context, key), warnings: [] };
  const { market, marketDate } = context;
  const [close = '', price = ''] = market.map(
    ['CLOSE', 'PRICE'] as const,
    (field) => lastObserved(market, { key, field, to: marketDate })?.date,
  );
  const field = price > close ? 'PRICE' : 'CLOSE';
  const found = recentObservation(context, { key, field }, maxAge, `price of ${key}`);
  context.trace?.input(found);
  const warnings = ifOlder(found.date, marketDate, `The price of ${key} is of ${found.date}.`);
  return { value: found.value, isFuture: false, fairValueLevel: 'LEVEL_2', warnings };
}

/** What one unit of the contract settles for, at a price of the underlying. */
export function settlementAmount({ side, size }: ForwardTerms, price: Decimal, strike: Decimal): Decimal {
  return (side === 'PURCHASE' ? price.minus(strike) : strike.minus(price)).times(new Decimal(size));
}
