import { z } from 'zod';
import { FIRST_DAY, type Day } from '../../calendar/day.js';
import { isFloating, quotingOf, type CreditIndex, type Quoting } from '../../instruments/credit/terms.js';
import { calendarOn } from '../../market/calendars.js';
import { isInDefault } from '../../market/issuers/defaults.js';
import { isTrade } from '../../market/issuers/trades.js';
import type { Observation } from '../../market/observation.js';
import { observed, OBSERVATIONS } from '../../market/observations.js';
import { isQuotingInstitution } from '../../market/sources.js';
import { attempt, missing, notApplicable, Unavailable } from '../../market/unavailable.js';
import { BUSINESS_DAYS_A_YEAR } from '../../math/compounding.js';
import { Decimal, growthOf, percentOf, round } from '../../math/decimal.js';
import type { MarketContext } from '../context.js';
import { baseCurveOf, contractOf, durationOf } from '../credit/engine.js';
import { maxAgeParameter, oldestAllowed, sourceParameter } from '../staleness.js';
import { contextOf, paperOn, spreadIn, type Paper } from './premium.js';

/** One spread at one term, from a paper's rate or an issuer's table. */
export interface SpreadPoint {
  /** A paper's code, or "the table". */
  label: string;
  term: Day;
  spread: Decimal;
  /** The curve that it is over. */
  base: string;
  /** As the market says it: % of CDI, CDI+, PRE, IPCA. */
  index: string;
  observation: Observation;
}

export const termParameter = z.enum(['maturity', 'duration']);

export const pointParameters = z.strictObject({
  /** In order of preference. */
  sources: z.array(sourceParameter).default(['ANBIMA']),
  /** Failing those, take the latest quote of any institution. */
  quotes: z.boolean().default(true),
  maxAge: maxAgeParameter.default('5 business days'),
  /** Where on the curve a paper stands. */
  term: termParameter.default('maturity'),
});
export type PointParameters = z.infer<typeof pointParameters>;

export interface Quoted {
  index: CreditIndex;
  quoting: Quoting;
}

export function indexName({ index, quoting }: Quoted): string {
  if (isFloating(index)) return quoting === 'SPREAD' ? `${index}+` : `% of ${index}`;
  return index === 'FIXED' ? 'PRE' : index;
}

/** The spread of a rate whose flows are not known, as if it were one payment on `term`. R4. */
export function spreadAtTerm(
  { index, quoting }: Quoted,
  rate: Decimal,
  term: Day,
  context: MarketContext,
): Decimal {
  if (quoting === 'SPREAD') return rate;
  const curve = growthOf(context.curve(baseCurveOf({ index })).rate(term));
  if (quoting === 'YIELD') return round(percentOf(growthOf(rate).div(curve)), 4);
  const daily = Math.expm1(Math.log(curve.toNumber()) / BUSINESS_DAYS_A_YEAR);
  const growth = (1 + (daily * rate.toNumber()) / 100) ** BUSINESS_DAYS_A_YEAR;
  return round(percentOf(new Decimal(growth).div(curve)), 4);
}

function daysAhead({ market, date }: MarketContext, businessDays: Decimal): Day {
  const count = Math.min(Math.max(Math.round(businessDays.toNumber()), 1), 100 * BUSINESS_DAYS_A_YEAR);
  return calendarOn(market, 'NATIONAL', date).addBusinessDays(date, count);
}

/** The day that stands for a paper on a curve. Its duration is at `rate`, or else at the contract's. */
export function termOf(
  paper: Paper,
  at: z.infer<typeof termParameter>,
  context: MarketContext,
  rate?: Decimal,
): Day {
  const { maturity } = paper.terms;
  if (at === 'maturity' && maturity) return maturity;
  return daysAhead(context, durationOf(paper, context, rate).times(BUSINESS_DAYS_A_YEAR));
}

export function baseOf({ terms }: Paper): string {
  return baseCurveOf({ ...terms, index: terms.index ?? 'NONE' });
}

/** A paper's rate as a point. One without terms is placed by the duration that came with its rate. */
export function pointOf(
  paper: Paper,
  rate: Observation,
  at: PointParameters['term'],
  context: MarketContext,
): SpreadPoint {
  const { code, terms } = paper;
  const { market } = context;
  const [index, quoting] = [terms.index, quotingOf(terms)];
  if (!index || !quoting) throw missing(`nothing says how ${code} is quoted`);
  if (terms.maturity && terms.maturity <= context.date)
    throw notApplicable(`${code} matured on ${terms.maturity}`);
  if (isInDefault(market, code, context.date)) throw notApplicable(`${code} is in default`);
  const point = { label: code, base: baseOf(paper), index: indexName({ index, quoting }), observation: rate };
  const then = contextOf(rate.date, context);
  if (!(attempt(() => contractOf(paper, market)) instanceof Unavailable)) {
    // A rate over CDI is a spread already, whatever the paper has accrued.
    const isSpread = quoting === 'SPREAD' && 'indexPercent' in terms && Number(terms.indexPercent) === 100;
    const spread = isSpread ? rate.value : spreadIn({ date: rate.date, rate: rate.value }, paper, context);
    return { ...point, spread, term: termOf(paper, at, then, rate.value) };
  }
  const duration = observed(market, rate.source, code, 'DURATION', rate.date);
  const centre = duration ? daysAhead(then, duration.value) : terms.maturity;
  const term = at === 'maturity' ? terms.maturity : duration && centre;
  if (!centre || !term) throw missing(`${code} has no terms, and no ${at} came with its rate`);
  return { ...point, term, spread: spreadAtTerm({ index, quoting }, rate.value, centre, then) };
}

/** The points of those papers that have a recent rate. A rate that cannot be read goes into the lineage as dropped. */
export function pointsOf(
  codes: readonly string[],
  context: MarketContext,
  { sources, quotes, maxAge, term }: PointParameters,
): SpreadPoint[] {
  const { market, marketDate, date, trace } = context;
  const from = oldestAllowed(context, maxAge) ?? FIRST_DAY;
  const found = market.map(codes, (code) => {
    const rates = market
      .read(OBSERVATIONS, { key: code, from, to: marketDate })
      .filter((figure) => figure.field === 'RATE' && !isTrade(figure));
    const rate = [
      ...sources.map((wanted) => rates.findLast(({ source }) => source === wanted)),
      quotes ? rates.findLast(({ source }) => isQuotingInstitution(source)) : undefined,
    ].find((candidate) => candidate !== undefined);
    const paper = rate && paperOn(market, code, date);
    return rate && paper ? [{ rate, point: attempt(() => pointOf(paper, rate, term, context)) }] : [];
  });
  return found.flat().flatMap(({ rate, point }) => {
    if (!(point instanceof Unavailable)) return point;
    trace?.drop(rate, point.message);
    return [];
  });
}
