import { z } from 'zod';
import { daysBetween, type Day } from '../../calendar/day.js';
import type { OffshoreSecurityTerms } from '../../instruments/alternatives/offshore-security.js';
import { cleanCoupon } from '../../market/curves/coupons.js';
import { findInstrument } from '../../market/instruments.js';
import { invalidData, notApplicable } from '../../market/unavailable.js';
import { Decimal, round } from '../../math/decimal.js';
import { americanOption } from '../../math/options/american.js';
import { blackScholes, intrinsicValue } from '../../math/options/european.js';
import type { PricingContext } from '../context.js';
import { volatilityOf, volatilityParameter } from '../derivatives/volatility.js';
import { weakestLevel, type FairValueLevel } from '../mark.js';
import { defineMethod } from '../method.js';
import { pointsInReais } from './quoted.js';

/** By currency, the curve that discounts it. One that is not listed takes its clean onshore coupon. */
const foreignCurves = z.record(z.string(), z.string()).default({ USD: 'SOFR' });

/** The underlying's price, back in the points that it is quoted in. */
function underlyingInPoints(
  context: PricingContext,
  { currency }: OffshoreSecurityTerms,
  code: string,
): { points: number; isFuture: boolean; fairValueLevel: FairValueLevel } {
  const { value, fairValueLevel } = context.priceOf(code, 'underlying');
  const terms = findInstrument(context.market, code, context.date)?.terms;
  if (terms?.family !== 'OFFSHORE_SECURITY' || terms.currency !== currency)
    throw invalidData(`its underlying, ${code}, is not an offshore security in ${currency}`);
  const isFuture = terms.kind === 'FUTURE';
  const points = isFuture ? value : round(value.div(context.exchangeRate(currency)).div(terms.multiplier), 6);
  return { points: points.toNumber(), isFuture, fairValueLevel };
}

const yearsTo = (date: Day, expiry: Day): number => daysBetween(date, expiry) / 365;

export const offshoreOptionModel = defineMethod({
  code: 'offshore-option-model',
  description: "Black-Scholes, Black-76 on a future, or a tree if American, on the currency's own curve.",
  families: ['OFFSHORE_SECURITY'],
  parameters: z.strictObject({ volatility: volatilityParameter, curves: foreignCurves }),
  price({ code, terms }, context, parameters) {
    const { kind: right, underlying, expiry, currency } = terms;
    if ((right !== 'CALL' && right !== 'PUT') || !underlying || !expiry)
      throw notApplicable('it is not an option with an underlying');
    const { points, isFuture, fairValueLevel } = underlyingInPoints(context, terms, underlying);
    const [strike, years] = [Number(terms.strike), yearsTo(context.date, expiry)];
    const inReais = (formula: string, premium: number): Decimal => {
      const rounded = round(new Decimal(premium), 8);
      context.trace?.step('Premium', formula, rounded);
      return pointsInReais(context, terms, rounded);
    };
    if (years <= 0) {
      const value = inReais(
        `the ${right}'s gain at ${points}, struck at ${strike}`,
        intrinsicValue(right, points, strike),
      );
      return { value, source: 'MODEL', fairValueLevel: weakestLevel('LEVEL_2', fairValueLevel) };
    }
    const growth = context
      .curve(parameters.curves[currency] ?? cleanCoupon(currency))
      .growth(expiry)
      .toNumber();
    const rate = Math.log(growth) / years;
    const forward = isFuture ? points : points * growth;
    const found = volatilityOf(
      context,
      { underlying, code, expiry, years, strike, forward },
      parameters.volatility,
    );
    const [volatility, carryYield] = [found.percent.toNumber() / 100, isFuture ? rate : 0];
    const premium = (terms.american ? americanOption : blackScholes)({
      right,
      underlying: points,
      strike,
      years,
      rate,
      carryYield,
      volatility,
    });
    const model = terms.american ? 'American' : isFuture ? 'Black-76' : 'Black-Scholes';
    return {
      value: inReais(
        `${model} ${right}(S ${points}, K ${strike}, t ${years.toFixed(8)}, r ${rate.toFixed(8)}, σ ${found.percent.toFixed()}%)`,
        premium,
      ),
      source: 'MODEL',
      fairValueLevel: weakestLevel('LEVEL_2', fairValueLevel, found.fairValueLevel),
      warnings: found.warnings,
    };
  },
});
