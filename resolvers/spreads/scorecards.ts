import { Ctx, Resolver } from 'type-graphql';
import { DateScalar } from '../../schema/scalars.js';
import {
  AssessmentInput,
  AssessmentResult,
  ScorecardResult,
  ScorecardType,
  type AssessmentType,
} from '../../schema/spreads/scorecard.js';
import type { Day } from '../../src/calendar/day.js';
import { SCORECARDS, scoreOf, type Assessment, type Scorecard } from '../../src/market/issuers/scorecard.js';
import type { ReferenceFact } from '../../src/market/reference-facts.js';
import type { Snapshot } from '../../src/market/snapshot.js';
import { attempt, Unavailable } from '../../src/market/unavailable.js';
import { Decimal } from '../../src/math/decimal.js';
import { recordAssessment, recordScorecard } from '../../src/workflows/record-issuers.js';
import { OpenTo } from '../access/reach.js';
import type { Context } from '../context.js';
import { Needs, Read, Takes, Write } from '../decorators.js';

function toScorecard({ body, effectiveFrom }: ReferenceFact<Scorecard>): ScorecardType {
  return {
    code: body.code,
    from: effectiveFrom,
    indicators: body.indicators.map(({ weight, worst, best, ...names }) => ({
      ...names,
      weight: new Decimal(weight),
      worst: new Decimal(worst),
      best: new Decimal(best),
    })),
    grades: body.grades.map(({ grade, minScore }) => ({ grade, minScore: new Decimal(minScore) })),
  };
}

export function toAssessment(market: Snapshot, fact: ReferenceFact<Assessment>): AssessmentType {
  const score = attempt(() => scoreOf(market, fact));
  return {
    ...fact.body,
    date: fact.effectiveFrom,
    values: fact.body.values.map(({ indicator, value }) => ({ indicator, value: new Decimal(value) })),
    ...(score instanceof Unavailable ? { groups: [], problem: score.message } : score),
  };
}

@Resolver()
export class ScorecardResolver {
  @OpenTo('any')
  @Read(() => [ScorecardType], 'The scorecards, in order of code.')
  async scorecards(
    @Ctx() context: Context,
    @Takes('date', () => DateScalar, 'As they stood on this day. Default: the latest.') date?: Day | null,
  ): Promise<ScorecardType[]> {
    return (await context.view()).evaluate((market) =>
      SCORECARDS.all(market, date ?? undefined).map(toScorecard),
    );
  }

  @Write('price', () => ScorecardResult, 'Records the indicators, weights and scale of an internal rating.')
  async recordScorecard(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => ScorecardType, 'The scorecard.') input: ScorecardType,
  ): Promise<ScorecardType> {
    return toScorecard(await recordScorecard(database, caller.name, input));
  }

  @Write(
    'price',
    () => AssessmentResult,
    'Scores an issuer. The grade becomes its rating from the agency INTERNAL.',
  )
  async recordAssessment(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => AssessmentInput, 'The values.') input: AssessmentInput,
  ): Promise<AssessmentType> {
    const fact = await recordAssessment(database, caller.name, input);
    return (await database.view()).evaluate((market) => toAssessment(market, fact));
  }
}
