import type { Decimal } from '../../math/decimal.js';
import { parseDecimal } from '../../math/parse-decimal.js';
import { invalidInput, quoted } from '../../math/refusal.js';

export type DecimalMark = '.' | ',';

interface Spelling {
  sign: '' | '-';
  digits: string;
  exponent: string;
}

/** Within a number, a space can only part thousands. Any other may be a lost decimal mark, or two numbers. */
const INNER_SPACE = /[\d.,]\s+[\d.,]/;
const SPACED_THOUSANDS = /^[^\d.,]*[1-9]\d{0,2}(\p{Zs}\d{3})+([.,]\d*)?[^\d.,]*$/u;

function spellingOf(cell: string): Spelling | undefined {
  if (INNER_SPACE.test(cell) && !SPACED_THOUSANDS.test(cell)) return undefined;
  const bare = cell
    .replace(/R\$|%$|\s/g, '')
    .replace(/[\u2212\u2013]/g, '-')
    .replace(/(?<=\d)['’](?=\d{3})/g, '');
  const signed = bare.replace(/^\((.*)\)$/, '-$1').replace(/^([\d.,]+)-$/, '-$1');
  const [, sign, digits, exponent] = /^([+-]?)([\d.,]+)(e[+-]?\d+)?$/i.exec(signed) ?? [];
  return digits && /\d/.test(digits)
    ? { sign: sign === '-' ? '-' : '', digits, exponent: exponent ?? '' }
    : undefined;
}

const WITH_POINT = /^(\d*|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?$/;
const WITH_COMMA = /^(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?$/;

/** The decimal marks under which these digits are a well-formed number. */
function possibleMarks(digits: string): DecimalMark[] {
  return [
    ...(WITH_POINT.test(digits) ? ['.' as const] : []),
    ...(WITH_COMMA.test(digits) ? [',' as const] : []),
  ];
}

/** The mark that a file's unambiguous numbers use: "mixed" when they disagree, undefined when none tells. */
export function inferDecimalMark(cells: Iterable<string>): DecimalMark | 'mixed' | undefined {
  let found: DecimalMark | undefined;
  for (const cell of cells) {
    const [mark, other] = possibleMarks(spellingOf(cell)?.digits ?? '');
    if (!mark || other) continue;
    if (found && found !== mark) return 'mixed';
    found = mark;
  }
  return found;
}

/** Reads 1.234,56 or 1,234.56. A number such as 1.234 could be either, and is refused unless `mark` settles it. */
export function readNumber(cell: string, mark: DecimalMark | undefined): Decimal {
  const spelling = cell.length <= 100 ? spellingOf(cell) : undefined;
  const [only, other] = spelling ? possibleMarks(spelling.digits) : [];
  if (!spelling || !only) throw invalidInput(`expected a number, got ${quoted(cell)}`);
  const { sign, digits, exponent } = spelling;
  const used = other && /[.,]/.test(digits) ? mark : only;
  if (!used) {
    throw invalidInput(
      `${quoted(cell)} is ambiguous: write ${digits.replace(/[.,]/, '')} if the mark separates thousands, or ${digits}0 if it starts the decimals`,
    );
  }
  const plain = used === '.' ? digits.replaceAll(',', '') : digits.replaceAll('.', '').replace(',', '.');
  const places = plain.split('.')[1]?.length ?? 0;
  if (places > 0 && Number(exponent.slice(1)) > places) {
    throw invalidInput(`${quoted(cell)} looks shortened by a spreadsheet: write all its digits`);
  }
  return parseDecimal(`${sign}${plain}${exponent}`);
}
