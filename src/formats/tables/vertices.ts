import { normalizeCode } from '../../instruments/identifiers.js';
import { invalidInput } from '../../math/refusal.js';
import type { Format } from '../format.js';
import { hasTable, readTable, type TableLayout } from './table.js';
import {
  DATE_COLUMN,
  dateOf,
  requireSource,
  SOURCE_COLUMN,
  TERM_COLUMNS,
  termEndOf,
  typedBatches,
  typedRecord,
} from './typed.js';

const COLUMNS = {
  source: SOURCE_COLUMN,
  date: DATE_COLUMN,
  curve: { names: ['curve', 'curva'], required: true },
  end: { names: ['maturity', 'vencimento', 'vertex_date', 'data do vertice', 'data de vencimento'] },
  ...TERM_COLUMNS,
  vertex: { names: ['vertex', 'vertice', 'vertices', 'term', 'prazo'] },
  rate: { names: ['rate', 'taxa', 'taxa % a.a.'], numeric: true },
  price: { names: ['price', 'preco', 'forward price'], numeric: true },
} as const;
const LAYOUT: TableLayout<keyof typeof COLUMNS> = {
  columns: COLUMNS,
  accepts: (has) => has('rate') || has('price'),
};

export const verticesTable: Format = {
  code: 'curve-vertices',
  description:
    'a table of curve vertices, with the columns source, date, curve, maturity or business_days, and rate',
  detect: (sample) => hasTable(sample, LAYOUT),
  async *read(file, options) {
    const table = await readTable(file, LAYOUT);
    requireSource(table);
    yield* typedBatches(table, (row) => {
      const date = dateOf(row, options);
      const period = termEndOf(row, date, options);
      if (!period) {
        throw invalidInput(
          row.optionalText('vertex') === undefined
            ? 'give the vertex as maturity, business_days or calendar_days'
            : 'a vertex or term is ambiguous: name its column maturity, business_days or calendar_days',
        );
      }
      const key = `CURVE-${normalizeCode(row.text('curve'))
        .replace('PRÉ', 'PRE')
        .replace(/^CURVE-/, '')}`;
      return typedRecord(
        { source: row.text('source'), key, date, period },
        { RATE: row.optionalNumber('rate'), PRICE: row.optionalNumber('price') },
        row.line,
      );
    });
  },
};
