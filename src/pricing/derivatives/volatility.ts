import { z } from 'zod';
import type { Day } from '../../calendar/day.js';
import type { Observation } from '../../market/observation.js';
import { Trace } from '../../market/trace.js';
import { attempt, invalidData, missing, notApplicable, Unavailable } from '../../market/unavailable.js';
import { estimatedVolatility } from '../../market/volatility.js';
import { Decimal, round } from '../../math/decimal.js';
import { normalCdf } from '../../math/options/normal.js';
import type { PricingContext } from '../context.js';
import { ifOlder, prefixed, type FairValueLevel, type Warning } from '../mark.js';
import { publishedSurface } from '../published-volatility.js';
import { pooledQuote, poolParameters } from '../quote-pool.js';
import { maxAgeParameter, recentObservation, sourceParameter } from '../staleness.js';

const recent = { source: sourceParameter.optional(), maxAge: maxAgeParameter.default('5 business days') };
const months = z.int().min(1).max(120).default(24);

const volatilitySource = z.discriminatedUnion('from', [
  /** A VOLATILITY decision on the option, on its underlying, or on UNDERLYING:NAME. */
  z.strictObject({ from: z.literal('committee') }),
  /** The option's own published volatility, else the underlying's surface. */
  z.strictObject({ from: z.literal('surface'), ...recent }),
  /** Institutions' quotes of the option's own volatility. */
  poolParameters.extend({ from: z.literal('pool') }),
  z.strictObject({ from: z.literal('implied'), ...recent }),
  z.strictObject({ from: z.literal('historical'), months }),
  z.strictObject({ from: z.literal('ewma'), months, decay: z.number().gt(0).lt(1).default(0.94) }),
  z.strictObject({ from: z.literal('garch'), months }),
  /** An index's surface plus `premium` points; by default, plus the gap between the two historical volatilities. */
  z.strictObject({
    from: z.literal('index-surface'),
    ...recent,
    surface: sourceParameter.default('IND'),
    index: sourceParameter.default('IBOV'),
    premium: z.number().optional(),
    months,
  }),
  /** For options on `of` alone: another exchange's surface, less `basis` points. Default: those of VOL-BASIS-of. */
  z.strictObject({
    from: z.literal('foreign-surface'),
    ...recent,
    of: sourceParameter,
    surface: sourceParameter,
    basis: z.number().optional(),
  }),
  z.strictObject({ from: z.literal('fixed'), percent: z.number().positive() }),
]);
export type VolatilitySource = z.infer<typeof volatilitySource>;

/** A step's `volatility`: where to look, in order. */
export const volatilityParameter = z
  .array(volatilitySource)
  .min(1)
  .prefault([{ from: 'committee' }, { from: 'surface' }, { from: 'implied' }, { from: 'historical' }]);

/** A rate's past says nothing of what the Copom may do next. */
export const forRates = (sources: readonly VolatilitySource[]): VolatilitySource[] =>
  sources.filter(({ from }) => !['historical', 'ewma', 'garch', 'index-surface'].includes(from));

export interface VolatilityQuery {
  /** Its surface is VOL-underlying. */
  underlying: string;
  /** Its other names, tried in order after `underlying`. */
  aliases?: readonly string[];
  /** The key of its past prices. Default: `underlying`. */
  history?: string;
  /** The option, right or note itself, which may have a decision or a volatility of its own. */
  code?: string;
  expiry: Day;
  years: number;
  strike: number;
  /** The underlying's forward for `expiry`, which places the strike on a smile of deltas. */
  forward: number;
  /** The volatility, as a fraction, that one of `code`'s premiums implied on its own day. */
  implied?: (premium: Observation) => number | undefined;
}

export interface FoundVolatility {
  /** In percent a year. */
  percent: Decimal;
  fairValueLevel: FairValueLevel;
  warnings: Warning[];
}

type Finder<K extends VolatilitySource['from']> = (
  context: PricingContext,
  query: VolatilityQuery,
  source: Extract<VolatilitySource, { from: K }>,
) => FoundVolatility;

function found(
  context: PricingContext,
  how: string,
  percent: Decimal,
  level: FairValueLevel,
  warnings: Warning[] = [],
): FoundVolatility {
  context.trace?.step('Volatility', how, percent);
  return { percent, fairValueLevel: level, warnings };
}

