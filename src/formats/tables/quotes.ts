import type { ObservationField } from '../../market/observation.js';
import type { Format } from '../format.js';
import { hasTable, readTable, type Column, type TableLayout } from './table.js';
import { DATE_COLUMN, dateOf, INSTRUMENT_COLUMN, SOURCE_COLUMN, typedBatches, typedRecord } from './typed.js';

const numeric = (...names: string[]): Column => ({ names, numeric: true });

const FIGURES = {
  RATE: numeric('rate', 'taxa', 'yield', 'taxa indicativa', 'taxa % a.a.'),
  PRICE: numeric('price', 'pu', 'preco', 'preco unitario', 'unit price'),
  CLOSE: numeric('close', 'fechamento', 'preco de fechamento', 'ultimo', 'last'),
  BID: numeric('bid', 'compra', 'taxa de compra', 'preco de compra', 'buy'),
  ASK: numeric('ask', 'venda', 'taxa de venda', 'preco de venda', 'sell', 'offer'),
  PREMIUM: numeric('premium', 'premio'),
  SETTLEMENT: numeric('settlement', 'preco de ajuste'),
  QUOTA: numeric('quota', 'cota', 'valor da cota'),
} satisfies Partial<Record<ObservationField, Column>>;
const FIELDS = Object.keys(FIGURES) as (keyof typeof FIGURES)[];

const LAYOUT: TableLayout<keyof typeof FIGURES | 'source' | 'date' | 'instrument'> = {
  columns: {
    source: { ...SOURCE_COLUMN, required: true },
    date: DATE_COLUMN,
    instrument: { ...INSTRUMENT_COLUMN, required: true },
    ...FIGURES,
  },
  accepts: (has) => FIELDS.some(has),
};

export const quotesTable: Format = {
  code: 'quotes',
  description:
    'a table of quotes, with the columns source, date, instrument and rate, price, close, bid or ask',
  detect: (sample) => hasTable(sample, LAYOUT),
  async *read(file, options) {
    yield* typedBatches(await readTable(file, LAYOUT), (row) =>
      typedRecord(
        { source: row.text('source'), key: row.text('instrument'), date: dateOf(row, options) },
        Object.fromEntries(FIELDS.map((field) => [field, row.optionalNumber(field)])),
        row.line,
      ),
    );
  },
};
