import { z } from 'zod';
import { isOfFamily, type Instrument } from '../../instruments/instrument.js';
import { daysBetween } from '../../calendar/day.js';
import type { Decision } from '../../market/decision.js';
import { lettersOf } from '../../market/issuers/grade.js';
import { issuerOf, nameKey, papersOf, registeredIssuers } from '../../market/issuers/issuer.js';
import { invalidData, missing, notApplicable } from '../../market/unavailable.js';
import { ZERO } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import { contractOf } from '../credit/engine.js';
import { ifOlder, type Warning } from '../mark.js';
import { defineMethod } from '../method.js';
import { maxAgeParameter, recentObservation, sourceParameter } from '../staleness.js';
import { hasRating } from './curves.js';
import { decisionsFor } from './decided.js';
import { baseOf, pointOf, pointParameters, pointsOf, termOf, type SpreadPoint } from './points.js';
import { paperOn, priceOverCurve, warned } from './premium.js';
import { ratingOf, ratingParameters } from './rating.js';

/** The committee's choice of stand-ins: one code for a proxy, or several, with commas, for a regression. */
export function standIns(
  instrument: Instrument,
  context: PricingContext,
): { decision: Decision; codes: string[] } | undefined {
  const decision = (
    isOfFamily(instrument, 'CREDIT_SECURITY')
      ? decisionsFor(instrument, 'PROXY', ['paper', 'issuer', 'group', 'peers'], context)
      : context.decisions('PROXY', instrument.code)
  ).at(-1);
  const codes =
    decision?.text?.split(/[\s,;]+/).filter((code) => code !== '' && code !== instrument.code) ?? [];
  return decision && codes.length > 0 ? { decision, codes: [...new Set(codes)] } : undefined;
}

function cite({ label, observation, spread }: SpreadPoint, { trace, marketDate }: PricingContext): Warning[] {
  trace?.input(observation);
  trace?.step(
    `Spread of ${label}`,
    `from the rate ${observation.value.toFixed()} of ${observation.date}`,
    spread,
  );
  return ifOlder(observation.date, marketDate, `The rate of ${label} is of ${observation.date}.`);
}

export const proxySpread = defineMethod({
  code: 'credit-proxy',
  description: 'The spread of the paper that the committee chose to stand in, plus any margin.',
  families: ['CREDIT_SECURITY'],
  parameters: z.strictObject({
    /** Whose rate of the proxy counts. Default: whoever gave the last. */
    source: sourceParameter.optional(),
    maxAge: maxAgeParameter,
  }),
  price(paper, context, { source, maxAge }) {
    const { decision, codes: [code, another] = [] } = standIns(paper, context) ?? {};
    if (!decision || !code || another) throw notApplicable('the committee has named no single proxy for it');
    const proxy = paperOn(context.market, code, context.date);
    if (!proxy) throw invalidData(`its proxy, ${code}, is no known private credit`);
    const rate = recentObservation(
      context,
      { key: proxy.code, field: 'RATE', source },
      maxAge,
      `${source ? `${source} ` : ''}rate of its proxy ${code}`,
    );
    const point = pointOf(proxy, rate, 'maturity', context);
    const margin = decision.value ?? ZERO;
    context.trace?.decision(decision);
    const age = cite(point, context);
    const price = priceOverCurve(
      paper,
      point.spread.plus(margin),
      `R4(${point.spread.toFixed()} + ${margin.toFixed()})`,
      context,
    );
    return { ...warned(price, ...age), source: rate.source, fairValueLevel: 'LEVEL_2' };
  },
});

export const similarPaper = defineMethod({
  code: 'credit-similar',
  description:
    'The spread of the quoted paper, of the same sector, rating and base curve, that is nearest in duration.',
  families: ['CREDIT_SECURITY'],
  parameters: pointParameters.omit({ term: true }).extend({
    ...ratingParameters.shape,
    /** In calendar days. */
    maxDurationGap: z.int().min(0).default(365),
  }),
  price(paper, context, parameters) {
    const { market, date, trace } = context;
    const issuer = issuerOf(market, paper.terms, date);
    const { sector } = issuer;
    if (!sector) throw missing(`${issuer.code} has no sector on record`);
    contractOf(paper, market);
    const letters = lettersOf(ratingOf(issuer, paper.code, context, parameters).grade);
    const sameSector = registeredIssuers(market, date).filter(
      (other) => nameKey(other.sector ?? '') === nameKey(sector),
    );
    const codes = market
      .map(sameSector, (other) =>
        hasRating(other, letters, context, parameters) ? papersOf(market, other) : [],
      )
      .flat();
    const duration = termOf(paper, 'duration', context);
    const gapOf = ({ term }: SpreadPoint): number => Math.abs(daysBetween(duration, term));
    const [nearest, ...others] = pointsOf(
      codes.filter((code) => code !== paper.code),
      context,
      { ...parameters, term: 'duration' },
    )
      .filter((point) => point.base === baseOf(paper) && gapOf(point) <= parameters.maxDurationGap)
      .sort((a, b) => gapOf(a) - gapOf(b));
    if (!nearest)
      throw missing(
        `no ${letters} paper of the sector ${sector} has a rate, and a duration within ${parameters.maxDurationGap} days of its own`,
      );
    for (const { observation } of others) trace?.drop(observation, `${nearest.label} is nearer in duration`);
    const age = cite(nearest, context);
    const price = priceOverCurve(paper, nearest.spread, `that of ${nearest.label}`, context);
    return { ...warned(price, ...age), source: nearest.observation.source, fairValueLevel: 'LEVEL_2' };
  },
});
