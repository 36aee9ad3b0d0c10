import type { LocatedRequest, RequestKind } from '../../funds/books/request.js';
import type { Decimal } from '../../math/decimal.js';
import { invalidInput } from '../../math/refusal.js';
import type { Format, ReadOptions } from '../format.js';
import { isTicked, kindReader } from '../tables/cells.js';
import { hasTable, readTable, type Row } from '../tables/table.js';
import { dateOf, INSTRUMENT_COLUMN } from '../tables/typed.js';

const MOST_ROWS = 50_000;

const LAYOUT = {
  columns: {
    fund: { names: ['fund', 'fundo', 'fund code', 'codigo do fundo'], required: true },
    kind: {
      names: ['operation', 'operacao', 'booking', 'lancamento', 'movimento', 'side', 'c/v'],
      required: true,
    },
    date: { names: ['date', 'data', 'trade date', 'data da operacao'] },
    instrument: INSTRUMENT_COLUMN,
    quantity: { names: ['quantity', 'quantidade', 'qtd', 'qtde', 'qty'], numeric: true },
    price: { names: ['price', 'preco', 'pu'], numeric: true },
    costs: { names: ['costs', 'custos', 'corretagem'], numeric: true },
    heldToMaturity: { names: ['held_to_maturity', 'mantido ate o vencimento'] },
    amount: { names: ['amount', 'valor'], numeric: true },
    quotas: { names: ['quotas', 'cotas'], numeric: true },
    all: { names: ['all', 'resgate total'] },
    investor: { names: ['investor', 'cotista', 'investidor'] },
    subclass: { names: ['subclass', 'subclasse'] },
    time: { names: ['time', 'hora', 'horario'] },
    settlementDate: { names: ['settlement_date', 'settlement', 'liquidacao', 'data de liquidacao'] },
    description: { names: ['description', 'descricao', 'historico'] },
    requestKey: { names: ['request_key', 'key', 'chave', 'boleta'] },
  },
} as const;
type BookingRow = Row<keyof typeof LAYOUT.columns>;

const readKind = kindReader<RequestKind>({
  BUY: ['compra', 'c'],
  SELL: ['venda', 'v'],
  INCOME: ['receita'],
  EXPENSE: ['despesa'],
  COLLECTION: ['recebimento'],
  PAYMENT: ['pagamento'],
  SUBSCRIPTION: ['aplicacao'],
  REDEMPTION: ['resgate'],
});

/** A spreadsheet holds a time as a fraction of a day. */
function timeOf(row: BookingRow): string | undefined {
  if (!row.holdsNumber('time')) return row.optionalText('time');
  const minutes = row.number('time').times(86_400).round().div(60).floor().toNumber();
  if (minutes < 0 || minutes >= 1440) throw invalidInput('time: expected a time of day, as HH:MM');
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`;
}

function requestOf(row: BookingRow, options: ReadOptions): LocatedRequest {
  const kind = row.read('kind', readKind);
  // People fill the cells that a row does not use with zeros.
  const figure = (column: 'quantity' | 'price' | 'costs' | 'amount' | 'quotas'): Decimal | undefined => {
    const value = row.optionalNumber(column);
    return value?.isZero() && !(column === 'price' && (kind === 'BUY' || kind === 'SELL'))
      ? undefined
      : value;
  };
  return {
    where: row.where,
    isRow: true,
    fund: row.text('fund'),
    date: dateOf(row, options),
    kind,
    instrument: row.optionalText('instrument'),
    quantity: figure('quantity'),
    price: figure('price'),
    costs: figure('costs'),
    heldToMaturity: isTicked(row, 'heldToMaturity'),
    amount: figure('amount'),
    quotas: figure('quotas'),
    all: isTicked(row, 'all'),
    investor: row.optionalText('investor'),
    subclass: row.optionalText('subclass'),
    time: timeOf(row),
    settlementDate: row.optionalDay('settlementDate'),
    description: row.optionalText('description'),
    requestKey: row.optionalText('requestKey'),
  };
}

export const bookingsTable: Format = {
  code: 'bookings',
  description: 'a table of trades, orders and expenses, with the columns fund, date and operation',
  detect: (sample) => hasTable(sample, LAYOUT),
  async *read(file, options) {
    const table = await readTable(file, LAYOUT);
    if (table.rows.length > MOST_ROWS)
      throw invalidInput(`a table may have up to ${MOST_ROWS} bookings, got ${table.rows.length}`);
    yield { bookings: table.mapRows((row) => requestOf(row, options)), warnings: table.warnings };
  },
};
