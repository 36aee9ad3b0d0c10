import { normalizeCode } from '../../instruments/identifiers.js';
import { smileQualifier } from '../../market/volatility-surface.js';
import { invalidInput } from '../../math/refusal.js';
import type { Format } from '../format.js';
import { hasTable, readTable, type Row, type TableLayout } from './table.js';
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
  underlying: { names: ['underlying', 'ativo objeto', 'ativo subjacente', 'subjacente', 'ativo base'] },
  option: { names: ['option', 'opcao'] },
  end: { names: ['expiry', 'vencimento', 'expiration', 'maturity', 'data de vencimento'] },
  ...TERM_COLUMNS,
  delta: { names: ['delta'], numeric: true },
  strike: { names: ['strike', 'preco de exercicio', 'exercicio'], numeric: true },
  volatility: {
    names: ['volatility', 'volatilidade', 'vol', 'volatilidade % a.a.'],
    required: true,
    numeric: true,
  },
} as const;
type Column = keyof typeof COLUMNS;
const LAYOUT: TableLayout<Column> = {
  columns: COLUMNS,
  accepts: (has) => has('underlying') || has('option'),
};

function pointOf(row: Row<Column>): string {
  const [delta, strike] = [row.optionalNumber('delta'), row.optionalNumber('strike')];
  if (delta && strike) throw invalidInput('give a delta or a strike, not both');
  if (delta && (delta.lt(1) || delta.gt(99)))
    throw invalidInput(`delta is a call's, in percent from 1 to 99, such as 25; got ${delta.toFixed()}`);
  if (strike?.lte(0)) throw invalidInput(`strike must be above zero, got ${strike.toFixed()}`);
  if (delta) return smileQualifier('DELTA', delta);
  return strike ? smileQualifier('STRIKE', strike) : '';
}

export const volatilitiesTable: Format = {
  code: 'volatilities',
  description: 'a table of volatilities, with the columns source, date, underlying or option, and volatility',
  detect: (sample) => hasTable(sample, LAYOUT),
  async *read(file, options) {
    const table = await readTable(file, LAYOUT);
    requireSource(table);
    yield* typedBatches(table, (row) => {
      const [source, date, option] = [row.text('source'), dateOf(row, options), row.optionalText('option')];
      const point =
        option === undefined
          ? {
              key: `VOL-${normalizeCode(row.text('underlying')).replace(/^VOL-/, '')}`,
              period: termEndOf(row, date, options),
              qualifier: pointOf(row),
            }
          : { key: option };
      return typedRecord(
        { source, date, ...point },
        { VOLATILITY: row.optionalNumber('volatility') },
        row.line,
      );
    });
    // Not refused, as the volatility of an interest index is that low.
    if (table.rows.every((row) => row.optionalNumber('volatility')?.lt(1) ?? true))
      yield { warnings: ['every volatility is below 1%: they are read in percent, so 25% is written 25'] };
  },
};
