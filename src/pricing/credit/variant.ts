import type { CreditContract } from '../../instruments/credit/terms.js';
import type { Instrument } from '../../instruments/instrument.js';
import type { PricingContext } from '../context.js';
import type { Mark } from '../mark.js';

/** What the policy says the paper would be worth on other terms, before any provision, which comes once at the end. */
export function priceOfVariant(
  paper: Instrument,
  terms: CreditContract,
  role: string,
  context: PricingContext,
): Mark {
  const { value, grossValue, rate, source, fairValueLevel } = context.priceOf({ ...paper, terms }, role);
  return { value: grossValue ?? value, rate, source, fairValueLevel };
}
