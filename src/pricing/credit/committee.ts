import { z } from 'zod';
import { daysBetween } from '../../calendar/day.js';
import { isFloating, type CreditContract } from '../../instruments/credit/terms.js';
import { calendarOn } from '../../market/calendars.js';
import type { DecisionKind } from '../../market/decision.js';
import { issuerNamed } from '../../market/issuers/issuer.js';
import { missing, notApplicable } from '../../market/unavailable.js';
import { BUSINESS_DAYS_A_YEAR } from '../../math/compounding.js';
import { Decimal, growthOf, truncate } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import { defineMethod } from '../method.js';
import { baseCurveOf, contractOf, parOf, priceAtSpread, resolvePaper, type CreditPaper } from './engine.js';
import { compound } from './flows.js';

/** The committee's figure for the paper, else for its issuer, else for the issuer's group. */
function decidedFigure(
  { code, terms }: CreditPaper,
  kind: DecisionKind,
  context: PricingContext,
): Decimal | undefined {
  const { market, date, decisions, trace } = context;
  const issuer = issuerNamed(market, terms.issuer, date);
  const subjects = [code, `ISSUER:${issuer.code}`, ...(issuer.group ? [`GROUP:${issuer.group}`] : [])];
  const decision = market
    .map(subjects, (subject) => decisions(kind, subject))
    .flat()
    .find(({ term }) => term === null);
  if (decision) trace?.decision(decision);
  return decision?.value ?? undefined;
}

export const dollarNote = defineMethod({
  code: 'dollar-federal-note',
  description: "An NTN-D, NTN-A3 or NTN-I on the dollar coupon curve plus the committee's spread.",
  families: ['CREDIT_SECURITY'],
  parameters: z.strictObject({}),
  price(paper, context) {
    if (paper.terms.index !== 'CURRENCY') throw notApplicable('it does not follow a currency');
    const spread = decidedFigure(paper, 'SPREAD', context);
    if (!spread) throw missing('no committee has set its SPREAD over the dollar coupon curve');
    return { ...priceAtSpread(paper, spread, context), source: 'COMMITTEE', fairValueLevel: 'LEVEL_2' };
  },
});

/** A floating paper grown, day after day on 360, at each day's curve to its maturity. */
function accruedOnCurves(paper: CreditPaper, maturity: string, context: PricingContext): Decimal {
  const { market, date, trace } = context;
  const { accrual, contract } = resolvePaper(paper, { ...context, trace: undefined });
  const { periodStart, vna, open } = accrual;
  const calendar = calendarOn(market, 'NATIONAL', date);
  const code = baseCurveOf(contract);
  const factors = market.map(calendar.businessDaysIn(periodStart, date), (from) => {
    const to = calendar.addBusinessDays(from, 1);
    const rate = (to === date ? context : context.on(to)).curve(code).rate(maturity);
    const years = daysBetween(from, to) / 360;
    const factor =
      compound((rate.toNumber() * Number(open.indexPercent)) / 100, years) *
      compound(Number(open.rate), years);
    const days = `^(${daysBetween(from, to)} / 360)`;
    trace?.step(
      `Factor to ${to}`,
      `((1 + ${open.indexPercent}% of ${rate.toFixed()}%) × (1 + ${open.rate}%))${days}`,
      factor,
    );
    return factor;
  });
  const value = truncate(vna.times(factors.reduce((product, factor) => product * factor, 1)), 6);
  trace?.step('Accrued value', `T6(${vna.toFixed()} × the daily factors since ${periodStart})`, value);
  return value;
}

function accruedInCalendarDays(
  paper: CreditPaper,
  contract: CreditContract,
  context: PricingContext,
): Decimal {
  if (!isFloating(contract.index)) {
    const terms: CreditContract = { ...contract, dayCount: 'ACTUAL_365', compounding: 'EXPONENTIAL' };
    return parOf({ code: paper.code, terms }, context).value;
  }
  if (!contract.maturity) throw notApplicable('a perpetual has no vertex on the curve');
  return accruedOnCurves(paper, contract.maturity, context);
}

export const discountedAccrual = defineMethod({
  code: 'discounted-accrual',
  description:
    "Its accrued value less a committee's discount: a HAIRCUT taken once, or a SPREAD compounded over the term that is left.",
  families: ['CREDIT_SECURITY'],
  parameters: z.strictObject({
    /** CALENDAR_DAYS: a floating paper at each day's curve on 360, any other at its own rate on 365. */
    accrual: z.enum(['CONTRACT', 'CALENDAR_DAYS']).default('CONTRACT'),
    discount: z.enum(['HAIRCUT', 'SPREAD']),
    /** Whether it passes over a paper for which the committee has set none. */
    required: z.boolean().default(true),
  }),
  price(paper, context, { accrual, discount, required }) {
    const { market, date, trace } = context;
    const contract = contractOf(paper, market);
    const percent = decidedFigure(paper, discount, context);
    if (!percent && required) throw missing(`no committee has set a ${discount} for it or for its issuer`);
    const { par, warnings } = parOf(
      paper,
      accrual === 'CONTRACT' ? context : { ...context, trace: undefined },
    );
    const accrued = accrual === 'CONTRACT' ? par : accruedInCalendarDays(paper, contract, context);
    if (!percent) return { value: accrued, par, warnings, source: 'CONTRACT', fairValueLevel: 'LEVEL_3' };

    let [factor, formula] = [growthOf(percent.neg()), `× (1 − ${percent.toFixed()}%)`];
    if (discount === 'SPREAD') {
      if (!contract.maturity) throw notApplicable('a perpetual has no term to discount over');
      if (percent.lte(-100)) throw notApplicable(`a SPREAD of ${percent.toFixed()}% discounts nothing`);
      const businessDays = calendarOn(market, 'NATIONAL', date).businessDays(date, contract.maturity);
      factor = new Decimal(compound(percent.toNumber(), -businessDays / BUSINESS_DAYS_A_YEAR));
      formula = `/ (1 + ${percent.toFixed()}%)^(${businessDays} / 252)`;
    }
    const value = truncate(accrued.times(factor), 6);
    trace?.step('PU', `T6(${accrued.toFixed()} ${formula})`, value);
    return { value, par, warnings, source: 'COMMITTEE', fairValueLevel: 'LEVEL_3' };
  },
});
