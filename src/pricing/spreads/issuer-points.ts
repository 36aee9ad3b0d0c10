import { FIRST_DAY } from '../../calendar/day.js';
import { papersOf, type Issuer } from '../../market/issuers/issuer.js';
import { OBSERVATIONS } from '../../market/observations.js';
import { attempt, invalidData, Unavailable } from '../../market/unavailable.js';
import { compareText, groupBy } from '../../math/collections.js';
import type { MarketContext } from '../context.js';
import { baseCurveOf } from '../credit/engine.js';
import { oldestAllowed } from '../staleness.js';
import { linearInTerm } from './by-term.js';
import {
  indexName,
  pointParameters,
  pointsOf,
  spreadAtTerm,
  type PointParameters,
  type Quoted,
  type SpreadPoint,
} from './points.js';
import { contextOf } from './premium.js';

/** What the qualifier of a table's vertex says that its rate is. */
const TABLE_QUOTINGS = new Map<string, Quoted>([
  ['', { index: 'CDI', quoting: 'SPREAD' }],
  ['CDI+', { index: 'CDI', quoting: 'SPREAD' }],
  ['%CDI', { index: 'CDI', quoting: 'PERCENT_OF_INDEX' }],
  ['PRE', { index: 'FIXED', quoting: 'YIELD' }],
  ['IPCA', { index: 'IPCA', quoting: 'YIELD' }],
  ['IGPM', { index: 'IGPM', quoting: 'YIELD' }],
]);

/** The rates by term that were recorded under CURVE- and this code: for each index, those of its last day. */
export function tablePoints(curve: string, context: MarketContext, maxAge: string): SpreadPoint[] {
  const { market, marketDate, date, trace } = context;
  const from = oldestAllowed(context, maxAge) ?? FIRST_DAY;
  const vertices = market
    .read(OBSERVATIONS, { key: `CURVE-${curve}`, from, to: marketDate })
    .filter(({ field }) => field === 'RATE');
  const latest = [...groupBy(vertices, ({ qualifier }) => qualifier).values()].flatMap((all) =>
    all.filter((vertex) => vertex.date === all.at(-1)?.date),
  );
  const found = market.map(latest, (observation) => {
    const { period: term, qualifier, value } = observation;
    const point = attempt((): SpreadPoint => {
      const quoted = TABLE_QUOTINGS.get(qualifier.replaceAll(' ', ''));
      if (!quoted) throw invalidData('its qualifier is none of CDI+, %CDI, PRE, IPCA and IGPM');
      if (!term || term <= date) throw invalidData('its term has passed');
      const spread = spreadAtTerm(quoted, value, term, contextOf(observation.date, context));
      return {
        label: `its table for ${term}`,
        term,
        spread,
        base: baseCurveOf(quoted),
        index: indexName(quoted),
        observation,
      };
    });
    return { observation, point };
  });
  return found.flatMap(({ observation, point }) => {
    if (!(point instanceof Unavailable)) return point;
    trace?.drop(observation, point.message);
    return [];
  });
}

export function issuerPoints(
  issuer: Issuer,
  context: MarketContext,
  parameters: PointParameters,
): SpreadPoint[] {
  return [
    ...tablePoints(`ISSUER-${issuer.code}`, context, parameters.maxAge),
    ...pointsOf(papersOf(context.market, issuer), context, parameters),
  ];
}

/** In percentage points a year. Less than this is the noise of indicative rates. */
export const USUAL_TOLERANCES = { fall: 0.1, gap: 0.5 };

/** Where one issuer's spreads fall with term on one index, or differ between two indexes at one term. */
export function inconsistencies(
  points: readonly SpreadPoint[],
  tolerances: typeof USUAL_TOLERANCES,
): string[] {
  const byIndex = [
    ...groupBy(
      points.toSorted((a, b) => compareText(a.term, b.term)),
      ({ index }) => index,
    ),
  ];
  const falls = byIndex.flatMap(([index, line]) => {
    let widest: SpreadPoint | undefined;
    for (const point of line) {
      if (widest && widest.term < point.term && widest.spread.minus(point.spread).gt(tolerances.fall))
        return `Spreads on ${index} fall with term: ${widest.spread.toFixed()} (${widest.label}), then ${point.spread.toFixed()} (${point.label}).`;
      if (!widest || point.spread.gt(widest.spread)) widest = point;
    }
    return [];
  });
  const gaps = byIndex.flatMap(([index, line], position) =>
    byIndex.slice(position + 1).flatMap(([otherIndex, other]) => {
      // Only where both have a figure: at a point of one that lies within the terms of the other.
      const covers = (some: readonly SpreadPoint[], term: string): boolean =>
        some.some((point) => point.term <= term) && some.some((point) => point.term >= term);
      const apart = [...line, ...other]
        .filter(({ term }) => covers(line, term) && covers(other, term))
        .map(({ term }) => ({ term, one: linearInTerm(line, term), two: linearInTerm(other, term) }))
        .find(({ one, two }) => one.minus(two).abs().gt(tolerances.gap));
      return apart
        ? `Spreads for ${apart.term} disagree between indexes: ${apart.one.toFixed(4)} on ${index} and ${apart.two.toFixed(4)} on ${otherIndex}.`
        : [];
    }),
  );
  return [...falls, ...gaps];
}

export function issuerSpreadWarnings(issuer: Issuer, context: MarketContext): string[] {
  return inconsistencies(issuerPoints(issuer, context, pointParameters.parse({})), USUAL_TOLERANCES);
}
