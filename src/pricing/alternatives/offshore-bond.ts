import type { Day } from '../../calendar/day.js';
import {
  couponPeriods,
  interestTo,
  type OffshoreBondTerms,
} from '../../instruments/alternatives/offshore-bond.js';
import { calendarOn } from '../../market/calendars.js';
import { invalidData } from '../../market/unavailable.js';
import { present } from '../../math/collections.js';
import { Decimal, round } from '../../math/decimal.js';
import type { MarketContext } from '../context.js';
import type { Mark } from '../mark.js';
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

/** In percent of the face. Zero on a coupon date, whose price is after payment. */
export function accruedInterest({ market, date, trace }: MarketContext, terms: OffshoreBondTerms): Decimal {
  const period = present(
    couponPeriods(terms).find(({ end }) => end > date),
    'a running coupon period',
  );
  const accrued = round(interestTo(terms, period, date, calendarOn(market, 'NATIONAL', date)).times(100), 12);
  trace?.step(
    'Accrued interest',
    `R12(${terms.couponRate}% a year from ${period.start}, on ${terms.dayCount})`,
    accrued,
  );
  return accrued;
}

/**
 * face × inflation × (clean price + accrued) × exchange rate.
 * @param percent of the face
 * @param dirty whether it already holds the accrued interest
 */
export function bondInReais(
  context: MarketContext,
  terms: OffshoreBondTerms,
  percent: Decimal,
  dirty: boolean,
): Pick<Mark, 'value' | 'par'> {
  const face = indexedFace(context, terms, context.date);
  const accrued = accruedInterest(context, terms);
  const exchangeRate = context.exchangeRate(terms.currency);
  const inReais = (full: Decimal): Decimal => round(face.times(full).div(100).times(exchangeRate), 8);
  const value = inReais(dirty ? percent : percent.plus(accrued));
  const full = dirty ? percent.toFixed() : `(${percent.toFixed()} + ${accrued.toFixed()})`;
  context.trace?.step(
    'Price',
    `R8(${round(face, 10).toFixed()} × ${full} / 100 × ${exchangeRate.toFixed()})`,
    value,
  );
  return { value, par: inReais(accrued.plus(100)) };
}
