import type { Day } from '../../src/calendar/day.js';
import type { Decimal } from '../../src/math/decimal.js';
import { Always, Input, Maybe, Output } from '../decorators.js';
import { resultUnion } from '../refusal.js';
import { DateScalar, DecimalScalar } from '../scalars.js';

const INDICATOR =
  "A statement ratio or an analyst's answer. It scores 0 at `worst` and 100 at `best`, linearly.";

@Output('ScorecardIndicator', INDICATOR)
@Input('ScorecardIndicatorInput', INDICATOR)
export class IndicatorType {
  @Always(() => String, 'Such as NET-DEBT/EBITDA.') code!: string;
  @Always(() => String, 'What it speaks of, such as Liquidity.') group!: string;
  @Always(() => DecimalScalar, 'Relative to the others: weights need not add up to anything.')
  weight!: Decimal;
  @Always(() => DecimalScalar, 'The value at and beyond which it scores 0.') worst!: Decimal;
  @Always(() => DecimalScalar, 'The value at and beyond which it scores 100. It may be the lower one.')
  best!: Decimal;
}

@Output('ScorecardGrade', 'The score that a grade needs.')
@Input('ScorecardGradeInput', 'The score that a grade needs. The worst grade starts at 0.')
export class GradeBandType {
  @Always(() => String, 'From AA+ to H.') grade!: string;
  @Always(() => DecimalScalar, 'From 0 to 100.') minScore!: Decimal;
}

@Output('Scorecard', 'How the internal rating is worked out.')
@Input('ScorecardInput', 'How the internal rating is worked out. A later one with the same code replaces it.')
export class ScorecardType {
  @Always(() => String, 'Its code.') code!: string;
  @Always(() => [IndicatorType], 'What is scored.') indicators!: IndicatorType[];
  @Always(() => [GradeBandType], 'The scale.') grades!: GradeBandType[];
  @Maybe(() => DateScalar, 'It scores the assessments of this day and later. Default: always.')
  from?: Day | null;
}

@Output('IndicatorValue', "An issuer's value for one indicator.")
@Input('IndicatorValueInput', "An issuer's value for one indicator.")
export class IndicatorValueType {
  @Always(() => String, "The indicator's code.") indicator!: string;
  @Always(() => DecimalScalar, 'The ratio, or the answer as a number.') value!: Decimal;
}

@Output('AssessmentValues', "An issuer's values for a scorecard.")
@Input('AssessmentInput', "An issuer's values for every indicator of a scorecard.")
export class AssessmentInput {
  @Always(() => String, "The issuer's code or name.") issuer!: string;
  @Always(() => String, "The scorecard's code.") scorecard!: string;
  @Always(() => DateScalar, 'The day from which its grade holds.') date!: Day;
  @Always(() => [IndicatorValueType], 'One for each indicator.') values!: IndicatorValueType[];
}

@Output('GroupScore', 'The weighted score of one group of indicators.')
export class GroupScoreType {
  @Always(() => String, 'The group.') group!: string;
  @Always(() => DecimalScalar, 'From 0 to 100.') score!: Decimal;
}

@Output('Assessment', "An issuer's values for a scorecard, and the internal rating that they give.")
export class AssessmentType extends AssessmentInput {
  @Maybe(() => DecimalScalar, 'From 0 to 100. Null when there is a `problem`.') score?: Decimal;
  @Maybe(() => String, 'Null when there is a `problem`.') grade?: string;
  @Always(() => [GroupScoreType], 'Where the score comes from.') groups!: GroupScoreType[];
  @Maybe(() => String, 'Why it cannot be scored, as when an imported one lacks an indicator.')
  problem?: string;
}

export const ScorecardResult = resultUnion('ScorecardResult', ScorecardType, 'Scorecard');
export const AssessmentResult = resultUnion('AssessmentResult', AssessmentType, 'Assessment');
