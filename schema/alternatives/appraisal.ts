import type { Day } from '../../src/calendar/day.js';
import {
  CONCLUSIONS,
  TECHNIQUES,
  type Conclusion,
  type Technique,
} from '../../src/instruments/alternatives/appraisal.js';
import type { Decimal } from '../../src/math/decimal.js';
import { Always, defineEnum, Input, Maybe, Output } from '../decorators.js';
import { resultUnion } from '../refusal.js';
import { DateScalar, DecimalScalar } from '../scalars.js';

const TechniqueEnum = defineEnum('AppraisalTechnique', 'How a value is reached.', TECHNIQUES);
const ConclusionEnum = defineEnum('AppraisalConclusion', 'What pricing makes of an appraisal.', CONCLUSIONS);

@Output('ProjectedCashFlow', 'A cash flow that an appraisal expects.')
@Input('ProjectedCashFlowInput', 'A cash flow that an appraisal expects.')
export class ProjectedCashFlowType {
  @Always(() => DateScalar, 'After the base date.') date!: Day;
  @Always(() => DecimalScalar, 'In reais; negative for an outlay.') amount!: Decimal;
}

@Output('AppraisalTerms', 'What an appraisal says.')
@Input(
  'AppraisalInput',
  'A value with its workings. Amounts are in reais, for all of `units`. A later one for the same first day corrects it.',
)
export class AppraisalInput {
  @Always(() => String, 'The code of a private asset or a listed security.') instrument!: string;
  @Always(() => TechniqueEnum, 'It says which of the figures are needed.') technique!: Technique;
  @Always(() => DateScalar, 'The day that the value is as of.') baseDate!: Day;
  @Always(() => DateScalar, 'The first day that it prices.') effectiveFrom!: Day;
  @Always(() => String, 'Who made it, or the document that it comes from.') appraiser!: string;
  @Always(() => DecimalScalar, 'How many units the value is for.') units!: Decimal;
  @Maybe(() => DecimalScalar, 'As the technique describes.') amount?: Decimal | null;
  @Maybe(() => DecimalScalar, 'What an asset at cost can still bring.') recoverableAmount?: Decimal | null;
  @Maybe(() => DecimalScalar, 'Of comparable companies.') multiple?: Decimal | null;
  @Maybe(() => DecimalScalar, 'Debt less cash, taken off a model value. Default: 0.')
  netDebt?: Decimal | null;
  @Maybe(() => [ProjectedCashFlowType], 'Up to 600.') cashFlows?: ProjectedCashFlowType[] | null;
  @Maybe(() => DecimalScalar, 'In percent a year, on calendar days over 365.') discountRate?: Decimal | null;
  @Maybe(() => DecimalScalar, 'In percent a year: the last yearly flow grows at it for ever.')
  terminalGrowth?: Decimal | null;
  @Maybe(() => DecimalScalar, "A finished project's yearly net operating income.")
  stabilisedIncome?: Decimal | null;
  @Maybe(() => DecimalScalar, "The market's capitalisation rate, in percent.") capRate?: Decimal | null;
  @Maybe(() => DecimalScalar, 'What the whole project will cost.') totalCost?: Decimal | null;
  @Maybe(() => DecimalScalar, "The percent of the project's risk that is gone.") riskRemoved?: Decimal | null;
  @Maybe(() => String, 'Anything else, such as why fair value cannot be measured.') note?: string | null;
}

@Output('AppraisalOpinionTerms', 'What an opinion says.')
@Input('AppraisalOpinionInput', "The pricing area's conclusion on an appraisal.")
export class AppraisalOpinionInput {
  @Always(() => String, "The appraised instrument's code.") instrument!: string;
  @Always(() => DateScalar, "The appraisal's base date.") baseDate!: Day;
  @Always(() => DateScalar, 'The day that it was given.') date!: Day;
  @Always(() => ConclusionEnum, 'The conclusion.') conclusion!: Conclusion;
  @Always(() => String, 'Why.') reason!: string;
}

@Output('AppraisalOpinion', "The pricing area's conclusion on an appraisal.")
export class AppraisalOpinionType extends AppraisalOpinionInput {
  @Always(() => String, 'The name of the token that recorded it.') author!: string;
}

@Output('Appraisal', 'A value with its workings.')
export class AppraisalType extends AppraisalInput {
  @Always(() => DecimalScalar, 'Reais for one unit.') value!: Decimal;
  @Maybe(() => AppraisalOpinionType, 'The latest opinion on it.') opinion?: AppraisalOpinionType | null;
}

export const AppraisalResult = resultUnion('AppraisalResult', AppraisalType, 'Appraisal');
export const AppraisalOpinionResult = resultUnion(
  'AppraisalOpinionResult',
  AppraisalOpinionType,
  'AppraisalOpinion',
);
