import { z } from 'zod';
import { CREDIT_KIND_CODES } from '../../instruments/credit/kinds.js';
import { hasContract, type CreditSecurityTerms } from '../../instruments/credit/terms.js';
import { calendarOn } from '../../market/calendars.js';
import { notApplicable } from '../../market/unavailable.js';
import { Decimal, truncate } from '../../math/decimal.js';
import type { MarketContext } from '../context.js';
import { defineMethod } from '../method.js';
import { parOf } from './engine.js';

const BY_CONTRACT = { source: 'CONTRACT', fairValueLevel: 'LEVEL_2' } as const;
const NOT_REDEEMABLE = notApplicable('its terms give no right to redeem it at the contract rate');
const NO_BUY_BACK = notApplicable('its terms have no buy-back in force');

function isOvernightRepo(terms: CreditSecurityTerms, { market, date }: MarketContext): boolean {
  if (!hasContract(terms) || !terms.repo || !terms.maturity) return false;
  return calendarOn(market, 'NATIONAL', date).businessDays(terms.startDate, terms.maturity) <= 1;
}

export const contractRate = defineMethod({
  code: 'contract-rate',
  description:
    'Par, for a paper that can be redeemed at its own rate (clause S, daily liquidity) and for an overnight repo.',
  families: ['CREDIT_SECURITY'],
  parameters: z.strictObject({
    /** Kinds that are held at their own rate whatever their terms, such as RDB. */
    kinds: z.array(z.enum(CREDIT_KIND_CODES)).default([]),
  }),
  price(paper, context, { kinds }) {
    const { terms } = paper;
    if (!(
      kinds.includes(terms.kind) ||
      (hasContract(terms) && terms.redeemable) ||
      isOvernightRepo(terms, context)
    ))
      return NOT_REDEEMABLE;
    return { ...parOf(paper, context), ...BY_CONTRACT };
  },
});

export const buyBack = defineMethod({
  code: 'buy-back',
  description:
    "What the issuer pays to buy it back on the day: a price, a percent of par, or accrual at the day's buy-back rate.",
  families: ['CREDIT_SECURITY'],
  parameters: z.strictObject({}),
  price(paper, context) {
    const { code, terms } = paper;
    const { market, date, curve, trace } = context;
    const offer = hasContract(terms) ? terms.buyBacks?.findLast(({ from }) => from <= date) : undefined;
    if (!offer || !hasContract(terms)) return NO_BUY_BACK;
    const { par, warnings } = parOf(paper, { market, date, curve });
    if (offer.price) {
      trace?.step('PU', `the buy-back price from ${offer.from}`, offer.price);
      return { value: new Decimal(offer.price), par, warnings, ...BY_CONTRACT };
    }
    // The day's buy-back rate applies to the whole time that the paper has been accruing.
    const { rate = terms.rate, indexPercent = terms.indexPercent, percentOfPar = '100' } = offer;
    const repriced =
      (offer.rate ?? offer.indexPercent) ? { ...terms, rate, indexPercent, rateSteps: [] } : terms;
    const accrued = parOf({ code, terms: repriced }, context);
    const value = truncate(accrued.value.times(percentOfPar).div(100), 6);
    trace?.step(
      'PU',
      `T6(${percentOfPar}% of ${accrued.value.toFixed()}), the buy-back from ${offer.from}`,
      value,
    );
    return { value, rate: accrued.rate, par, warnings, ...BY_CONTRACT };
  },
});

export const issuePrice = defineMethod({
  code: 'issue-price',
  description:
    'For a paper with no index and no rate: its issue price less amortisations, until a committee revalues it.',
  families: ['CREDIT_SECURITY'],
  parameters: z.strictObject({}),
  price(paper, context) {
    if (paper.terms.index !== 'NONE') throw notApplicable('it has an index or a rate');
    const { value, par } = parOf(paper, context);
    return { value, par, source: 'CONTRACT', fairValueLevel: 'LEVEL_3' };
  },
});
