import { FIRST_DAY, type Day } from '../../calendar/day.js';
import { parseCode, parseLabel } from '../../instruments/identifiers.js';
import { groupBy, present } from '../../math/collections.js';
import { Decimal, round } from '../../math/decimal.js';
import { invalidInput } from '../../math/refusal.js';
import { weightedMean } from '../../math/statistics.js';
import { FactKind, type ReferenceFact } from '../reference-facts.js';
import type { Snapshot } from '../snapshot.js';
import { missing } from '../unavailable.js';
import { parseGrade, rankOf } from './grade.js';
import { nameKey, parseName } from './issuer.js';

/** A ratio from the statements, or an analyst's answer. It scores 0 at `worst` and 100 at `best`, linearly. */
export interface Indicator<N = string> {
  code: string;
  group: string;
  weight: N;
  worst: N;
  best: N;
}

export interface GradeBand<N = string> {
  grade: string;
  minScore: N;
}

export interface Scorecard<N = string> {
  code: string;
  indicators: readonly Indicator<N>[];
  /** Best first, down to a score of zero. */
  grades: readonly GradeBand<N>[];
}

export interface Assessment<N = string> {
  issuer: string;
  scorecard: string;
  values: readonly { indicator: string; value: N }[];
}

export const SCORECARDS = new FactKind<Scorecard>('scorecard');
export const ASSESSMENTS = new FactKind<Assessment>('assessment');

function checkOnce(codes: readonly string[], what: string): void {
  const twice = [...groupBy(codes, (code) => code)].find(([, found]) => found.length > 1);
  if (twice) throw invalidInput(`the ${what} ${twice[0]} comes twice`);
}

export function toIndicator({ weight, worst, best, ...names }: Indicator<Decimal>): Indicator {
  const code = parseCode(names.code, 'indicator');
  if (weight.lte(0)) throw invalidInput(`the weight of ${code} must be above zero`);
  if (worst.eq(best)) throw invalidInput(`the worst and the best value of ${code} are the same`);
  return {
    code,
    group: parseLabel(names.group, 'group'),
    weight: weight.toFixed(),
    worst: worst.toFixed(),
    best: best.toFixed(),
  };
}

function toBands(given: readonly GradeBand<Decimal>[]): GradeBand[] {
  const bands = given
    .map(({ grade, minScore }) => ({ grade: parseGrade(grade), minScore }))
    .sort((a, b) => rankOf(a.grade) - rankOf(b.grade));
  checkOnce(
    bands.map(({ grade }) => grade),
    'grade',
  );
  for (const [index, { grade, minScore }] of bands.entries()) {
    const better = bands[index - 1];
    if (minScore.gt(100)) throw invalidInput(`${grade} needs a score above 100, which none can reach`);
    if (better?.minScore.lte(minScore))
      throw invalidInput(`${better.grade} must need a higher score than ${grade}`);
  }
  if (!bands.at(-1)?.minScore.isZero()) throw invalidInput('the worst grade must start at a score of 0');
  return bands.map(({ grade, minScore }) => ({ grade, minScore: minScore.toFixed() }));
}

export function scorecardFact(input: Scorecard<Decimal>, from?: Day | null): ReferenceFact<Scorecard> {
  const code = parseCode(input.code, "scorecard's code");
  const indicators = input.indicators.map(toIndicator);
  if (indicators.length === 0) throw invalidInput('a scorecard needs an indicator');
  checkOnce(
    indicators.map((indicator) => indicator.code),
    'indicator',
  );
  return SCORECARDS.fact(code, from ?? FIRST_DAY, { code, indicators, grades: toBands(input.grades) });
}

export function assessmentFact(input: Assessment<Decimal>, date: Day): ReferenceFact<Assessment> {
  const issuer = parseName(input.issuer, 'issuer');
  const values = input.values.map(({ indicator, value }) => ({
    indicator: parseCode(indicator, 'indicator'),
    value: value.toFixed(),
  }));
  checkOnce(
    values.map(({ indicator }) => indicator),
    'indicator',
  );
  return ASSESSMENTS.fact(nameKey(issuer), date, {
    issuer,
    scorecard: parseCode(input.scorecard, "scorecard's code"),
    values,
  });
}

export interface Score {
  /** From 0 to 100, R2. */
  score: Decimal;
  grade: string;
  groups: { group: string; score: Decimal }[];
}

/** By the scorecard in force on the assessment's day. Every indicator must have its value. */
export function scoreOf(market: Snapshot, { body, effectiveFrom }: ReferenceFact<Assessment>): Score {
  const card = SCORECARDS.on(market, body.scorecard, effectiveFrom)?.body;
  if (!card) throw missing(`there is no scorecard ${body.scorecard} on ${effectiveFrom}`);
  const values = new Map(body.values.map(({ indicator, value }) => [indicator, new Decimal(value)]));
  const known = new Set(card.indicators.map(({ code }) => code));
  const lacking = [...known].filter((code) => !values.has(code));
  const unknown = [...values.keys()].filter((code) => !known.has(code));
  const what = `the assessment of ${body.issuer} on ${effectiveFrom}`;
  if (unknown.length > 0)
    throw missing(`${what} gives ${unknown.join(', ')}, which ${card.code} does not have`);
  if (lacking.length > 0) throw missing(`${what} gives no value for ${lacking.join(', ')}`);

  const scored = card.indicators.map(({ code, group, weight, worst, best }) => ({
    group,
    weight: new Decimal(weight),
    value: present(values.get(code), code)
      .minus(worst)
      .div(new Decimal(best).minus(worst))
      .clampedTo(0, 1)
      .times(100),
  }));
  const score = round(weightedMean(scored), 2);
  return {
    score,
    grade: present(
      card.grades.find(({ minScore }) => score.gte(minScore)),
      'a grade from zero',
    ).grade,
    groups: [...groupBy(scored, ({ group }) => group)].map(([group, items]) => ({
      group,
      score: round(weightedMean(items), 2),
    })),
  };
}
