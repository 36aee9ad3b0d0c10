import { z } from 'zod';
import type { Day } from '../../calendar/day.js';
import { isFloating } from '../../instruments/credit/terms.js';
import { FEDERAL_BONDS, type FederalBondTerms } from '../../instruments/federal-bond.js';
import type { Lot } from '../../instruments/lot.js';
import { calendarOn } from '../../market/calendars.js';
import { overnightRates } from '../../market/indexes/overnight.js';
import { vnaOn } from '../../market/indexes/vna.js';
import { invalidData, notApplicable } from '../../market/unavailable.js';
import { present } from '../../math/collections.js';
import { round, type Decimal } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import { priceAtRate as priceFederalBond } from '../federal/at-rate.js';
import { bondRateFromPrice } from '../federal/bond-analytics.js';
import { resolveBond } from '../federal/bond-price.js';
import { defineMethod } from '../method.js';
import { contractOf, parOf, type CreditPaper, type CreditPrice } from './engine.js';
import { ResolvedPaper } from './resolved-paper.js';

const BY_CONTRACT = { source: 'CONTRACT', fairValueLevel: 'LEVEL_3' } as const;
const NOT_HELD = notApplicable('it is not a lot that is held to maturity');

function boughtBy(date: Day, lot: Lot): Lot {
  if (lot.purchaseDate > date) throw invalidData(`the lot was bought later, on ${lot.purchaseDate}`);
  return lot;
}

function notePurchaseRate(
  { trace }: PricingContext,
  { purchaseDate, purchasePrice }: Lot,
  rate: Decimal,
): void {
  trace?.step('Purchase rate', `the rate that gave ${purchasePrice.toFixed()} on ${purchaseDate}`, rate);
}

function onPurchaseCurve(paper: CreditPaper, lot: Lot, context: PricingContext): CreditPrice {
  const { market, date, curve } = context;
  const contract = contractOf(paper, market);
  const { index } = contract;
  const calendar = calendarOn(market, 'NATIONAL', date);
  // No market curve may move a lot that is held to maturity, so CDI goes on at its last rate.
  const lastRate = (day: Day): Decimal | undefined =>
    isFloating(index)
      ? present(overnightRates(market, index, calendar.addBusinessDays(day, -1), day)[0], 'a rate')
          .observation.value
      : undefined;
  const bought = new ResolvedPaper(
    contract,
    { market, curve, date: lot.purchaseDate },
    lastRate(lot.purchaseDate),
  );
  const rate = bought.rateFor(lot.purchasePrice);
  notePurchaseRate(context, lot, rate);
  const today = new ResolvedPaper(contract, context, lastRate(date));
  const { par, warnings } = today.accrual;
  // Truncation alone could take a millionth off the cost on the day of purchase.
  const value = today.price(today.atRate(rate.toNumber()));
  return {
    value: date === lot.purchaseDate ? lot.purchasePrice : value,
    rate: round(rate, 4),
    par,
    warnings,
  };
}

export const heldToMaturity = defineMethod({
  code: 'held-to-maturity',
  description: 'For a lot that is held to maturity: its price at the rate of its purchase, or par.',
  families: ['CREDIT_SECURITY'],
  parameters: z.strictObject({ curve: z.enum(['PURCHASE', 'ISSUE']).default('PURCHASE') }),
  price(paper, context, { curve }) {
    if (!context.lot) return NOT_HELD;
    const lot = boughtBy(context.date, context.lot);
    return {
      ...(curve === 'ISSUE' ? parOf(paper, context) : onPurchaseCurve(paper, lot, context)),
      ...BY_CONTRACT,
    };
  },
});

function federalPurchaseRate(
  bond: FederalBondTerms,
  { purchaseDate, purchasePrice }: Lot,
  { market, date }: PricingContext,
): Decimal {
  const { vnaKey } = FEDERAL_BONDS[bond.kind];
  const schedule = resolveBond(bond, purchaseDate, calendarOn(market, 'NATIONAL', date));
  return bondRateFromPrice(schedule, purchasePrice, vnaKey && vnaOn(market, vnaKey, purchaseDate).value);
}

export const federalHeldToMaturity = defineMethod({
  code: 'federal-held-to-maturity',
  description: 'For a lot of a federal bond that is held to maturity: its price at the rate of its purchase.',
  families: ['FEDERAL_BOND'],
  parameters: z.strictObject({}),
  price({ terms }, context) {
    if (!context.lot) return NOT_HELD;
    const lot = boughtBy(context.date, context.lot);
    const rate = federalPurchaseRate(terms, lot, context);
    notePurchaseRate(context, lot, rate);
    return { ...priceFederalBond(terms, rate, context), ...BY_CONTRACT };
  },
});