const UNDECIDED = notApplicable('no decision');

const fromCommittee: Finder<'committee'> = (context, { code, underlying, aliases = [], expiry }) => {
  const wider = [underlying, ...aliases].map((name) => `UNDERLYING:${name}`);
  const subjects = [...(code === undefined ? [] : [code]), underlying, ...wider];
  const decision = context.market
    .map(subjects, (subject) => {
      const all = context.decisions('VOLATILITY', subject);
      return all.find(({ term }) => term === expiry) ?? all.find(({ term }) => term === null);
    })
    .find((candidate) => candidate !== undefined);
  if (!decision?.value) throw UNDECIDED;
  context.trace?.decision(decision);
  return found(context, `the committee's, for ${decision.subject}`, decision.value, 'LEVEL_3');
};

const DELTA_ROUNDS = 50;

function onSurface(
  context: PricingContext,
  name: string,
  { expiry, years, strike, forward }: VolatilityQuery,
  { maxAge, source }: { maxAge: string; source?: string | undefined },
  isBorrowed = false,
): FoundVolatility {
  const { surface, warnings } = publishedSurface(context, name, maxAge, source);
  if (isBorrowed && surface.axis === 'STRIKE')
    throw invalidData(`the strikes of VOL-${name} say nothing of another asset`);
  let point = surface.at(expiry, surface.axis === 'STRIKE' ? strike : 50);
  // The delta depends on the volatility that it looks up, so the two are settled together.
  for (let turn = 0; surface.axis === 'DELTA' && turn < DELTA_ROUNDS; turn++) {
    const deviation = (point.value.toNumber() / 100) * Math.sqrt(years);
    if (!(deviation > 0)) break;
    const last = point.value;
    point = surface.at(expiry, 100 * normalCdf(Math.log(forward / strike) / deviation + deviation / 2));
    if (point.value.eq(last)) break;
  }
  for (const input of point.inputs) context.trace?.input(input);
  const notes = warnings.map((warning) => prefixed(`VOL-${name}`, warning));
  return found(context, `VOL-${name} for ${expiry}, at the strike ${strike}`, point.value, 'LEVEL_2', notes);
}

const onFirstSurface: Finder<'surface'> = (context, query, parameters) => {
  const { underlying, aliases = [] } = query;
  const names = [underlying, ...aliases];
  const surfaces = context.market.map(names, (name) =>
    attempt(() => publishedSurface(context, name, parameters.maxAge, parameters.source)),
  );
  const name = names[surfaces.findIndex((surface) => !(surface instanceof Unavailable))];
  if (name !== undefined) return onSurface(context, name, query, parameters);
  throw missing(
    surfaces.flatMap((surface) => (surface instanceof Unavailable ? surface.message : [])).join(', '),
  );
};

const ageWarnings = ({ marketDate }: PricingContext, { date }: Observation): Warning[] =>
  ifOlder(date, marketDate, `The volatility is of ${date}.`);

const fromSurface: Finder<'surface'> = (context, query, parameters) => {
  const { code: key } = query;
  const { source, maxAge } = parameters;
  const own =
    key === undefined
      ? undefined
      : attempt(() => recentObservation(context, { key, field: 'VOLATILITY', source }, maxAge, 'volatility'));
  if (!own || own instanceof Unavailable) return onFirstSurface(context, query, parameters);
  context.trace?.input(own);
  return found(context, `${own.source}'s, for ${own.key}`, own.value, 'LEVEL_2', ageWarnings(context, own));
};

const fromPool: Finder<'pool'> = (context, { code, underlying }, pool) => {
  const { value, formula, warnings } = pooledQuote(context, code ?? `VOL-${underlying}`, 'VOLATILITY', pool);
  return found(context, formula, value, 'LEVEL_2', warnings);
};

