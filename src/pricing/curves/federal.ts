import { z } from 'zod';
import {
  FEDERAL_BONDS,
  federalBondFromCode,
  type FederalBondKind,
  type FederalBondTerms,
} from '../../instruments/federal-bond.js';
import { calendarOn } from '../../market/calendars.js';
import { Curve, type Vertex } from '../../market/curves/curve.js';
import type { Observation } from '../../market/observation.js';
import { observed } from '../../market/observations.js';
import { invalidData, missing } from '../../market/unavailable.js';
import { compareText } from '../../math/collections.js';
import { BUSINESS_DAYS_A_YEAR } from '../../math/compounding.js';
import { Decimal, round } from '../../math/decimal.js';
import { findRoot } from '../../math/solver.js';
import type { MarketContext } from '../context.js';
import { resolveBond } from '../federal/bond-price.js';
import type { Warning } from '../mark.js';
import { maxAgeParameter, sourceParameter } from '../staleness.js';
import { defineCurveMethod } from './curve-method.js';
import { di1Vertices } from './di1.js';
import { latestDayOf } from './latest-day.js';

const FLAT_FORWARD = { convention: 'EXPONENTIAL_252', interpolation: 'FLAT_FORWARD' } as const;

/** The rates of one kind of bond that has not matured, shortest first. */
function bondRates(
  context: MarketContext,
  kind: FederalBondKind,
  source: string,
  maxAge: string,
): { bonds: { terms: FederalBondTerms; rate: Observation }[]; warnings: Warning[] } {
  const { label } = FEDERAL_BONDS[kind];
  const { figures, warnings } = latestDayOf(
    context,
    `${label}-`,
    maxAge,
    `${source} rates of the ${label}`,
    (figure) =>
      figure.source === source && figure.field === 'RATE' && federalBondFromCode(figure.key)?.kind === kind,
  );
  const bonds = figures.flatMap((rate) => {
    const terms = federalBondFromCode(rate.key);
    return terms && terms.maturity > context.date ? [{ terms, rate }] : [];
  });
  return { bonds: bonds.sort((a, b) => compareText(a.terms.maturity, b.terms.maturity)), warnings };
}

interface Node {
  years: number;
  logGrowth: number;
}

/** Flat-forward is linear in the logarithm of growth, starting from nothing at no term. */
function logGrowthAt(nodes: readonly Node[], years: number): number {
  let before: Node = { years: 0, logGrowth: 0 };
  for (const after of nodes) {
    if (years <= after.years)
      return (
        before.logGrowth +
        ((after.logGrowth - before.logGrowth) * (years - before.years)) / (after.years - before.years)
      );
    before = after;
  }
  return before.logGrowth;
}

export const bootstrappedCurve = defineCurveMethod({
  code: 'bootstrapped-curve',
  description:
    'The zero rates, flat-forward between maturities, at which each bond of a kind is worth its price at its own rate.',
  parameters: z.strictObject({
    bond: z.enum(['NTN_B', 'NTN_C']),
    source: sourceParameter.default('ANBIMA'),
    maxAge: maxAgeParameter.default('0 trading days'),
  }),
  build(_code, context, { bond, source, maxAge }) {
    const { market, date, trace } = context;
    const { bonds, warnings } = bondRates(context, bond, source, maxAge);
    const nodes: Node[] = [];
    const vertices = bonds.map(({ terms, rate }): Vertex => {
      const schedule = resolveBond(terms, date, calendarOn(market, 'NATIONAL', date));
      const worth = (logGrowth: (years: number) => number): number =>
        schedule.flows.reduce(
          (total, { units, businessDays }) =>
            total + units * Math.exp(-logGrowth(businessDays / BUSINESS_DAYS_A_YEAR)),
          0,
        );
      const target = worth((term) => term * Math.log1p(rate.value.toNumber() / 100));
      const years = schedule.businessDays / BUSINESS_DAYS_A_YEAR;
      const force = findRoot(
        (guess) =>
          worth((term) => logGrowthAt([...nodes, { years, logGrowth: guess * years }], term)) - target,
        -1,
        3,
      );
      if (force === undefined)
        throw invalidData(`no zero rate makes ${rate.key} worth its price at ${rate.value.toFixed()}%`);
      nodes.push({ years, logGrowth: force * years });
      const zero = round(new Decimal(100 * Math.expm1(force)), 10);
      trace?.input(rate);
      trace?.step(
        rate.key,
        `the zero rate at ${schedule.businessDays} du that, with the shorter ones, discounts its flows as ${rate.value.toFixed()}% does`,
        zero,
      );
      return { date: terms.maturity, rate: zero };
    });
    return { ...FLAT_FORWARD, source, vertices, warnings };
  },
});

export const federalSpreadCurve = defineCurveMethod({
  code: 'federal-spread-curve',
  description: "The day's LTN rates, each less its spread to DI1 on the last day that had both.",
  parameters: z.strictObject({ source: sourceParameter.default('ANBIMA'), maxAge: maxAgeParameter }),
  build(_code, context, { source, maxAge }) {
    const { market, trace } = context;
    const { bonds } = bondRates(context, 'LTN', source, '0 business days');
    const { day } = di1Vertices({ ...context, trace: undefined }, maxAge);
    const then = di1Vertices({ ...context, date: day, marketDate: day }, '0 business days');
    const lastCurve = new Curve(
      { ...FLAT_FORWARD, vertices: then.vertices },
      day,
      calendarOn(market, 'NATIONAL', day),
    );
    const vertices = market
      .map(bonds, ({ terms: { maturity }, rate }): Vertex[] => {
        const earlier = observed(market, source, rate.key, 'RATE', day);
        if (!earlier) return [];
        const di1 = round(lastCurve.rate(maturity), 4);
        const value = rate.value.minus(earlier.value.minus(di1));
        trace?.input(rate);
        trace?.input(earlier);
        trace?.step(
          rate.key,
          `${rate.value.toFixed()} − (${earlier.value.toFixed()} − ${di1.toFixed()}), its spread on ${day}`,
          value,
        );
        return [{ date: maturity, rate: value }];
      })
      .flat();
    if (vertices.length === 0)
      throw missing(`no LTN has a ${source} rate on both ${day} and ${context.marketDate}`);
    return {
      ...FLAT_FORWARD,
      source,
      vertices,
      warnings: [
        { date: day, warning: `It is estimated from LTN rates and their spreads to DI1 of ${day}.` },
      ],
    };
  },
});
