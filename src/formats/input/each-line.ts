import type { ObservationRecord } from '../../market/observation.js';
import { Problems } from '../../math/refusal.js';
import type { Batch } from '../format.js';
import type { InputFile } from './input-file.js';
import { readLines } from './text.js';

const MOST_PROBLEMS = 200;

/** Reads each line that is not blank, then refuses the file with the bad ones together. */
export async function* recordsByLine(
  file: InputFile,
  read: (text: string, line: number) => ObservationRecord | undefined,
): AsyncIterable<Batch> {
  const problems = new Problems();
  for await (const { first, lines } of readLines(file)) {
    const records = lines.flatMap((text, index) =>
      // Old downloads end with a DOS end-of-file mark.
      text.trim() === '' || text === '\x1a'
        ? []
        : (problems.check(`line ${first + index}`, () => read(text, first + index)) ?? []),
    );
    if (problems.count >= MOST_PROBLEMS) break;
    yield { records };
  }
  problems.throwIfAny('UNREADABLE_FILE');
}
