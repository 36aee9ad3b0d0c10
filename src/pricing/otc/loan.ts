import { z } from 'zod';
import type { Day } from '../../calendar/day.js';
import type { LoanTerms } from '../../instruments/otc/loan.js';
import { calendarOn } from '../../market/calendars.js';
import { OBSERVATIONS, oneDay, preferring } from '../../market/observations.js';
import { missing } from '../../market/unavailable.js';
import { roundedPower, yearFraction } from '../../math/compounding.js';
import { Decimal, growthOf } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import { defineMethod } from '../method.js';
import { counterpartyParameters, nationalCalendar, netValue, shown, unitValue } from './discounting.js';
import { settlementOf } from './forward-prices.js';

/** The price that the fee is charged on. */
export function referencePrice(terms: LoanTerms, { market, date, trace }: PricingContext): Decimal {
  if (terms.referencePrice) return new Decimal(terms.referencePrice);
  const session = calendarOn(market, 'EXCHANGE', date).addBusinessDays(terms.startDate, -1);
  const average = preferring(
    'B3',
    market.read(OBSERVATIONS, oneDay(terms.underlying, session)).filter(({ field }) => field === 'AVERAGE'),
  );
  if (!average)
    throw missing(`its terms have no reference price, and ${terms.underlying} has no average for ${session}`);
  trace?.input(average);
  return average.value;
}

/** The fee on one security from the start to a day: negative for the borrower. */
export function feeUntil(terms: LoanTerms, price: Decimal, day: Day, context: PricingContext): Decimal {
  const days = nationalCalendar(context).businessDays(terms.startDate, day);
  const factor = roundedPower(growthOf(new Decimal(terms.rate)), yearFraction(days), 12, 'HALF_UP');
  const sign = terms.side === 'LENT' ? 1 : -1;
  const fee = unitValue(price.times(factor.minus(1)).times(sign));
  context.trace?.step(
    `Fee to ${day}`,
    `${sign < 0 ? '−' : ''}${price.toFixed()} × ((1 + ${terms.rate}%)^(${days} / 252) − 1)`,
    fee,
  );
  return fee;
}

export const accruedLoan = defineMethod({
  code: 'loan-accrual',
  description: 'The lending fee earned or owed so far.',
  families: ['SECURITIES_LOAN'],
  parameters: z.strictObject({
    /** At the loan's rate, or the whole fee in equal parts for each business day. */
    accrual: z.enum(['EXPONENTIAL', 'PRO_RATA']).default('EXPONENTIAL'),
    /** The loan's reference price, or the security's price of the day. */
    price: z.enum(['REFERENCE', 'CURRENT']).default('REFERENCE'),
  }),
  price({ terms }, context, parameters) {
    const price =
      parameters.price === 'CURRENT'
        ? context.priceOf(terms.underlying, 'underlying').value
        : referencePrice(terms, context);
    const mark = { notional: price, source: 'CONTRACT', fairValueLevel: 'LEVEL_2' } as const;
    if (parameters.accrual === 'EXPONENTIAL')
      return { ...mark, value: feeUntil(terms, price, context.date, context) };
    const calendar = nationalCalendar(context);
    const elapsed = calendar.businessDays(terms.startDate, context.date);
    const total = calendar.businessDays(terms.startDate, terms.maturity);
    const whole = feeUntil(terms, price, terms.maturity, context);
    const value = unitValue(whole.times(elapsed).div(total));
    context.trace?.step('Value', `R10(${shown(whole)} × ${elapsed} / ${total})`, value);
    return { ...mark, value };
  },
});

export const loanAsDeposit = defineMethod({
  code: 'loan-as-deposit',
  description: 'The whole lending fee, discounted on PRE like a fixed-rate deposit.',
  families: ['SECURITIES_LOAN'],
  parameters: z.strictObject(counterpartyParameters),
  price(instrument, context, parameters) {
    const { terms } = instrument;
    const date = settlementOf(terms, context);
    const price = referencePrice(terms, context);
    const amount = feeUntil(terms, price, date, context);
    const flow = { date, amount, presentValue: amount.div(context.curve('PRE').growth(date)) };
    return {
      ...netValue(instrument, [flow], context, parameters),
      notional: price,
      source: 'MODEL',
      fairValueLevel: 'LEVEL_2',
    };
  },
});
