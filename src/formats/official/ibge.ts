import { z } from 'zod';
import { isDay } from '../../calendar/day.js';
import { parseDecimal } from '../../math/parse-decimal.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import { figuresOf } from '../figures.js';
import type { Format } from '../format.js';
import { unreadable } from '../input/input-file.js';
import { fold } from '../input/text.js';
import { EmptyReply, itemsOf, mapItems, readJson } from './json-reply.js';
import { monthDating } from './names.js';

const ITEM = z.record(z.string(), z.string());
type Item = z.infer<typeof ITEM>;

/** By SIDRA's code of the variable. */
const VARIABLES = new Map([
  ['2266', { key: 'IPCA', field: 'INDEX' }],
  ['63', { key: 'IPCA', field: 'CHANGE' }],
  ['2289', { key: 'INPC', field: 'INDEX' }],
  ['44', { key: 'INPC', field: 'CHANGE' }],
]);
const NO_VALUE = /^(\.{2,3}|X|)$/;
const BRAZIL = '1';

/** The dimensions come in the order of the request, so only the header tells which is which. */
function columnOf(header: Item, label: string): string {
  const [column] = Object.entries(header).find(([, name]) => fold(name) === fold(label)) ?? [];
  if (column === undefined) throw unreadable(`the first item is not SIDRA's header with "${label}"`);
  return column;
}

function monthOf(code: string): string {
  const month = `${code.slice(0, 4)}-${code.slice(4)}-01`;
  if (!isDay(month)) throw invalidInput(`expected a month such as 202502, got ${quoted(code)}`);
  return month;
}

export const ibgeIndex: Format = {
  code: 'ibge-sidra',
  description: "IBGE's IPCA and INPC from SIDRA, as JSON",
  detect: ({ text }) => /^\s*\[\s*\{/.test(text) && /"D1C"\s*:/.test(text) && /"V"\s*:/.test(text),
  async *read(file) {
    const items = itemsOf(await readJson(file));
    const header = ITEM.safeParse(items[0]).data ?? {};
    const [variableColumn, monthColumn] = [
      columnOf(header, 'Variável (Código)'),
      columnOf(header, 'Mês (Código)'),
    ];
    const found = mapItems(items, ITEM, (item, line) => {
      if (line === 1) return [];
      const { V: value, NC: level = BRAZIL, [variableColumn]: code = '', [monthColumn]: month = '' } = item;
      const variable = VARIABLES.get(code);
      if (!variable)
        throw invalidInput(`expected the variable ${[...VARIABLES.keys()].join(', ')}, got ${quoted(code)}`);
      if (level !== BRAZIL) throw invalidInput("it is a region's figure, and only Brazil's counts");
      if (value === undefined) throw invalidInput('"V" is missing');
      if (NO_VALUE.test(value)) return [];
      // SIDRA writes an exact zero as a dash.
      const figures = figuresOf({ [variable.field]: parseDecimal(value === '-' ? '0' : value) });
      return [{ source: 'IBGE', key: variable.key, period: monthOf(month), qualifier: '', figures, line }];
    });
    if (found.length === 0) {
      throw new EmptyReply(
        "this is IBGE's reply for months that are not out or out of range: it has a header and no figure",
      );
    }
    const dateOf = monthDating(
      file.name,
      found.map(({ period }) => period),
    );
    yield { records: found.map((record) => ({ ...record, date: dateOf(record.period) })) };
  },
};
