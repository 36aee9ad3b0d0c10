import type { Day } from '../calendar/day.js';
import type { HoldingsStatement } from '../funds/holdings.js';
import type { InstrumentVersion } from '../market/instruments.js';
import type { ObservationRecord } from '../market/observation.js';
import type { ReferenceFact } from '../market/reference-facts.js';
import type { InputFile } from './input/input-file.js';

/** Some of what a file holds. A large file yields many, so that memory stays flat. */
export interface Batch {
  records?: readonly ObservationRecord[];
  instruments?: readonly InstrumentVersion[];
  facts?: readonly ReferenceFact[];
  holdings?: readonly HoldingsStatement[];
  warnings?: readonly string[];
}

/** The start of a file, from which its format is told. */
export interface Sample {
  bytes: Buffer;
  text: string;
}

export interface ReadOptions {
  /** For files that carry no date of their own. */
  date?: Day | undefined;
}

export interface Format {
  /** Stored with each import, so it never changes. */
  code: string;
  description: string;
  detect(sample: Sample): boolean;
  /** Throws a `Refusal` that names the line. It may do so after yielding: nothing is kept until it ends. */
  read(file: InputFile, options: ReadOptions): AsyncIterable<Batch>;
}
