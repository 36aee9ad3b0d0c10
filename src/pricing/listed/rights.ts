import { z } from 'zod';
import type { Day } from '../../calendar/day.js';
import { assetClassOf, type Instrument } from '../../instruments/instrument.js';
import type { ListedSecurityTerms } from '../../instruments/listed-security.js';
import { calendarOn } from '../../market/calendars.js';
import { findInstrument } from '../../market/instruments.js';
import { missing, notApplicable } from '../../market/unavailable.js';
import { BUSINESS_DAYS_A_YEAR } from '../../math/compounding.js';
import { Decimal, ONE, round, ZERO } from '../../math/decimal.js';
import { blackScholes } from '../../math/options/european.js';
import type { PricingContext } from '../context.js';
import { volatilityOf, volatilityParameter } from '../derivatives/volatility.js';
import { weakestLevel, type Mark } from '../mark.js';
import { defineMethod } from '../method.js';
import { checkNotLapsed, detailsOf } from './details.js';

/** Whether to scale by N / (N + M), the shares before the issue over those after it. */
const dilution = z.enum(['none', 'required', 'when recorded']).default('none');

interface Subscription {
  underlying: string;
  strike: Decimal;
  expiry: Day;
  /** From the value of subscribing one share to the price of one right. */
  perRight: (value: Decimal) => Decimal;
}

function subscriptionOf(
  instrument: Instrument<ListedSecurityTerms>,
  context: PricingContext,
  dilute: z.infer<typeof dilution>,
): Subscription {
  checkNotLapsed(context, instrument);
  const details = detailsOf(context, instrument.code);
  const { underlying, strike, expiry, sharesBefore, sharesIssued, underlyingPerUnit = '1' } = details;
  if (!underlying || !strike || !expiry)
    throw notApplicable('its underlying, strike and expiry are not recorded');
  const counts = dilute !== 'none' &&
    sharesBefore &&
    sharesIssued && { before: sharesBefore, issued: sharesIssued };
  if (dilute === 'required' && !counts)
    throw missing('the share counts before and of the issue are not recorded');
  const kept = counts ? new Decimal(counts.before).div(Decimal.add(counts.before, counts.issued)) : ONE;
  return {
    underlying,
    strike: new Decimal(strike),
    expiry,
    perRight(perShare) {
      const value = round(perShare.times(underlyingPerUnit).times(kept), 8);
      const diluted = counts ? ` × ${counts.before} / (${counts.before} + ${counts.issued})` : '';
      context.trace?.step('Price', `R8(${perShare.toFixed()} × ${underlyingPerUnit}${diluted})`, value);
      return value;
    },
  };
}

function atIntrinsicValue(context: PricingContext, { underlying, strike, perRight }: Subscription): Mark {
  const share = context.priceOf(underlying, 'underlying');
  const gain = Decimal.max(share.value.minus(strike), ZERO);
  context.trace?.step('Intrinsic value', `max(${share.value.toFixed()} − ${strike.toFixed()}, 0)`, gain);
  return {
    value: perRight(gain),
    source: 'MODEL',
    fairValueLevel: weakestLevel('LEVEL_2', share.fairValueLevel),
  };
}

export const rightIntrinsic = defineMethod({
  code: 'right-intrinsic',
  description: 'What subscribing today would gain, or zero.',
  families: ['LISTED_SECURITY'],
  parameters: z.strictObject({ dilution }),
  price: (instrument, context, parameters) =>
    atIntrinsicValue(context, subscriptionOf(instrument, context, parameters.dilution)),
});

export const rightAsCall = defineMethod({
  code: 'right-call',
  description: 'A right or warrant as a Black-Scholes call on its underlying, on the PRE curve.',
  families: ['LISTED_SECURITY'],
  parameters: z.strictObject({
    dilution,
    volatility: volatilityParameter,
    onlyOnShares: z.boolean().default(false),
  }),
  price(instrument, context, parameters) {
    const { market, date, trace } = context;
    const subscription = subscriptionOf(instrument, context, parameters.dilution);
    const { underlying, expiry } = subscription;
    const target = parameters.onlyOnShares ? findInstrument(market, underlying, date) : undefined;
    if (target && assetClassOf(target.terms) !== 'SHARE') throw notApplicable(`${underlying} is not a share`);
    const businessDays = calendarOn(market, 'NATIONAL', date).businessDays(date, expiry);
    if (businessDays === 0) return atIntrinsicValue(context, subscription);

    const share = context.priceOf(underlying, 'underlying');
    const percent = context.curve('PRE').rate(expiry);
    const [spot, strike] = [share.value.toNumber(), subscription.strike.toNumber()];
    const [years, rate] = [businessDays / BUSINESS_DAYS_A_YEAR, Math.log1p(percent.toNumber() / 100)];
    const volatility = volatilityOf(
      context,
      { underlying, code: instrument.code, expiry, years, strike, forward: spot * Math.exp(rate * years) },
      parameters.volatility,
    );
    const option = { right: 'CALL', underlying: spot, strike, years, rate, carryYield: 0 } as const;
    const call = round(
      new Decimal(blackScholes({ ...option, volatility: volatility.percent.toNumber() / 100 })),
      10,
    );
    trace?.step(
      'Call',
      `Black-Scholes(S ${spot}, K ${strike}, t ${businessDays}/252, r ln(1 + ${percent.toFixed()}%), σ ${volatility.percent.toFixed()}%)`,
      call,
    );
    return {
      value: subscription.perRight(call),
      source: 'MODEL',
      fairValueLevel: weakestLevel('LEVEL_2', share.fairValueLevel, volatility.fairValueLevel),
      warnings: volatility.warnings,
    };
  },
});
