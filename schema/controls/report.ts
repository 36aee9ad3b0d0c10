import { ID } from 'type-graphql';
import type { Day } from '../../src/calendar/day.js';
import type { ObservationField } from '../../src/market/observation.js';
import type { ReportKind } from '../../src/workflows/controls/reports.js';
import { connectionType } from '../connection.js';
import { Always, defineEnum, Input, Maybe, Output } from '../decorators.js';
import { ObservationFieldEnum } from '../market.js';
import { DateScalar } from '../scalars.js';

export const ReportKindEnum = defineEnum<ReportKind>('ReportKind', 'A report on some funds over a period.', {
  FALLBACKS: 'Each position whose price, curve or part came from a later step of the policy.',
  FAIR_VALUE_LEVELS: "Each fund's value at each level of the hierarchy.",
  STALE_PRICES: 'Each position whose price rests on a figure carried from an earlier day.',
  EXCEPTIONS: 'The exception queue, with who acknowledged what and why.',
});

@Output('Report', 'A table, to read here or to save as a file.')
export class ReportType {
  @Always(() => String, 'Its name, as its file has it.') name!: string;
}

@Output('ReportRow', 'One row of a report.')
export class ReportRowType {
  @Always(() => [String], 'One for each column. A figure keeps all its digits, and a blank is "".')
  cells!: string[];
}

export const ReportRowConnection = connectionType('ReportRowConnection', 'rows', () => ReportRowType);

@Input('UsageInput', 'The recorded figures to follow: give `import`, `key` or both.')
export class UsageInputType {
  @Maybe(() => ID, 'The figures that this import added.') import?: string | null;
  @Maybe(() => String, "An instrument's code, or a series.") key?: string | null;
  @Maybe(() => String, 'Only from this source.') source?: string | null;
  @Maybe(() => ObservationFieldEnum, 'Only this field.') field?: ObservationField | null;
  @Maybe(() => DateScalar, 'Only the figures of this day.') observedOn?: Day | null;
  @Maybe(() => DateScalar, 'Only publications for this day or later.') from?: Day | null;
  @Maybe(() => DateScalar, 'Only publications for this day or earlier.') to?: Day | null;
  @Maybe(() => DateScalar, 'Also value the funds on this day, published or not.') liveOn?: Day | null;
}
