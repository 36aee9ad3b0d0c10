import type { Day } from '../../calendar/day.js';
import {
  optionTerms,
  type BarrierInput,
  type OptionInput,
} from '../../instruments/derivatives/option-input.js';
import {
  EXERCISE_STYLES,
  UNDERLYING_KINDS,
  type UnderlyingKind,
} from '../../instruments/derivatives/option.js';
import { BARRIER_KINDS } from '../../math/options/barrier.js';
import { OPTION_RIGHTS } from '../../math/options/european.js';
import { invalidInput } from '../../math/refusal.js';
import { contractsTable, IDENTITY_COLUMNS } from '../otc/contracts-table.js';
import { oneOf, optional, yesOrNo } from '../tables/cells.js';
import { readDay } from '../tables/dates.js';
import { readNumber } from '../tables/numbers.js';
import type { Row } from '../tables/table.js';

const LAYOUT = {
  columns: {
    ...IDENTITY_COLUMNS,
    maturity: { names: ['expiry', ...IDENTITY_COLUMNS.maturity.names], required: true },
    underlying: { names: ['underlying', 'ativo objeto', 'objeto'], required: true },
    right: { names: ['right', 'call_put', 'tipo de opcao', 'tipo da opcao'], required: true },
    strike: { names: ['strike', 'preco de exercicio', 'exercicio'], required: true, numeric: true },
    underlyingKind: { names: ['underlying_kind', 'tipo do objeto'] },
    style: { names: ['style', 'estilo'] },
    listed: { names: ['listed', 'listada'] },
    pointValue: { names: ['point_value', 'valor do ponto'], numeric: true },
    currency: { names: ['currency', 'moeda'] },
    quoteSize: { names: ['quote_size', 'fator de cotacao'], numeric: true },
    dividendYield: { names: ['dividend_yield'], numeric: true },
    barrierKind: { names: ['barrier_kind', 'tipo de barreira'] },
    barrier: { names: ['barrier', 'barreira'], numeric: true },
    rebate: { names: ['rebate'], numeric: true },
    barrierDates: { names: ['barrier_dates', 'datas da barreira'] },
    touchedOn: { names: ['touched_on', 'atingida em'] },
    payout: { names: ['payout', 'valor fixo'], numeric: true },
    limit: { names: ['limit', 'limitador'], numeric: true },
    averagingDates: { names: ['averaging_dates', 'datas da media'] },
    autocallDates: { names: ['autocall_dates'] },
    autocallTriggers: { names: ['autocall_triggers'] },
    autocallAmounts: { names: ['autocall_amounts'] },
  },
} as const;
type OptionRow = Row<keyof typeof LAYOUT.columns>;

const listIn = (cell: string): string[] => cell.split(/[\s|;]+/).filter((item) => item !== '');
const daysIn = (cell: string): Day[] => listIn(cell.replaceAll(',', ' ')).map((item) => readDay(item));

function barrierIn(row: OptionRow): BarrierInput | undefined {
  const columns = ['barrierKind', 'barrier', 'rebate', 'barrierDates', 'touchedOn'] as const;
  if (columns.every((column) => row.optionalText(column) === undefined)) return undefined;
  return {
    kind: row.read(
      'barrierKind',
      oneOf(BARRIER_KINDS, {
        'up and in': 'UP_IN',
        'up and out': 'UP_OUT',
        'down and in': 'DOWN_IN',
        'down and out': 'DOWN_OUT',
      }),
    ),
    level: row.number('barrier'),
    rebate: row.optionalNumber('rebate'),
    dates: optional(row, 'barrierDates', daysIn),
    touchedOn: row.optionalDay('touchedOn'),
  };
}

function autocallsIn(row: OptionRow): OptionInput['autocalls'] {
  const columns = ['autocallDates', 'autocallTriggers', 'autocallAmounts'] as const;
  if (columns.every((column) => row.optionalText(column) === undefined)) return undefined;
  const dates = row.read('autocallDates', daysIn);
  const figure = (column: (typeof columns)[number], index: number) =>
    row.read(column, (cell) => {
      const items = listIn(cell);
      if (items.length !== 1 && items.length !== dates.length)
        throw invalidInput(`expected one figure, or one for each of the ${dates.length} dates`);
      return readNumber(items[index] ?? items[0] ?? '', row.holdsNumber(column) ? '.' : undefined);
    });
  return dates.map((date, index) => ({
    date,
    trigger: figure('autocallTriggers', index),
    amount: figure('autocallAmounts', index),
  }));
}

export const optionsTable = contractsTable(
  {
    code: 'options',
    description: 'a table of options, with the columns code, underlying, right, strike and expiry',
  },
  LAYOUT,
  (row: OptionRow) =>
    optionTerms({
      underlying: row.text('underlying'),
      underlyingKind: optional(
        row,
        'underlyingKind',
        oneOf(Object.keys(UNDERLYING_KINDS) as UnderlyingKind[]),
      ),
      right: row.read(
        'right',
        oneOf(OPTION_RIGHTS, { compra: 'CALL', venda: 'PUT', c: 'CALL', p: 'PUT', v: 'PUT' }),
      ),
      style: optional(
        row,
        'style',
        oneOf(EXERCISE_STYLES, {
          europeia: 'EUROPEAN',
          europeu: 'EUROPEAN',
          americana: 'AMERICAN',
          americano: 'AMERICAN',
          e: 'EUROPEAN',
          a: 'AMERICAN',
        }),
      ),
      strike: row.number('strike'),
      expiry: row.day('maturity'),
      listed: optional(row, 'listed', yesOrNo),
      pointValue: row.optionalNumber('pointValue'),
      currency: row.optionalText('currency'),
      quoteSize: row.optionalNumber('quoteSize'),
      dividendYield: row.optionalNumber('dividendYield'),
      start: row.optionalDay('startDate'),
      barrier: barrierIn(row),
      payout: row.optionalNumber('payout'),
      limit: row.optionalNumber('limit'),
      averagingDates: optional(row, 'averagingDates', daysIn),
      autocalls: autocallsIn(row),
    }),
);
