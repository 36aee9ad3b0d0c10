import type { OptionTerms } from '../../instruments/derivatives/option.js';
import { Decimal, times } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import type { Mark } from '../mark.js';
import { FUTURE_FACE } from './future-rate.js';

/** What a Copom option pays, in points, unless its terms say otherwise. */
export const COPOM_PAYOUT = '100';

/** The reais in one point of premium. */
export function optionPointValue(
  { pointValue = '1', currency = 'BRL' }: OptionTerms,
  context: PricingContext,
): Decimal {
  const rate = context.exchangeRate(currency);
  return pointValue === '1' ? rate : rate.times(pointValue);
}

function notionalPoints({ underlyingKind, strike, payout }: OptionTerms): Decimal {
  if (underlyingKind === 'DI1') return FUTURE_FACE;
  return new Decimal(payout ?? (underlyingKind === 'COPOM' ? COPOM_PAYOUT : strike));
}

/** A premium in points, as the value of one unit in reais. */
export function optionMark(
  terms: OptionTerms,
  context: PricingContext,
  premium: Decimal,
  origin: Omit<Mark, 'value'>,
): Mark {
  const pointValue = optionPointValue(terms, context);
  const value = times(premium, pointValue);
  context.trace?.step('Price', `${premium.toFixed()} points × ${pointValue.toFixed()}`, value);
  return { value, notional: times(notionalPoints(terms), pointValue), ...origin };
}
