import { isDay, type Day } from '../../calendar/day.js';
import { isIsin, parseCode } from '../../instruments/identifiers.js';
import type { ListedKind } from '../../instruments/listed-security.js';
import type { InstrumentVersion } from '../../market/instruments.js';
import type { ObservationField, ObservationRecord } from '../../market/observation.js';
import { Decimal } from '../../math/decimal.js';
import { invalidInput, quoted } from '../../math/refusal.js';

export const RECORD_LENGTH = 245;
export const CASH_MARKET = '010';

/** Columns count from 1 and include both ends, as in B3's layout. */
export const columns = (line: string, first: number, last: number): string => line.slice(first - 1, last);

export const marketOf = (line: string): string => columns(line, 25, 27);

/** Prices have two implied decimals, and are for a lot of "quote factor" units. */
const FIGURES: readonly [
  field: ObservationField,
  first: number,
  last: number,
  unit: 'price' | 'money' | 'count',
][] = [
  ['CLOSE', 109, 121, 'price'],
  ['AVERAGE', 96, 108, 'price'],
  ['BID', 122, 134, 'price'],
  ['ASK', 135, 147, 'price'],
  ['TRADES', 148, 152, 'count'],
  ['QUANTITY', 153, 170, 'count'],
  ['VOLUME', 171, 188, 'money'],
];

export function digitsAt(line: string, first: number, last: number): string {
  const digits = columns(line, first, last);
  if (/^\d+$/.test(digits)) return digits;
  throw invalidInput(`expected digits in columns ${first}-${last}, got ${quoted(digits)}`);
}

export function dayAt(line: string, first: number): Day {
  const digits = digitsAt(line, first, first + 7);
  const day = `${digits.slice(0, 4)}-${digits.slice(4, 6)}-${digits.slice(6)}`;
  if (isDay(day)) return day;
  throw invalidInput(`expected a date in columns ${first}-${first + 7}, got ${quoted(digits)}`);
}

/** Moves the point as text: a year's file has millions of figures, and each needs no arithmetic. */
export function withImpliedDecimals(digits: string, decimals: number): string {
  const whole = digits.slice(0, digits.length - decimals).replace(/^0+/, '') || '0';
  const fraction = digits.slice(digits.length - decimals).replace(/0+$/, '');
  return fraction ? `${whole}.${fraction}` : whole;
}

export function quoteFactor(line: string): number {
  const factor = Number(digitsAt(line, 211, 217));
  if (factor === 0) throw invalidInput('the quote factor in columns 211-217 is zero');
  return factor;
}

export function quoteRecord(line: string, lineNumber: number, factor = quoteFactor(line)): ObservationRecord {
  const figures: ObservationRecord['figures'] = {};
  for (const [field, first, last, unit] of FIGURES) {
    const value = withImpliedDecimals(digitsAt(line, first, last), unit === 'count' ? 0 : 2);
    if (unit !== 'price') figures[field] = value;
    else if (value !== '0') figures[field] = factor === 1 ? value : new Decimal(value).div(factor).toFixed();
  }
  return {
    source: 'B3',
    key: parseCode(columns(line, 13, 24), 'ticker'),
    date: dayAt(line, 3),
    period: null,
    qualifier: '',
    figures,
    line: lineNumber,
  };
}

/** The class tells more than the BDI code: a fund's rights trade under the fund's code. */
function kindOf(bdi: string, shareClass: string): ListedKind {
  if (shareClass.startsWith('DIR')) return 'RIGHT';
  if (shareClass.startsWith('BNS')) return 'WARRANT';
  if (/\bREC\b/.test(shareClass)) return 'RECEIPT';
  if (shareClass.startsWith('DR') || ['34', '35', '36'].includes(bdi)) return 'BDR';
  if (shareClass.startsWith('CI')) return bdi === '14' ? 'ETF' : 'LISTED_FUND';
  if (shareClass.startsWith('UNT')) return 'UNIT';
  return /^(ON|PN)/.test(shareClass) ? 'SHARE' : 'OTHER';
}

export function listedSecurity(line: string, { key, date }: ObservationRecord): InstrumentVersion {
  const shareClass = columns(line, 40, 49);
  const isin = columns(line, 231, 242);
  return {
    code: key,
    isin: isIsin(isin) ? isin : null,
    // The rest of the class column holds passing marks, such as "ex-dividend".
    name: `${columns(line, 28, 39).trim()} ${shareClass.slice(0, 3)}`
      .replace(/\p{Cc}/gu, '')
      .replace(/\p{Zs}/gu, ' ')
      .trim(),
    terms: { family: 'LISTED_SECURITY', kind: kindOf(columns(line, 11, 12), shareClass) },
    effectiveFrom: date,
  };
}
