import { FIRST_DAY } from '../../calendar/day.js';
import { parseCode, parseIsin, parseText } from '../../instruments/identifiers.js';
import { instrumentFromCode, type Terms } from '../../instruments/instrument.js';
import type { InstrumentVersion } from '../../market/instruments.js';
import { isSeriesKey } from '../../market/typed-figure.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import type { Batch, Format } from '../format.js';
import { fold } from '../input/text.js';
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
      yield {
        ...read(table),
        warnings: table.unknownColumns.map((name) => `the column ${quoted(name)} was not read`),
      };
    },
  };
}

/** Reads a cell as one of a record's keys, whatever its case and punctuation. */
export function oneOf<V extends string>(choices: Record<V, unknown>): (cell: string) => V {
  const names = Object.keys(choices) as V[];
  return (cell) => {
    const found = names.find((name) => fold(name) === fold(cell));
    if (found) return found;
    throw invalidInput(`expected one of ${names.join(', ')}; got ${quoted(cell)}`);
  };
}

export function yesOrNo(cell: string): boolean {
  if (/^(yes|y|true|sim|s|verdadeiro|1)$/.test(fold(cell))) return true;
  if (/^(no|n|false|nao|falso|0)$/.test(fold(cell))) return false;
  throw invalidInput(`expected yes or no, got ${quoted(cell)}`);
}

export function optional<C extends string, T>(
  row: Row<C>,
  column: C,
  parse: (cell: string) => T,
): T | undefined {
  return row.optionalText(column) === undefined ? undefined : row.read(column, parse);
}

/** A spreadsheet drops the leading zeros of a CNPJ that it holds as a number. Its check digits guard the repair. */
export const paddedCnpj = (cell: string): string => (/^\d{3,13}$/.test(cell) ? cell.padStart(14, '0') : cell);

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
