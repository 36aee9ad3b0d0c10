import type { ReferenceFact } from '../../market/reference-facts.js';
import { groupBy } from '../../math/collections.js';
import { invalidInput, Problems } from '../../math/refusal.js';
import type { Format } from '../format.js';
import { hasTable, readTable, type Row, type Table, type TableLayout } from './table.js';

export const FROM = { names: ['from', 'desde', 'vigencia', 'a partir de', 'date', 'data'] } as const;

/** A typed table of reference facts. */
export function factTable<C extends string>(
  code: string,
  description: string,
  layout: TableLayout<C>,
  read: (table: Table<C>) => readonly ReferenceFact[],
): Format {
  return {
    code,
    description,
    detect: (sample) => hasTable(sample, layout),
    async *read(file) {
      const table = await readTable(file, layout);
      yield { facts: read(table), warnings: table.warnings };
    },
  };
}

/** One fact from each row. Two rows that say different things of one key and day are refused. */
export function factsByRow<C extends string, F extends ReferenceFact>(
  table: Table<C>,
  read: (row: Row<C>) => F,
): F[] {
  const seen = new Map<string, { where: string; body: string }>();
  return table.mapRows((row) => {
    const fact = read(row);
    const [id, body] = [`${fact.effectiveFrom} ${fact.key}`, JSON.stringify(fact.body)];
    const earlier = seen.get(id);
    if (earlier && earlier.body !== body)
      throw invalidInput(`it contradicts ${earlier.where}: keep one of the two`);
    seen.set(id, { where: row.where, body });
    return fact;
  });
}

/** One fact from each set of rows that share an `id`. */
export function factsByGroup<C extends string, T extends { id: string }>(
  table: Table<C>,
  read: (row: Row<C>) => T,
  make: (first: T, all: readonly T[]) => ReferenceFact,
): ReferenceFact[] {
  const problems = new Problems();
  const items = table.mapRows((row) => ({ ...read(row), where: row.where }));
  const facts = [...groupBy(items, ({ id }) => id).values()].flatMap((all) => {
    const [first] = all;
    return (first && problems.check(`the rows from ${first.where}`, () => make(first, all))) ?? [];
  });
  problems.throwIfAny('UNREADABLE_FILE');
  return facts;
}
