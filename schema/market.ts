import { ID, Int } from 'type-graphql';
import type { Day } from '../src/calendar/day.js';
import { OBSERVATION_FIELDS, type ObservationField } from '../src/market/observation.js';
import type { Decimal } from '../src/math/decimal.js';
import { Always, defineEnum, Input, Maybe, Output } from './decorators.js';
import { resultUnion } from './refusal.js';
import { DateScalar, DecimalScalar } from './scalars.js';

export const ObservationFieldEnum = defineEnum(
  'ObservationField',
  'What a figure is.',
  Object.fromEntries(
    Object.entries(OBSERVATION_FIELDS).map(([field, { description }]) => [field, description]),
  ),
);

@Output('PriceSource', 'Who publishes or quotes a figure.')
export class PriceSourceType {
  @Always(() => String, 'ANBIMA, B3, BCB, IBGE, FGV, and any that users add.') code!: string;
  @Always(() => String, 'Its full name.') name!: string;
}

@Output('Import', 'A file, or a list of observations, that was recorded. Its bytes are kept.')
export class ImportType {
  @Always(() => ID, 'The bytes are at GET /imports/ID/file.') id!: number;
  @Always(() => String, "The file's name, as given.") name!: string;
  @Always(() => String, 'The format that was detected, such as anbima-federal-bonds.') format!: string;
  @Always(() => String, 'The SHA-256 of its bytes, in hexadecimal.') sha256!: string;
  @Always(() => Int, 'Records that were new or changed. Zero when the same file comes again.')
  recorded!: number;
  @Always(() => [String], 'What was left out or assumed.') warnings!: string[];
}

export const ImportResult = resultUnion('ImportResult', ImportType, 'Import');

@Output('Observation', 'One figure from one source. Never changed: a correction is a later observation.')
export class ObservationType {
  @Always(() => String, "An instrument's code, or a series such as SELIC.") key!: string;
  @Always(() => ObservationFieldEnum, 'What the figure is.') field!: ObservationField;
  @Always(() => DateScalar, 'The day it refers to; for a monthly figure, the day it came out.') date!: Day;
  @Maybe(
    () => DateScalar,
    'For a monthly figure, the first day of the month it measures; for a vertex, its date.',
  )
  period!: Day | null;
  @Always(() => String, "Tells apart figures that share all the rest, such as a day's trades. Usually empty.")
  qualifier!: string;
  @Always(() => DecimalScalar, 'The figure.') value!: Decimal;
  @Maybe(() => Int, 'Its line in the file, or its place in the list, counted from 1.') line!: number;
  @Maybe(() => String, 'The file inside the archive, when that held several.') member!: string | null;
}

@Input('ObservationInput', 'One figure to record.')
export class ObservationInput {
  @Always(() => String, 'One not seen before is added as a quoting institution, with a warning.')
  source!: string;
  @Always(
    () => String,
    "An instrument's code or a series: CDI, SELIC, IPCA, IGPM, PTAX-USD (buy is BID, sell is ASK).",
  )
  key!: string;
  @Always(() => ObservationFieldEnum, 'What the figure is.') field!: ObservationField;
  @Always(
    () => DateScalar,
    'The day it refers to; for a monthly index or a projection, the day it came out. If that is unknown, repeat the period.',
  )
  date!: Day;
  @Maybe(
    () => DateScalar,
    'For a monthly index or a projection, the first day of the month it measures; for a vertex, its date.',
  )
  period?: Day | null;
  @Maybe(() => String, 'Tells apart figures that share all the rest, such as the deltas of a smile.')
  qualifier?: string | null;
  @Always(() => DecimalScalar, 'Rates are in percent: "12.5444" is 12.5444% a year.') value!: Decimal;
}

@Input('ImportFileInput', 'A file sent inside the request.')
export class ImportFileInput {
  @Always(() => String, 'Shown in the lineage of its figures.') name!: string;
  @Always(() => String, 'Its bytes, in base64.') contentBase64!: string;
  @Maybe(() => DateScalar, 'For a file that carries no date of its own.') date?: Day | null;
}

@Output('PreviewFigure', 'One figure of a record that an import would add.')
export class PreviewFigureType {
  @Always(() => ObservationFieldEnum, 'What the figure is.') field!: ObservationField;
  @Always(() => DecimalScalar, 'The figure, as it was read.') value!: Decimal;
}

@Output('PreviewRecord', 'The figures of one line, as an import would add them.')
export class PreviewRecordType {
  @Always(() => String, "The source's code.") source!: string;
  @Always(() => String, "An instrument's code, or a series such as SELIC.") key!: string;
  @Always(() => DateScalar, 'The day it refers to; for a monthly figure, the day it came out.') date!: Day;
  @Maybe(() => DateScalar, 'The month that it measures, or the date of a vertex.') period!: Day | null;
  @Always(() => String, 'Tells apart records that share all the rest. Usually empty.') qualifier!: string;
  @Always(() => [PreviewFigureType], 'Its figures.') figures!: PreviewFigureType[];
  @Always(() => Int, 'Its line in the file, counted from 1.') line!: number;
  @Maybe(() => String, 'The file inside the archive, when that holds several.') member!: string | null;
}

@Output('ImportPreview', 'What importing a file would record. Nothing of it was kept.')
export class ImportPreviewType {
  @Always(() => String, "The file's name, as given.") name!: string;
  @Always(() => String, 'The format that was detected.') format!: string;
  @Always(() => String, 'The SHA-256 of its bytes, in hexadecimal.') sha256!: string;
  @Always(() => Int, 'What the import would report as `recorded`.') recorded!: number;
  @Always(() => Int, 'New or changed records of figures.') observations!: number;
  @Always(() => Int, 'New or changed terms of instruments.') instruments!: number;
  @Always(() => Int, 'New or changed reference facts, such as ratings.') facts!: number;
  @Always(() => Int, 'New or changed statements of holdings.') holdings!: number;
  @Always(() => Int, "New entries in funds' own books.") bookings!: number;
  @Always(() => Int, 'Days on which the calendar would change.') calendarExceptions!: number;
  @Always(() => [String], 'What would be left out or assumed.') warnings!: string[];
  @Always(() => [PreviewRecordType], 'The first 100 new or changed records of figures.')
  sample!: PreviewRecordType[];
}

export const ImportPreviewResult = resultUnion('ImportPreviewResult', ImportPreviewType, 'ImportPreview');
