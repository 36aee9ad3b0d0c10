import { COMPOUNDINGS, DAY_COUNTS } from '../../calendar/day-count.js';
import { LEG_INDEXES, SWAP_CURRENCIES, swapTerms, type SwapLegInput } from '../../instruments/otc/swap.js';
import { oneOf, optional } from '../tables/cells.js';
import { readDay } from '../tables/dates.js';
import type { Column, Row } from '../tables/table.js';
import { contractsTable, GUARANTEE_COLUMNS, IDENTITY_COLUMNS, readGuarantee } from './contracts-table.js';

/** Each follows receive_ or pay_ in English, and comes before ativa or passiva in Portuguese. */
const LEG_COLUMNS = {
  index: { portuguese: 'ponta', required: true },
  rate: { portuguese: 'taxa', numeric: true },
  percent: { portuguese: 'percentual', numeric: true },
  currency: { portuguese: 'moeda' },
  notional: { portuguese: 'nocional', numeric: true },
  fixing_days: { portuguese: 'dias de fixacao', numeric: true },
  underlying: { portuguese: 'ativo objeto' },
  initial_price: { portuguese: 'cotacao inicial', numeric: true },
  cap: { portuguese: 'teto', numeric: true },
  floor: { portuguese: 'piso', numeric: true },
  day_count: { portuguese: 'base' },
  compounding: { portuguese: 'capitalizacao' },
  period_months: { portuguese: 'periodo em meses', numeric: true },
  payment_dates: { portuguese: 'datas de pagamento' },
} as const;

type Side = 'receive' | 'pay';

function legColumns<S extends Side>(
  side: S,
  ending: string,
): Record<`${S}_${keyof typeof LEG_COLUMNS}`, Column> {
  return Object.fromEntries<Column>(
    Object.entries(LEG_COLUMNS).map(([name, { portuguese, ...column }]) => [
      `${side}_${name}`,
      { ...column, names: [`${side}_${name}`, `${portuguese} ${ending}`] },
    ]),
  ) as Record<`${S}_${keyof typeof LEG_COLUMNS}`, Column>;
}

const COLUMNS = {
  ...IDENTITY_COLUMNS,
  ...GUARANTEE_COLUMNS,
  notional: { names: ['notional', 'nocional', 'valor base'], numeric: true },
  currency: { names: ['currency', 'moeda'] },
  ...legColumns('receive', 'ativa'),
  ...legColumns('pay', 'passiva'),
};
type SwapColumn = keyof typeof COLUMNS;

const legIndex = oneOf(LEG_INDEXES, { PRE: 'FIXED', DI: 'CDI', moeda: 'CURRENCY', ativo: 'ASSET' });
const dayCount = oneOf(DAY_COUNTS, { 'du/252': 'BUSINESS_252', '30/360': 'THIRTY_360' });

function readLeg(row: Row<SwapColumn>, side: Side): SwapLegInput {
  return {
    index: row.read(`${side}_index`, legIndex),
    rate: row.optionalNumber(`${side}_rate`),
    percent: row.optionalNumber(`${side}_percent`),
    currency: row.optionalText(`${side}_currency`),
    notional: row.optionalNumber(`${side}_notional`),
    fixingDays: row.optionalNumber(`${side}_fixing_days`)?.toNumber(),
    underlying: row.optionalText(`${side}_underlying`),
    initialPrice: row.optionalNumber(`${side}_initial_price`),
    cap: row.optionalNumber(`${side}_cap`),
    floor: row.optionalNumber(`${side}_floor`),
    dayCount: optional(row, `${side}_day_count`, dayCount),
    compounding: optional(row, `${side}_compounding`, oneOf(COMPOUNDINGS, { exponencial: 'EXPONENTIAL' })),
    periodMonths: row.optionalNumber(`${side}_period_months`)?.toNumber(),
    paymentDates: optional(row, `${side}_payment_dates`, (cell) =>
      (cell.match(/[^\s,;|]+/g) ?? []).map((text) => readDay(text)),
    ),
  };
}

export const swapsTable = contractsTable<SwapColumn>(
  { code: 'swaps', description: 'a table of swaps, with the columns code, receive_index and pay_index' },
  { columns: COLUMNS },
  (row) =>
    swapTerms({
      startDate: row.day('startDate'),
      maturity: row.day('maturity'),
      notional: row.number('notional'),
      currency: optional(row, 'currency', oneOf(SWAP_CURRENCIES)),
      ...readGuarantee<SwapColumn>(row),
      receive: readLeg(row, 'receive'),
      pay: readLeg(row, 'pay'),
    }),
);
