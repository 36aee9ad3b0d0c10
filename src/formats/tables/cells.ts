import { invalidInput, quoted } from '../../math/refusal.js';
import { fold } from '../input/text.js';
import type { Row } from './table.js';

export function optional<C extends string, T>(
  row: Row<C>,
  column: C,
  parse: (cell: string) => T,
): T | undefined {
  return row.optionalText(column) === undefined ? undefined : row.read(column, parse);
}

/**
 * Reads a cell that holds one of some values, or another word for one. Case, accents and punctuation do not count.
 * @param choices the values, or a record with them as its keys
 */
export function oneOf<V extends string>(
  choices: readonly V[] | Record<V, unknown>,
  synonyms: Record<string, NoInfer<V>> = {},
): (cell: string) => V {
  const values = (Array.isArray(choices) ? choices : Object.keys(choices)) as V[];
  const words = [...values.map((value): [string, V] => [value, value]), ...Object.entries(synonyms)];
  const byWord = new Map(words.map(([word, value]) => [fold(word), value]));
  return (cell) => {
    const value = byWord.get(fold(cell));
    if (value) return value;
    throw invalidInput(`expected one of ${values.join(', ')}, got ${quoted(cell)}`);
  };
}

/** `oneOf`, from each value's other names. */
export function kindReader<K extends string>(otherNames: Record<K, readonly string[]>): (cell: string) => K {
  const kinds = Object.keys(otherNames) as K[];
  const synonyms = kinds.flatMap((kind) => otherNames[kind].map((name) => [name, kind] as const));
  return oneOf<K>(kinds, Object.fromEntries(synonyms));
}

export function yesOrNo(cell: string): boolean {
  if (/^(yes|y|true|sim|s|verdadeiro|x|1)$/.test(fold(cell))) return true;
  if (/^(no|n|false|nao|falso|0)$/.test(fold(cell))) return false;
  throw invalidInput(`expected yes or no, got ${quoted(cell)}`);
}

/** An empty cell is a no. */
export const isTicked = <C extends string>(row: Row<C>, column: C): boolean =>
  optional(row, column, yesOrNo) ?? false;

/** A spreadsheet drops the leading zeros of a CNPJ that it holds as a number. Its check digits guard the repair. */
export const paddedCnpj = (cell: string): string => (/^\d{3,13}$/.test(cell) ? cell.padStart(14, '0') : cell);
