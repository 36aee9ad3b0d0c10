import { z } from 'zod';
import type { Day } from '../../calendar/day.js';
import { FEDERAL_BONDS, federalBondFromCode, type FederalBondTerms } from '../../instruments/federal-bond.js';
import { calendarOn } from '../../market/calendars.js';
import type { Observation } from '../../market/observation.js';
import { OBSERVATIONS, type ObservationWindow } from '../../market/observations.js';
import { invalidData, missing } from '../../market/unavailable.js';
import { Decimal, growthOf, percentOf, round } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import { defineMethod } from '../method.js';
import { sourceParameter } from '../staleness.js';
import { priceAtRate } from './at-rate.js';

interface Vertex {
  rate: Observation;
  businessDays: number;
}

function sameKind({ kind }: FederalBondTerms, date: Day): ObservationWindow {
  return { key: `${FEDERAL_BONDS[kind].label}-`, prefix: true, from: date, to: date };
}

/** The day's rates of the other bonds of this kind, shortest first. */
function otherMaturities(
  bond: FederalBondTerms,
  source: string,
  { market, date, marketDate }: PricingContext,
): Vertex[] {
  const calendar = calendarOn(market, 'NATIONAL', date);
  return market
    .read(OBSERVATIONS, sameKind(bond, marketDate))
    .flatMap((rate) => {
      const other =
        rate.source === source && rate.field === 'RATE' ? federalBondFromCode(rate.key) : undefined;
      return other?.kind === bond.kind && other.maturity !== bond.maturity
        ? [{ rate, businessDays: calendar.businessDays(marketDate, other.maturity) }]
        : [];
    })
    .filter(({ businessDays }) => businessDays > 0)
    .sort((a, b) => a.businessDays - b.businessDays);
}

/** Flat-forward: the logarithm of the growth to maturity is linear in business days. */
function flatForward(before: Vertex, after: Vertex, businessDays: number): Decimal {
  const logGrowth = ({ rate, businessDays: term }: Vertex): Decimal => {
    if (rate.value.lte(-100)) throw invalidData(`the rate of ${rate.key} is not above -100%`);
    return growthOf(rate.value).ln().times(term);
  };
  const weight = new Decimal(businessDays - before.businessDays).div(
    after.businessDays - before.businessDays,
  );
  const start = logGrowth(before);
  return percentOf(start.plus(logGrowth(after).minus(start).times(weight)).div(businessDays).exp());
}

export const federalInterpolation = defineMethod({
  code: 'federal-interpolation',
  description:
    "The rate interpolated, flat-forward, between the day's neighbouring maturities of the same kind.",
  families: ['FEDERAL_BOND'],
  parameters: z.strictObject({
    source: sourceParameter,
    /** Past the longest maturity the last forward rate goes on, and before the shortest its rate holds. */
    extrapolate: z.boolean().default(false),
  }),
  needs: ({ terms }, { marketDate }) => [sameKind(terms, marketDate)],
  price({ terms }, context, { source, extrapolate }) {
    const { market, date, marketDate, trace } = context;
    const businessDays = calendarOn(market, 'NATIONAL', date).businessDays(marketDate, terms.maturity);
    const vertices = otherMaturities(terms, source, context);
    const shorter = vertices.filter((vertex) => vertex.businessDays <= businessDays).length;
    const first = extrapolate ? Math.max(Math.min(shorter - 1, vertices.length - 2), 0) : shorter - 1;
    const [before, after] = [vertices[first], vertices[first + 1]];
    if (!before || !after) {
      const wanted = extrapolate ? 'two other maturities of the' : 'both a shorter and a longer';
      throw missing(`no ${source} rates for ${marketDate} on ${wanted} ${FEDERAL_BONDS[terms.kind].label}`);
    }
    const term = Math.max(businessDays, before.businessDays);
    const rate = round(flatForward(before, after, term), 4);
    const describe = (vertex: Vertex): string =>
      `${vertex.rate.value.toFixed()}% at ${vertex.businessDays} du`;
    trace?.input(before.rate);
    trace?.input(after.rate);
    trace?.step(
      'Rate',
      `R4(flat-forward at ${term} du, ${shorter > 0 && shorter < vertices.length ? 'between' : 'from'} ${describe(before)} and ${describe(after)})`,
      rate,
    );
    return { ...priceAtRate(terms, rate, context), source, fairValueLevel: 'LEVEL_2' };
  },
});
