import { Int } from 'type-graphql';
import type { Day } from '../src/calendar/day.js';
import type { Observation } from '../src/market/observation.js';
import type { CalculationStep } from '../src/market/trace.js';
import type { VolatilityEstimator } from '../src/market/volatility.js';
import type { SmileAxis } from '../src/market/volatility-surface.js';
import type { Decimal } from '../src/math/decimal.js';
import { connectionType } from './connection.js';
import { Always, defineEnum, Maybe, Output } from './decorators.js';
import { ImportType, ObservationType } from './market.js';
import { CalculationStepType } from './price.js';
import { DateScalar, DateTimeScalar, DecimalScalar } from './scalars.js';

export const ObservationConnection = connectionType(
  'ObservationConnection',
  'observations',
  () => ObservationType,
);
export const ImportConnection = connectionType('ImportConnection', 'imports', () => ImportType);

@Output('DerivedFigure', 'A figure worked out from observations.')
export class DerivedFigureType {
  @Always(() => DecimalScalar, 'The figure.') value!: Decimal;
  @Always(() => [String], 'What was assumed.') warnings!: readonly string[];
  @Always(() => [ObservationType], 'Every figure that was used.') inputs!: () => readonly Observation[];
  @Always(() => [CalculationStepType], 'The arithmetic.') steps!: () => readonly CalculationStep[];
}

@Output('Series', 'An index, a rate or a price over time.')
export class SeriesType {
  @Always(() => String, 'Such as CDI, IPCA, TR, IDI, PTAX-USD or PETR4.') key!: string;
}

export const VolatilityEstimatorEnum = defineEnum<VolatilityEstimator>(
  'VolatilityEstimator',
  'How past returns become a volatility.',
  {
    HISTORICAL: 'Their sample standard deviation.',
    EWMA: 'Their squares, with the recent ones weighing more.',
    GARCH: "Tomorrow's forecast by GARCH(1,1), fitted by maximum likelihood.",
  },
);

export const SmileAxisEnum = defineEnum<SmileAxis>('SmileAxis', "What a smile's points are told apart by.", {
  DELTA: "A call's delta, in percent.",
  STRIKE: 'The strike.',
});

@Output('VolatilityPoint', 'One published point of a surface.')
export class VolatilityPointType {
  @Maybe(() => DateScalar, 'Null for a figure that holds for every term.') expiry!: Day | null;
  @Maybe(() => DecimalScalar, 'Its delta or strike. Null for a figure that holds for the whole smile.')
  position!: number | null;
  @Always(() => ObservationType, 'The volatility, in percent a year, with where it came from.')
  observation!: Observation;
}

@Output('VolatilitySurface', "One source's volatilities for an underlying.")
export class VolatilitySurfaceType {
  @Maybe(() => SmileAxisEnum, 'Null when it has no smile.') axis!: SmileAxis | null;
  @Always(() => [VolatilityPointType], 'As published.') points!: readonly VolatilityPointType[];
  @Always(() => [String], 'Says so when its figures are of an earlier day.') warnings!: readonly string[];
}

@Output('SourceFeed', 'What has come from a source in one format.')
export class SourceFeedType {
  @Always(() => String, 'Such as anbima-federal-bonds.') format!: string;
  @Always(() => DateScalar, 'The latest day that its figures refer to.') lastDate!: Day;
  @Always(() => DateTimeScalar, 'When it last brought something new.') lastRecordedAt!: () => Promise<Date>;
  @Always(() => Int, 'Business days from `lastDate` to the day asked about; 0 when it is up to date.')
  businessDaysBehind!: number;
}
