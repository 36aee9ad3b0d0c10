import { OBSERVATION_FIELDS, type ObservationField } from '../../market/observation.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import type { Format } from '../format.js';
import { fold } from '../input/text.js';
import { hasTable, readTable } from './table.js';
import { DATE_COLUMN, dateOf, requireSource, SOURCE_COLUMN, typedBatches, typedRecord } from './typed.js';

const LAYOUT = {
  columns: {
    source: SOURCE_COLUMN,
    key: { names: ['key', 'chave'], required: true },
    field: { names: ['field', 'campo'], required: true },
    date: DATE_COLUMN,
    period: { names: ['period', 'periodo'] },
    qualifier: { names: ['qualifier', 'qualificador'] },
    value: { names: ['value', 'valor'], required: true, numeric: true },
  },
} as const;
const FIELDS = Object.keys(OBSERVATION_FIELDS) as ObservationField[];

function readField(cell: string): ObservationField {
  const field = FIELDS.find((candidate) => fold(candidate) === fold(cell));
  if (field) return field;
  throw invalidInput(`expected one of ${FIELDS.join(', ')}; got ${quoted(cell)}`);
}

export const observationsTable: Format = {
  code: 'observations-table',
  description: 'a table of any figures, with the columns source, key, field, date and value',
  detect: (sample) => hasTable(sample, LAYOUT),
  async *read(file, options) {
    const table = await readTable(file, LAYOUT);
    requireSource(table);
    yield* typedBatches(table, (row) =>
      typedRecord(
        {
          source: row.text('source'),
          key: row.text('key'),
          date: dateOf(row, options),
          period: row.optionalDay('period'),
          qualifier: row.optionalText('qualifier'),
        },
        { [row.read('field', readField)]: row.optionalNumber('value') },
        row.line,
      ),
    );
  },
};
