import type { Day } from '../../calendar/day.js';
import {
  couponPeriods,
  interestTo,
  outstandingOn,
  type CouponPeriod,
  type OffshoreBondTerms,
} from '../../instruments/alternatives/offshore-bond.js';
import { isNamedOvernight } from '../../instruments/otc/foreign-rates.js';
import { calendarOn } from '../../market/calendars.js';
import type { Derived } from '../../market/indexes/monthly.js';
import { invalidData } from '../../market/unavailable.js';
import { present } from '../../math/collections.js';
import { Decimal, ONE, round } from '../../math/decimal.js';
import type { MarketContext } from '../context.js';
import type { Mark } from '../mark.js';
import { foreignOvernightFactor } from '../otc/foreign-overnight.js';
import { termRate } from '../otc/term-rate.js';
import { recentObservation } from '../staleness.js';

/** The face in its own currency, with inflation up to a day. Such indexes are published for every day, in advance. */
export function indexedFace(context: MarketContext, terms: OffshoreBondTerms, day: Day): Decimal {
  const { faceValue, inflationIndex: key, baseIndexLevel } = terms;
  if (!key || !baseIndexLevel) return new Decimal(faceValue);
  const level = recentObservation(
    { ...context, marketDate: day },
    { key, field: 'LEVEL' },
    '0 business days',
    `level of ${key}`,
  );
  if (level.value.lte(0)) throw invalidData(`the level of ${key} on ${level.date} is not above zero`);
  const face = level.value.times(faceValue).div(baseIndexLevel);
  context.trace?.input(level);
  context.trace?.step('Face', `${faceValue} × ${level.value.toFixed()} / ${baseIndexLevel}`, round(face, 10));
  return face;
}

function overnightInterest(context: MarketContext, name: string, from: Day, to: Day): Derived {
  const { date, curve } = context;
  const past =
    from < date
      ? foreignOvernightFactor(context, name, from, to < date ? to : date)
      : { value: ONE, warnings: [] };
  const coming =
    to > date
      ? curve(name)
          .growth(to)
          .div(from > date ? curve(name).growth(from) : ONE)
      : ONE;
  return { value: past.value.times(coming).minus(1), warnings: past.warnings };
}

/** The interest on a face of 1, from a period's start to a day within it. A floating rate not yet known is its curve's. */
export function interestOf(
  context: MarketContext,
  terms: OffshoreBondTerms,
  period: CouponPeriod,
  day: Day,
): Derived {
  const { floatingRate: name, fixingDays } = terms;
  const calendar = calendarOn(context.market, 'NATIONAL', context.date);
  const fixed = interestTo(terms, period, day, calendar);
  if (!name || day <= period.start) return { value: fixed, warnings: [] };
  if (isNamedOvernight(name)) {
    const { value, warnings } = overnightInterest(context, name, period.start, day);
    return { value: fixed.plus(value), warnings };
  }
  const yearsTo = (end: Day): Decimal => interestTo({ ...terms, couponRate: '100' }, period, end, calendar);
  const rate = termRate(context, { name, fixingDays }, period, yearsTo(period.end));
  return { value: fixed.plus(rate.times(yearsTo(day)).div(100)), warnings: [] };
}

/** In percent of the outstanding face. Zero on a coupon date, whose price is after payment. */
export const accruedInterest = (context: MarketContext, terms: OffshoreBondTerms): Decimal =>
  accrual(context, terms).value;

function accrual(context: MarketContext, terms: OffshoreBondTerms): Derived {
  const { date, trace } = context;
  const period = present(
    couponPeriods(terms).find(({ end }) => end > date),
    'a running coupon period',
  );
  const { value, warnings } = interestOf(context, terms, period, date);
  const accrued = round(value.times(100), 12);
  trace?.step(
    'Accrued interest',
    `R12(${terms.floatingRate ? `${terms.floatingRate} + ` : ''}${terms.couponRate}% a year from ${period.start}, on ${terms.dayCount})`,
    accrued,
  );
  return { value: accrued, warnings };
}

/**
 * outstanding face × inflation × (clean price + accrued) × exchange rate.
 * @param percent of the face
 * @param dirty whether it already holds the accrued interest
 */
export function bondInReais(
  context: MarketContext,
  terms: OffshoreBondTerms,
  percent: Decimal,
  dirty: boolean,
): Pick<Mark, 'value' | 'par' | 'warnings'> {
  const face = indexedFace(context, terms, context.date).times(outstandingOn(terms, context.date));
  const { value: accrued, warnings } = accrual(context, terms);
  const exchangeRate = context.exchangeRate(terms.currency);
  const inReais = (full: Decimal): Decimal => round(face.times(full).div(100).times(exchangeRate), 8);
  const value = inReais(dirty ? percent : percent.plus(accrued));
  const full = dirty ? percent.toFixed() : `(${percent.toFixed()} + ${accrued.toFixed()})`;
  context.trace?.step(
    'Price',
    `R8(${round(face, 10).toFixed()} × ${full} / 100 × ${exchangeRate.toFixed()})`,
    value,
  );
  return { value, par: inReais(accrued.plus(100)), warnings };
}
