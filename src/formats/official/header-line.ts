import { LINE_BREAK } from '../input/text.js';
import { DELIMITERS, splitLine } from '../tables/delimited.js';

const MOST_LINES_SEARCHED = 20;

export interface HeaderLine {
  /** Counted from 1. */
  line: number;
  names: string[];
  delimiter: string;
}

/** The first line near the top whose cells, under some usual separator, pass `isHeader`. */
export function findHeaderLine(
  text: string,
  isHeader: (names: readonly string[]) => boolean,
): HeaderLine | undefined {
  for (const [index, line] of text.split(LINE_BREAK, MOST_LINES_SEARCHED).entries()) {
    for (const delimiter of DELIMITERS.filter((candidate) => line.includes(candidate))) {
      const names = splitLine(line, delimiter);
      if (isHeader(names)) return { line: index + 1, names, delimiter };
    }
  }
  return undefined;
}
