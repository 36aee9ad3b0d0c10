import { parseDay, type Day } from '../../calendar/day.js';
import { parseCode } from '../../instruments/identifiers.js';
import type { Decimal } from '../../math/decimal.js';
import { parseDecimal } from '../../math/parse-decimal.js';
import { invalidInput, Refusal } from '../../math/refusal.js';
import type { Format, Sample } from '../format.js';
import type { FlatElement } from '../input/xml.js';

function headerValue({ text }: Sample, name: string): string | undefined {
  return new RegExp(`<(?:\\w{1,20}:)?${name}>\\s*([^<\\s]+)`).exec(text)?.[1];
}

/** What B3's XML reports share: a header that says which report it is, of which day, and when it was made. */
export function bvbgEnvelope(...numbers: string[]): Pick<Format, 'detect' | 'editionOf'> {
  const numberOf = (sample: Sample): string => headerValue(sample, 'BizGrpTp')?.split('.')[1] ?? '';
  return {
    detect: (sample) => !sample.sheets && numbers.includes(numberOf(sample)),
    editionOf(sample) {
      const day = /^BV\d{6}(\d{8})/.exec(headerValue(sample, 'BizGrpIdr') ?? '')?.[1];
      const madeAt = headerValue(sample, 'CreDtAndTm');
      return day && madeAt ? { report: `${numberOf(sample)} ${day}`, madeAt } : undefined;
    },
  };
}

function required({ name, values }: FlatElement, tag: string): { text: string; line: number } {
  const found = values.get(tag);
  if (!found) throw invalidInput(`a ${name} has no ${tag}`);
  return found;
}

/** The line of its ticker, which stands for the whole element. */
export const lineOf = ({ values }: FlatElement): number =>
  (values.get('TckrSymb') ?? [...values.values()][0])?.line ?? 1;

export const tickerOf = (element: FlatElement): string =>
  parseCode(required(element, 'TckrSymb').text, 'ticker');

export const tradeDateOf = (element: FlatElement): Day => parseDay(required(element, 'Dt').text);

export function numberIn({ values }: FlatElement, tag: string): Decimal | undefined {
  const text = values.get(tag)?.text;
  try {
    return text === undefined ? undefined : parseDecimal(text);
  } catch (error) {
    throw error instanceof Refusal ? invalidInput(`${tag}: ${error.message}`) : error;
  }
}

/** Zero is B3's "none", and the spreads that trade below it are no prices. */
export function priceIn(element: FlatElement, tag: string): Decimal | undefined {
  const value = numberIn(element, tag);
  return value?.gt(0) ? value : undefined;
}
