import { z } from 'zod';
import { daysBetween, type Day } from '../../calendar/day.js';
import { isFloating, type CreditContract, type CreditSecurityTerms } from '../../instruments/credit/terms.js';
import type { Instrument } from '../../instruments/instrument.js';
import { calendarOn } from '../../market/calendars.js';
import { missing, notApplicable } from '../../market/unavailable.js';
import { BUSINESS_DAYS_A_YEAR } from '../../math/compounding.js';
import { truncate, type Decimal } from '../../math/decimal.js';
import { haircutOf } from '../committee-haircut.js';
import type { PricingContext } from '../context.js';
import { defineMethod } from '../method.js';
import { decisionsFor } from '../spreads/decided.js';
import { baseCurveOf, contractOf, parOf, resolvePaper, type CreditPaper } from './engine.js';
import { compound } from './flows.js';

/** The committee's one figure for all terms: the paper's own, else its issuer's, group's or peers'. */
function decidedSpread(paper: Instrument<CreditSecurityTerms>, context: PricingContext): Decimal | undefined {
  const decision = decisionsFor(paper, 'SPREAD', ['paper', 'issuer', 'group', 'peers'], context).find(
    ({ term }) => term === null,
  );
  if (decision) context.trace?.decision(decision);
  return decision?.value ?? undefined;
}

/** A floating paper grown, day after day on 360, at each day's curve to its maturity. */
function accruedOnCurves(paper: CreditPaper, maturity: Day, context: PricingContext): Decimal {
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
    const percent = discount === 'SPREAD' ? decidedSpread(paper, context) : haircutOf(paper, context)?.value;
    if (!percent && required) throw missing(`no committee has set a ${discount} for it or for its issuer`);
    const { par, warnings } = parOf(
      paper,
      accrual === 'CONTRACT' ? context : { ...context, trace: undefined },
    );
    const accrued = accrual === 'CONTRACT' ? par : accruedInCalendarDays(paper, contract, context);
    // A haircut is taken off every price later, by `committee-haircut`.
    if (!percent || discount === 'HAIRCUT')
      return { value: accrued, par, warnings, source: 'CONTRACT', fairValueLevel: 'LEVEL_3' };

    if (!contract.maturity) throw notApplicable('a perpetual has no term to discount over');
    if (percent.lte(-100)) throw notApplicable(`a SPREAD of ${percent.toFixed()}% discounts nothing`);
    const businessDays = calendarOn(market, 'NATIONAL', date).businessDays(date, contract.maturity);
    const value = truncate(
      accrued.times(compound(percent.toNumber(), -businessDays / BUSINESS_DAYS_A_YEAR)),
      6,
    );
    trace?.step(
      'PU',
      `T6(${accrued.toFixed()} / (1 + ${percent.toFixed()}%)^(${businessDays} / 252))`,
      value,
    );
    return { value, par, warnings, source: 'COMMITTEE', fairValueLevel: 'LEVEL_3' };
  },
});
