import type { CalendarException } from '../calendar/calendar.js';
import type { Day } from '../calendar/day.js';
import type { LocatedRequest } from '../funds/books/request.js';
import type { ReadStatement } from '../funds/custody/statement.js';
import type { HoldingsStatement } from '../funds/holdings.js';
import type { InstrumentVersion } from '../market/instruments.js';
import type { ObservationRecord } from '../market/observation.js';
import type { ReferenceFact } from '../market/reference-facts.js';
import type { InputFile } from './input/input-file.js';
import type { Sheet } from './input/sheet.js';

/** Some of what a file holds. A large file yields many, so that memory stays flat. */
export interface Batch {
  records?: readonly ObservationRecord[];
  /** The records' keys are as people typed them, so an ISIN is turned into its instrument's code. */
  typed?: boolean;
  /** Terms to register or amend. One that would change an instrument's family refuses the file. */
  instruments?: readonly InstrumentVersion[];
  /** An exchange's own list: followed as it changes, but for what a user registered or is of another family. */
  listings?: readonly InstrumentVersion[];
  /** Instruments that the file merely names: each is registered only if its code is unknown. */
  recognised?: readonly InstrumentVersion[];
  calendarExceptions?: readonly CalendarException[];
  facts?: readonly ReferenceFact[];
  holdings?: readonly HoldingsStatement[];
  bookings?: readonly LocatedRequest[];
  /** Custodians'. Each brings the fund, instruments and holdings that are not known. */
  statements?: readonly ReadStatement[];
  warnings?: readonly string[];
}

/** The start of a file, from which its format is told. */
export interface Sample {
  bytes: Buffer;
  /** For a workbook, the first rows of each sheet, with tabs between the cells. */
  text: string;
  /** Only for what the content leaves unsaid, such as which series a column of rates is. */
  name?: string;
  /** Of an xlsx or xls. */
  sheets?: readonly Sheet[];
}

export interface ReadOptions {
  /** For files that carry no date of their own. */
  date?: Day | undefined;
  /** Those on record, for files that count in business days. */
  calendarExceptions?: readonly CalendarException[];
}

export interface Format {
  /** Stored with each import, so it never changes. */
  code: string;
  description: string;
  detect(sample: Sample): boolean;
  /** For a report issued several times a day. Of those in one archive, only the last made is read. */
  editionOf?(sample: Sample): { report: string; madeAt: string } | undefined;
  /** Throws a `Refusal` that names the line. It may do so after yielding: nothing is kept until it ends. */
  read(file: InputFile, options: ReadOptions): AsyncIterable<Batch>;
}
