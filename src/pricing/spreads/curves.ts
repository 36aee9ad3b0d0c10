import { z } from 'zod';
import { calendarOn } from '../../market/calendars.js';
import { lettersOf } from '../../market/issuers/grade.js';
import { issuerNamed, membersOf, type Issuer } from '../../market/issuers/issuer.js';
import { attempt, missing, notApplicable, Unavailable } from '../../market/unavailable.js';
import { groupBy } from '../../math/collections.js';
import { round } from '../../math/decimal.js';
import { mean } from '../../math/statistics.js';
import type { MarketContext } from '../context.js';
import { defineCurveMethod } from '../curves/curve-method.js';
import { ifOlder } from '../mark.js';
import { inconsistencies, issuerPoints, tablePoints, USUAL_TOLERANCES } from './issuer-points.js';
import { pointParameters } from './points.js';
import { ratingOf, ratingParameters, type RatingParameters } from './rating.js';

/** ISSUER-BANCO-X, GROUP-X or PEERS-LARGE-BANKS; then :AA for members of one rating, and /IPCA for one base curve. */
const CODE = /^(ISSUER|GROUP|PEERS)-([^:/]+)(?::([^/]+))?(?:\/(.+))?$/;

export function hasRating(
  issuer: Issuer,
  letters: string,
  context: MarketContext,
  parameters: RatingParameters,
): boolean {
  const rating = attempt(() => ratingOf(issuer, undefined, context, parameters));
  return !(rating instanceof Unavailable) && lettersOf(rating.grade) === letters;
}

export const issuerCurve = defineCurveMethod({
  code: 'issuer-curve',
  description:
    'Spreads by term, from the rate tables and the quoted papers of an issuer, its group or its peers.',
  parameters: pointParameters.extend({
    ...ratingParameters.shape,
    /** In percentage points: a larger fall with term is warned of. */
    fall: z.number().min(0).default(USUAL_TOLERANCES.fall),
    /** In percentage points: a larger gap between two indexes is warned of. */
    gap: z.number().min(0).default(USUAL_TOLERANCES.gap),
  }),
  build(code, context, parameters) {
    const { market, date, marketDate, trace } = context;
    const [, scope, name, letters, base] = CODE.exec(code) ?? [];
    if (!scope || !name)
      throw notApplicable('it builds only curves named ISSUER-, GROUP- or PEERS- and a code');
    const members =
      scope === 'ISSUER'
        ? [issuerNamed(market, name, date)]
        : membersOf(market, scope === 'GROUP' ? 'group' : 'peerGroup', name, date);
    const all = [
      ...(scope === 'ISSUER' ? [] : tablePoints(`${scope}-${name}`, context, parameters.maxAge)),
      ...market
        .map(members, (issuer) =>
          letters && !hasRating(issuer, letters, context, parameters)
            ? []
            : issuerPoints(issuer, context, parameters),
        )
        .flat(),
    ];
    const points = all.filter((point) => point.base === (base ?? point.base));
    if (points.length === 0)
      throw missing(
        `${name} has no table of rates, and no paper with a rate, at most ${parameters.maxAge} old`,
      );
    for (const { label, observation, spread } of points) {
      trace?.input(observation);
      trace?.step(
        `Spread of ${label}`,
        `from the rate ${observation.value.toFixed()} of ${observation.date}`,
        spread,
      );
    }
    const calendar = calendarOn(market, 'NATIONAL', date);
    const vertices = [...groupBy(points, ({ term }) => calendar.following(term))].map(([term, same]) => ({
      date: term,
      rate: round(mean(same.map(({ spread }) => spread)), 4),
    }));
    const [source = 'POOL', ...otherSources] = new Set(points.map(({ observation }) => observation.source));
    const [oldest = marketDate] = points.map(({ observation }) => observation.date).sort();
    return {
      convention: 'EXPONENTIAL_252',
      interpolation: 'LINEAR',
      vertices,
      source: otherSources.length > 0 ? 'POOL' : source,
      warnings: [
        ...ifOlder(oldest, marketDate, `Its rates go back to ${oldest}.`),
        ...(scope === 'ISSUER' ? inconsistencies(all, parameters) : []),
      ],
    };
  },
});

export const curveShare = defineCurveMethod({
  code: 'curve-share',
  description: "A percentage of another curve's spreads.",
  parameters: z.strictObject({
    of: z.string().trim().toUpperCase().min(1),
    percent: z.number().gt(0).max(1000),
  }),
  build(_code, context, { of, percent }) {
    const { shape, vertices } = context.curve(of);
    context.trace?.step('Share', `of each spread of ${of}, in percent`, percent);
    return {
      convention: shape.convention,
      interpolation: shape.interpolation,
      vertices: vertices.map(({ date, rate }) => ({ date, rate: rate.times(percent).div(100) })),
      source: 'MODEL',
    };
  },
});