const fromLastPremium: Finder<'implied'> = (context, { code: key, implied }, { source, maxAge }) => {
  if (key === undefined || !implied) throw notApplicable('it has no premium of its own');
  const [premium] = context.market
    .map(['PREMIUM', 'CLOSE'] as const, (field) =>
      attempt(() => recentObservation(context, { key, field, source }, maxAge, 'premium')),
    )
    .flatMap((figure) => (figure instanceof Unavailable ? [] : [figure]))
    .sort((a, b) => b.date.localeCompare(a.date));
  if (!premium) throw missing(`no premium or close within ${maxAge}`);
  const volatility = implied(premium);
  if (volatility === undefined)
    throw invalidData(`no volatility gives the premium ${premium.value.toFixed()} of ${premium.date}`);
  context.trace?.input(premium);
  const how = `R6 of that implied by the premium ${premium.value.toFixed()} of ${premium.date}`;
  return found(
    context,
    how,
    round(new Decimal(100 * volatility), 6),
    'LEVEL_2',
    ageWarnings(context, premium),
  );
};

const ESTIMATORS = { historical: 'HISTORICAL', ewma: 'EWMA', garch: 'GARCH' } as const;

const fromHistory: Finder<keyof typeof ESTIMATORS> = (
  context,
  { underlying, history = underlying },
  source,
) => {
  const request = { ...source, key: history, date: context.marketDate, estimator: ESTIMATORS[source.from] };
  return {
    percent: estimatedVolatility(context.market, request, context.trace),
    fairValueLevel: 'LEVEL_3',
    warnings: [],
  };
};

const fromIndexSurface: Finder<'index-surface'> = (context, query, source) => {
  const base = onSurface(context, source.surface, query, source, true);
  const historical = (history: string): Decimal =>
    fromHistory(context, { ...query, history }, { from: 'historical', months: source.months }).percent;
  const premium =
    source.premium === undefined
      ? historical(query.history ?? query.underlying).minus(historical(source.index))
      : new Decimal(source.premium);
  const percent = base.percent.plus(premium);
  if (percent.lt(0)) throw invalidData(`a premium of ${premium.toFixed()} leaves a negative volatility`);
  return found(
    context,
    `${base.percent.toFixed()} + ${premium.toFixed()}`,
    percent,
    'LEVEL_3',
    base.warnings,
  );
};

const fromForeignSurface: Finder<'foreign-surface'> = (context, query, source) => {
  if (![query.underlying, ...(query.aliases ?? [])].includes(source.of))
    throw notApplicable(`it is only for ${source.of}`);
  const abroad = onSurface(context, source.surface, query, source, true);
  const key = `VOL-BASIS-${source.of}`;
  const recorded = (): Decimal => {
    const figure = recentObservation(context, { key, field: 'VOLATILITY' }, '3 months', key);
    context.trace?.input(figure);
    return figure.value;
  };
  const basis = source.basis === undefined ? recorded() : new Decimal(source.basis);
  const percent = abroad.percent.minus(basis);
  if (percent.lte(0)) throw invalidData(`a basis of ${basis.toFixed()} leaves no volatility`);
  return found(
    context,
    `${abroad.percent.toFixed()} − ${basis.toFixed()}`,
    percent,
    'LEVEL_3',
    abroad.warnings,
  );
};

function fromSource(
  context: PricingContext,
  query: VolatilityQuery,
  source: VolatilitySource,
): FoundVolatility {
  switch (source.from) {
    case 'committee':
      return fromCommittee(context, query, source);
    case 'surface':
      return fromSurface(context, query, source);
    case 'pool':
      return fromPool(context, query, source);
    case 'implied':
      return fromLastPremium(context, query, source);
    case 'index-surface':
      return fromIndexSurface(context, query, source);
    case 'foreign-surface':
      return fromForeignSurface(context, query, source);
    case 'fixed':
      return found(context, 'as given', new Decimal(source.percent), 'LEVEL_3');
    default:
      return fromHistory(context, query, source);
  }
}

/** The volatility from the first of `sources` that has one. Only that one's inputs enter the lineage. */
export function volatilityOf(
  context: PricingContext,
  query: VolatilityQuery,
  sources: readonly VolatilitySource[],
): FoundVolatility {
  const reasons: string[] = [];
  for (const source of sources) {
    const trace = context.trace && new Trace();
    const result = attempt(() => fromSource(Object.assign({}, context, { trace }), query, source));
    if (!(result instanceof Unavailable)) {
      if (trace) context.trace?.include(trace);
      return result;
    }
    reasons.push(`${source.from}: ${result.message}`);
  }
  throw missing(`no volatility for ${query.underlying} (${reasons.join('; ')})`);
}
