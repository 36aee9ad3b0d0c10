import { normalizeCode } from '../../instruments/identifiers.js';
import type { ObservationField } from '../../market/observation.js';
import { isSeriesKey } from '../../market/typed-figure.js';
import { invalidInput, quoted } from '../../math/refusal.js';

export interface Series {
  key: string;
  /** Its source, unless the table names another. */
  publisher: string | undefined;
  /** What may be recorded of it. With only one, a column called "value" is that. */
  fields: readonly ObservationField[];
}

const MONTHLY: readonly ObservationField[] = ['INDEX', 'CHANGE', 'PROJECTION'];
const KINDS: readonly [key: RegExp, publisher: string | undefined, fields: readonly ObservationField[]][] = [
  [/^CDI$/, 'B3', ['RATE']],
  [/^(SELIC|TR)$/, 'BCB', ['RATE']],
  [/^SOFR$/, undefined, ['RATE']],
  [/^(IPCA|INPC)$/, 'IBGE', MONTHLY],
  [/^(IGPM|IGPDI|INCCDI|INCCM)$/, 'FGV', MONTHLY],
  [/^PTAX-/, 'BCB', ['BID', 'ASK']],
  [/^PARITY-/, 'BCB', ['PRICE']],
  [/^SPOT-/, 'B3', ['PRICE']],
  [/^(IBOV|IDI\d*)$/, 'B3', ['LEVEL']],
  [/^INDEX-/, undefined, ['LEVEL']],
];

const WORDS =
  /(?<![A-Z])(CDI|SELIC|TR|SOFR|IPCA(?![ _-]?(?:15|E)(?![A-Z0-9]))|INPC|IGP[ _-]?(?:M|DI)|INCC[ _-]?(?:M|DI)|IBOV(?:ESPA)?|IDI|PTAX(?:[ _-](?:USD|EUR|GBP|JPY|CHF|CAD|AUD|DKK|NOK|SEK|CNY|MXN))?)(?![A-Z])/g;

function keyOfWord(word: string): string {
  if (word.startsWith('PTAX')) return `PTAX-${word.slice(5) || 'USD'}`;
  return word.replace(/[ _-]|ESPA$/g, '');
}

/** The series that a title or a file's name speaks of. */
export function seriesNamedIn(text: string): string[] {
  const plain = text.normalize('NFD').replace(/\p{M}/gu, '').toUpperCase();
  const keys = [...plain.matchAll(WORDS)].map(([word]) => keyOfWord(word));
  // A bare PTAX is the dollar's only where no other currency is spoken of.
  const isOtherCurrency = /EUR|LIBRA|POUND|IENE|YEN|FRANC|PESO|YUAN|IUAN|GBP|JPY|CHF|CAD|AUD|CNY|MXN/.test(
    plain,
  );
  return [...new Set(keys)].filter((key) => key !== 'PTAX-USD' || !isOtherCurrency);
}

export function seriesOf(name: string): Series {
  const code = normalizeCode(name);
  const key = isSeriesKey(code) || code.replace(WORDS, '') !== '' ? code : keyOfWord(code);
  const kind = KINDS.find(([pattern]) => pattern.test(key));
  if (!kind)
    throw invalidInput(
      `expected a series such as CDI, IPCA, IGPM or PTAX-USD, or INDEX- and any other's name; got ${quoted(name)}`,
    );
  return { key, publisher: kind[1], fields: kind[2] };
}
