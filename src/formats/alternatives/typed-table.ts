import { FIRST_DAY } from '../../calendar/day.js';
import { parseCode, parseIsin, parseText } from '../../instruments/identifiers.js';
import { instrumentFromCode, type Terms } from '../../instruments/instrument.js';
import type { InstrumentVersion } from '../../market/instruments.js';
import { isSeriesKey } from '../../market/typed-figure.js';
import { invalidInput } from '../../math/refusal.js';
import type { Batch, Format } from '../format.js';
import { optional } from '../tables/cells.js';
import { hasTable, readTable, type Column, type Row, type Table } from '../tables/table.js';

export function typedTable<C extends string>(
  code: string,
  description: string,
  columns: Record<C, Column>,
  read: (table: Table<C>) => Batch,
): Format {
  return {
    code,
    description,
    detect: (sample) => hasTable(sample, { columns }),
    async *read(file) {
      const table = await readTable(file, { columns });
      yield { ...read(table), warnings: table.warnings };
    },
  };
}

/** Refuses a second row for the same thing, unless it says the same. */
export function onceEach<T>(): (id: string, where: string, item: T) => T[] {
  const seen = new Map<string, { where: string; text: string }>();
  return (id, where, item) => {
    const [earlier, text] = [seen.get(id), JSON.stringify(item)];
    if (earlier && earlier.text !== text)
      throw invalidInput(`${id} is given differently on ${earlier.where}`);
    if (earlier) return [];
    seen.set(id, { where, text });
    return [item];
  };
}

export const EFFECTIVE_FROM: Column = { names: ['effective_from', 'vigencia', 'inicio de vigencia'] };

export const IDENTITY = {
  name: { names: ['name', 'nome'] },
  isin: { names: ['isin'] },
  effectiveFrom: EFFECTIVE_FROM,
} as const;

type WithIdentity<C extends string> = C | 'code' | keyof typeof IDENTITY;

/** One instrument for each row. Terms without a first day reach back for ever. */
export function instrumentsOf<C extends string>(
  table: Table<WithIdentity<C>>,
  termsOf: (row: Row<WithIdentity<C>>, code: string) => Terms,
): Batch {
  const once = onceEach<InstrumentVersion>();
  const instruments = table.mapRows((row) => {
    const written = parseCode(row.text('code'), "instrument's code");
    const builtIn = instrumentFromCode(written);
    const code = builtIn?.code ?? written;
    const terms = termsOf(row, code);
    if (isSeriesKey(code) || (builtIn && builtIn.terms.family !== terms.family))
      throw invalidInput(`${code} is built in, and is something else`);
    const effectiveFrom = row.optionalDay('effectiveFrom') ?? FIRST_DAY;
    const name = parseText(row.optionalText('name') ?? code, "instrument's name");
    const version = { code, isin: optional(row, 'isin', parseIsin) ?? null, name, terms, effectiveFrom };
    return once(effectiveFrom === FIRST_DAY ? code : `${code} from ${effectiveFrom}`, row.where, version);
  });
  return { instruments: instruments.flat() };
}
