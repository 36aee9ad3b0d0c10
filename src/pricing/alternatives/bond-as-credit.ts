import { z } from 'zod';
import {
  couponPeriods,
  isPlain,
  type OffshoreBondTerms,
} from '../../instruments/alternatives/offshore-bond.js';
import type { CreditContract } from '../../instruments/credit/terms.js';
import type { Instrument } from '../../instruments/instrument.js';
import { cleanCoupon } from '../../market/curves/coupons.js';
import { invalidData, notApplicable } from '../../market/unavailable.js';
import { present } from '../../math/collections.js';
import { round, type Decimal } from '../../math/decimal.js';
import { weakestLevel } from '../mark.js';
import { defineMethod } from '../method.js';
import { accruedInterest, bondInReais } from './offshore-bond.js';

/** The bond on a face of 100 in its own currency. It keeps its code, so that decisions and yield quotes reach it. */
function asDebenture(bond: Instrument<OffshoreBondTerms>, curve: string): Instrument<CreditContract> {
  const { issuer = bond.code, issueDate, maturity, couponRate, dayCount } = bond.terms;
  const terms: CreditContract = {
    family: 'CREDIT_SECURITY',
    kind: 'DEBENTURE',
    issuer,
    startDate: issueDate,
    maturity,
    faceValue: '100',
    index: 'FIXED',
    indexPercent: '100',
    rate: couponRate,
    dayCount: dayCount === 'ACTUAL_ACTUAL' ? 'ACTUAL_365' : dayCount,
    compounding: 'LINEAR',
    interestDates: couponPeriods(bond.terms).map(({ end }) => end),
    curve,
  };
  return { ...bond, terms };
}

export const bondAsCredit = defineMethod({
  code: 'offshore-as-credit',
  description: "An offshore bond priced by the policy's steps for a debenture, then converted to reais.",
  families: ['OFFSHORE_BOND'],
  parameters: z.strictObject({
    /** By currency, the curve that spreads are taken over. Default: the currency's clean coupon. */
    curves: z.record(z.string(), z.string()).default({}),
  }),
  price(bond, context, { curves }) {
    const { terms } = bond;
    if (!isPlain(terms))
      throw notApplicable('only a fixed-coupon bullet bond with no calls stands in as a debenture');
    const { currency } = terms;
    // A dirty coupon holds the day's move of the currency, which the conversion to reais would count again.
    const curve = curves[currency] ?? cleanCoupon(currency);
    const credit = context.priceOf(asDebenture(bond, curve), 'stand-in as a debenture');
    if (credit.source === 'CONTRACT' && Number(terms.couponRate) === 0)
      throw invalidData('it was issued at a discount that its terms do not give, so they imply no spread');
    if (!credit.par?.gt(0)) throw invalidData('its price as a debenture has no par to compare with');
    // Through par, so that the accrued interest is the bond's own whatever its day count.
    const fullPar = accruedInterest({ ...context, trace: undefined }, terms).plus(100);
    const percent = round(credit.value.div(credit.par).times(fullPar), 8);
    context.trace?.step(
      'Dirty price',
      `R8(${credit.value.toFixed()} / ${credit.par.toFixed()} × ${fullPar.toFixed()})`,
      percent,
    );
    const { value, par } = bondInReais(context, terms, percent, true);
    const scale = present(par, 'its par').div(credit.par);
    const inReais = (figure?: Decimal): Decimal | undefined => figure && round(figure.times(scale), 8);
    return {
      value,
      par,
      grossValue: inReais(credit.grossValue),
      provision: inReais(credit.provision),
      rate: credit.rate,
      source: credit.source,
      fairValueLevel: weakestLevel('LEVEL_2', credit.fairValueLevel),
    };
  },
});
