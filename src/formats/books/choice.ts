import { invalidInput, quoted } from '../../math/refusal.js';
import { fold } from '../input/text.js';

/** Reads a cell that holds one of some kinds, by its own name or by another, in any case and with or without accents. */
export function kindReader<K extends string>(otherNames: Record<K, readonly string[]>): (cell: string) => K {
  const kinds = Object.keys(otherNames) as K[];
  const byName = new Map(
    kinds.flatMap((kind) => [kind, ...otherNames[kind]].map((name) => [fold(name), kind] as const)),
  );
  return (cell) => {
    const kind = byName.get(fold(cell));
    if (kind) return kind;
    throw invalidInput(`expected one of ${kinds.join(', ')}, got ${quoted(cell)}`);
  };
}
