import { z } from 'zod';
import { yearsBetween } from '../../calendar/day-count.js';
import { daysBetween, type Day } from '../../calendar/day.js';
import {
  couponPeriods,
  isPlain,
  outstandingOn,
  type CouponPeriod,
  type OffshoreBondTerms,
} from '../../instruments/alternatives/offshore-bond.js';
import { overnightCurveOf } from '../../instruments/otc/foreign-rates.js';
import { calendarOn } from '../../market/calendars.js';
import { invalidData, notApplicable } from '../../market/unavailable.js';
import { Decimal, round, sum } from '../../math/decimal.js';
import type { MarketContext, PricingContext } from '../context.js';
import { ifOlder, type Mark } from '../mark.js';
import { defineMethod } from '../method.js';
import { bondInReais, interestOf } from './offshore-bond.js';
import { findQuote, quoteParameters, type Quote } from './vendor-quote.js';

interface BondFlow {
  date: Day;
  /** In percent of today's outstanding face. */
  amount: Decimal;
  /** Coupon periods from the pricing date. */
  periods: number;
}

/** The share of a regular coupon period that has run by a day. */
function elapsed(
  { market, date }: MarketContext,
  terms: OffshoreBondTerms,
  period: CouponPeriod,
  day: Day,
): number {
  const { regularStart, end } = period;
  if (day === end) return 1;
  if (terms.dayCount !== 'THIRTY_360') return daysBetween(regularStart, day) / daysBetween(regularStart, end);
  const years = yearsBetween('THIRTY_360', regularStart, day, calendarOn(market, 'NATIONAL', date));
  return Math.min(years.toNumber() * terms.couponsPerYear, 1);
}

/** One list of flows for each way that the bond can end: at maturity, or at a call still to come. */
function workouts(context: MarketContext, terms: OffshoreBondTerms): { end: Day; flows: BondFlow[] }[] {
  const { market, date } = context;
  const coming = couponPeriods(terms).filter(({ end }) => end > date);
  const run = coming[0] ? elapsed(context, terms, coming[0], date) : 0;
  const flowOn = (period: CouponPeriod, index: number, day: Day, redeemedAt?: string): BondFlow => {
    const [before, after] = [outstandingOn(terms, period.start), outstandingOn(terms, day)];
    const interest = interestOf(context, terms, period, day).value.times(before);
    const amount = interest
      .plus(before)
      .minus(after)
      .times(100)
      .plus(after.times(redeemedAt ?? 0));
    return {
      date: day,
      amount: amount.div(outstandingOn(terms, date)),
      periods: index + elapsed(context, terms, period, day) - run,
    };
  };
  const coupons = market.map([...coming.entries()], ([index, period]) => flowOn(period, index, period.end));
  const endings = [{ date: terms.maturity, percent: '100' }, ...(terms.calls ?? [])];
  return coming.flatMap((period, index) =>
    endings
      .filter((ending) => ending.date > date && ending.date > period.start && ending.date <= period.end)
      .map(({ date: end, percent }) => ({
        end,
        flows: [...coupons.slice(0, index), flowOn(period, index, end, percent)],
      })),
  );
}

/** The issuer is taken to end the bond in the way that is worst for the holder. */
function priceToWorst(
  context: MarketContext,
  terms: OffshoreBondTerms,
  quote: Quote,
  growthOf: (flow: BondFlow) => number,
): Mark {
  const prices = workouts(context, terms).map(({ end, flows }) => {
    const values = flows.map((flow) => {
      const growth = growthOf(flow);
      if (!(growth > 0 && Number.isFinite(growth)))
        throw invalidData(`${quote.value.toFixed()}% discounts to no price`);
      return flow.amount.div(growth);
    });
    const price = round(sum(values), 8);
    context.trace?.step(`Dirty price to ${end}`, `R8(sum of ${flows.length} discounted flows)`, price);
    return price;
  });
  const { warnings = [], ...price } = bondInReais(context, terms, Decimal.min(...prices), true);
  return {
    ...price,
    source: quote.source,
    fairValueLevel: 'LEVEL_2',
    warnings: [...ifOlder(quote.date, context.marketDate, `The quote is of ${quote.date}.`), ...warnings],
  };
}

/** The steps for a debenture carry out the committee's decisions, which come before a vendor's rate. */
function deferToCommittee(
  code: string,
  terms: OffshoreBondTerms,
  { market, decisions }: PricingContext,
): void {
  const decided = market
    .map(['RATE', 'SPREAD', 'PROVISION'] as const, (kind) => decisions(kind, code))
    .flat();
  if (decided.length > 0 && isPlain(terms)) throw notApplicable('the committee has decided on it');
}

const rateParameters = quoteParameters.omit({ quotes: true });

export const bondAtYield = defineMethod({
  code: 'offshore-yield',
  description: "An offshore bond at a vendor's yield to worst, compounded as often as it pays.",
  families: ['OFFSHORE_BOND'],
  parameters: rateParameters,
  price({ code, terms }, context, search) {
    deferToCommittee(code, terms, context);
    const quote = findQuote(context, code, { ...search, quotes: ['RATE'] }, true);
    const perPeriod = Math.log1p(quote.value.toNumber() / 100 / terms.couponsPerYear);
    return {
      ...priceToWorst(context, terms, quote, ({ periods }) => Math.exp(periods * perPeriod)),
      rate: quote.value,
    };
  },
});

export const bondAtSpread = defineMethod({
  code: 'offshore-spread',
  description:
    "An offshore bond at a vendor's spread over the zero rates of its currency, to its worst call.",
  families: ['OFFSHORE_BOND'],
  parameters: rateParameters.extend({
    /** By currency, the curve that the spread is over. Default: its overnight curve. */
    curves: z.record(z.string(), z.string()).default({}),
  }),
  price({ code, terms }, context, { curves, ...search }) {
    deferToCommittee(code, terms, context);
    const { currency, couponsPerYear } = terms;
    const quote = findQuote(context, `SPREAD-${code}`, { ...search, quotes: ['RATE'] }, true);
    const curve = context.curve(curves[currency] ?? overnightCurveOf(currency));
    const spread = quote.value.toNumber() / 100 / couponsPerYear;
    return priceToWorst(context, terms, quote, ({ date }) => {
      const periods = (daysBetween(context.date, date) / 365) * couponsPerYear;
      return Math.exp(periods * Math.log(curve.growth(date).toNumber() ** (1 / periods) + spread));
    });
  },
});
