import { optionName, type OptionTerms } from '../../instruments/derivatives/option.js';
import { isIsin } from '../../instruments/identifiers.js';
import type { InstrumentVersion } from '../../market/instruments.js';
import type { ObservationRecord } from '../../market/observation.js';
import { Decimal } from '../../math/decimal.js';
import { columns, dayAt, digitsAt, marketOf, quoteFactor, withImpliedDecimals } from './cotahist-record.js';

const CALLS = '070';
export const OPTION_MARKETS = [CALLS, '080'];

/** An index's options are quoted in its points, whatever the quote factor. */
export const isOnIndex = (line: string): boolean => columns(line, 237, 239) === 'IND';

/** B3 has changed what an index point is worth. The file does not say, but its volume does. */
function indexPointValue({ figures: { VOLUME, QUANTITY, AVERAGE } }: ObservationRecord): string | undefined {
  const ratio = Number(VOLUME) / Number(QUANTITY) / Number(AVERAGE);
  return ratio > 0 && ratio < Infinity
    ? new Decimal(10).pow(Math.round(Math.log10(ratio))).toFixed()
    : undefined;
}

/** The option that a line quotes, if the line tells all its terms. Its ISIN column holds the underlying's. */
export function listedOption(line: string, record: ObservationRecord): InstrumentVersion | undefined {
  const [isin, root] = [columns(line, 231, 242), columns(line, 13, 16)];
  const strike = new Decimal(withImpliedDecimals(digitsAt(line, 189, 201), 2));
  if (!isIsin(isin) || strike.isZero()) return undefined;
  const underlying = isOnIndex(line)
    ? {
        underlyingKind: 'INDEX' as const,
        underlying: root === 'IBOV' ? root : `INDEX-${root}`,
        strike: strike.toFixed(),
        pointValue: indexPointValue(record),
      }
    : { underlyingKind: 'ASSET' as const, underlying: isin, strike: strike.div(quoteFactor(line)).toFixed() };
  if (underlying.underlyingKind === 'INDEX' && underlying.pointValue === undefined) return undefined;
  const terms: OptionTerms = {
    family: 'OPTION',
    ...underlying,
    right: marketOf(line) === CALLS ? 'CALL' : 'PUT',
    // A European series has an E after the issuer's name of four or five letters.
    style: /^\S{4,5}E\b/.test(columns(line, 28, 39)) ? 'EUROPEAN' : 'AMERICAN',
    expiry: dayAt(line, 203),
    listed: true,
  };
  return { code: record.key, isin: null, name: optionName(terms, root), terms, effectiveFrom: record.date };
}
