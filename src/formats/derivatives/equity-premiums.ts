import type { Day } from '../../calendar/day.js';
import { optionName, type OptionTerms } from '../../instruments/derivatives/option.js';
import { positive } from '../../instruments/derivatives/option-input.js';
import { parseCode } from '../../instruments/identifiers.js';
import type { InstrumentVersion } from '../../market/instruments.js';
import type { Decimal } from '../../math/decimal.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import { figuresOf } from '../figures.js';
import type { Format } from '../format.js';
import { recordsByLine } from '../input/each-line.js';
import { unreadable } from '../input/input-file.js';
import { readDay } from '../tables/dates.js';
import { readNumber } from '../tables/numbers.js';
import { rightOf } from './reference-premiums.js';

const CELLS = 7;
/** Their point value is not in this file, so their terms come from COTAHIST or a registration. */
const INDEX_ROOTS = ['IBOV', 'IBXL', 'IBBR', 'SMLL'];

function cellsOf(text: string): string[] {
  const cells = text.split(';').map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
  return cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1);
}

/** B3 writes no thousands separator, so a lone mark starts the decimals. */
const numberIn = (cell: string): Decimal => readNumber(cell, cell.includes(',') ? ',' : '.');

/** The file does not say which of an issuer's shares it is on, so the underlying is only the ticker's root. */
function optionIn(
  [ticker = '', right = '', style = '', expiry = '', strike = '']: string[],
  date: Day,
): InstrumentVersion {
  const code = parseCode(ticker, 'ticker');
  if (style !== 'A' && style !== 'E')
    throw invalidInput(`expected A or E for the style, got ${quoted(style)}`);
  const terms: OptionTerms = {
    family: 'OPTION',
    underlyingKind: 'ASSET',
    underlying: code.slice(0, 4),
    right: rightOf(right),
    style: style === 'A' ? 'AMERICAN' : 'EUROPEAN',
    strike: positive(numberIn(strike), 'strike'),
    expiry: readDay(expiry),
    listed: true,
  };
  return { code, isin: null, name: optionName(terms), terms, effectiveFrom: date };
}

export const equityPremiums: Format = {
  code: 'b3-equity-premiums',
  description: "B3's reference premiums for options on shares (PEyymmdd)",
  detect: ({ text }) =>
    /^[\d/"-]{8,12}[;"\s]*[\r\n][ \t"]*\w{5,12}[ "]*;[ "]*[CV][ "]*;[ "]*[AE][ "]*;/.test(text.trimStart()),
  async *read(file) {
    let date: Day | undefined;
    const recognised: InstrumentVersion[] = [];
    let count = 0;
    yield* recordsByLine(file, (text, line) => {
      const cells = cellsOf(text);
      if (cells.length === 0) return undefined;
      if (date === undefined || (cells.length === 1 && /^[\d/-]{8,10}$/.test(cells[0] ?? ''))) {
        date = readDay(cells[0] ?? '');
        return undefined;
      }
      if (cells.length !== CELLS)
        throw invalidInput(`it has ${cells.length} of ${CELLS} cells, so the file is cut off or was edited`);
      const option = optionIn(cells, date);
      const [premium, volatility] = cells.slice(5).map(numberIn);
      const figures = figuresOf({
        PREMIUM: premium,
        VOLATILITY: volatility?.isZero() ? undefined : volatility,
      });
      if (!INDEX_ROOTS.includes(option.code.slice(0, 4))) recognised.push(option);
      count++;
      return { source: 'B3', key: option.code, date, period: null, qualifier: '', figures, line };
    });
    if (count === 0) throw unreadable('the file has no premiums');
    yield { recognised };
  },
};
