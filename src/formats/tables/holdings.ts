import type { Day } from '../../calendar/day.js';
import type { Balances, HoldingsStatement } from '../../funds/holdings.js';
import { normalizeCode } from '../../instruments/identifiers.js';
import type { Lot } from '../../instruments/lot.js';
import { ZERO } from '../../math/decimal.js';
import { invalidInput, Problems, quoted } from '../../math/refusal.js';
import type { Format } from '../format.js';
import { isTicked } from './cells.js';
import { hasTable, readTable, type Row } from './table.js';
import { dateOf } from './typed.js';

const LAYOUT = {
  columns: {
    fund: { names: ['fund', 'fundo', 'fund code', 'codigo do fundo'], required: true },
    date: { names: ['date', 'data', 'data de referencia', 'data da posicao'] },
    instrument: { names: ['instrument', 'ativo', 'instrumento', 'asset', 'papel', 'ticker'], required: true },
    quantity: { names: ['quantity', 'quantidade', 'qtd', 'qtde', 'qty'], required: true, numeric: true },
    quotasOutstanding: {
      names: ['quotas_outstanding', 'quotas', 'cotas', 'quantidade de cotas', 'cotas emitidas'],
      numeric: true,
    },
    cash: { names: ['cash', 'caixa', 'disponibilidades'], numeric: true },
    receivables: {
      names: ['receivables', 'a receber', 'valores a receber', 'contas a receber'],
      numeric: true,
    },
    payables: { names: ['payables', 'a pagar', 'valores a pagar', 'contas a pagar'], numeric: true },
    purchaseDate: { names: ['purchase_date', 'data de compra', 'data da compra', 'data de aquisicao'] },
    purchasePrice: {
      names: ['purchase_price', 'preco de compra', 'pu de compra', 'pu de aquisicao', 'preco de aquisicao'],
      numeric: true,
    },
    heldToMaturity: { names: ['held_to_maturity', 'mantido ate o vencimento', 'ate o vencimento'] },
  },
} as const;
const BALANCES = ['quotasOutstanding', 'cash', 'receivables', 'payables'] as const;

interface Draft extends Pick<HoldingsStatement, 'fund' | 'date' | 'where'> {
  balances: Partial<Balances>;
  positions: HoldingsStatement['positions'][number][];
}

function lotOf(row: Row<keyof typeof LAYOUT.columns>): { lot?: Lot } {
  const heldToMaturity = isTicked(row, 'heldToMaturity');
  if (
    !heldToMaturity &&
    (row.optionalText('purchaseDate') ?? row.optionalText('purchasePrice')) === undefined
  )
    return {};
  return {
    lot: {
      purchaseDate: row.day('purchaseDate'),
      purchasePrice: row.number('purchasePrice'),
      heldToMaturity,
    },
  };
}

function addRow(drafts: Map<string, Draft>, row: Row<keyof typeof LAYOUT.columns>, date: Day): void {
  const fund = row.text('fund');
  const { where } = row;
  const id = `${date} ${normalizeCode(fund)}`;
  const draft = drafts.get(id) ?? { fund, date, where, balances: {}, positions: [] };
  drafts.set(id, draft);
  for (const name of BALANCES) {
    const [earlier, amount] = [draft.balances[name], row.optionalNumber(name)];
    if (earlier && amount && !earlier.eq(amount)) {
      throw invalidInput(
        `${LAYOUT.columns[name].names[0]} is ${amount.toFixed()} here but ${earlier.toFixed()} above, for the same fund and day`,
      );
    }
    draft.balances[name] = earlier ?? amount;
  }
  if (row.optionalText('instrument') !== undefined || row.optionalText('quantity') !== undefined) {
    draft.positions.push({
      instrument: row.text('instrument'),
      quantity: row.number('quantity'),
      ...lotOf(row),
      where,
    });
  }
}

export const holdingsTable: Format = {
  code: 'holdings',
  description:
    'a table of holdings, with the columns fund, date, instrument, quantity and quotas_outstanding',
  detect: (sample) => hasTable(sample, LAYOUT),
  async *read(file, options) {
    const table = await readTable(file, LAYOUT);
    const drafts = new Map<string, Draft>();
    table.mapRows((row) => addRow(drafts, row, dateOf(row, options)));

    const problems = new Problems();
    const holdings: HoldingsStatement[] = [];
    for (const { balances, ...draft } of drafts.values()) {
      const { quotasOutstanding, cash = ZERO, receivables = ZERO, payables = ZERO } = balances;
      if (quotasOutstanding) holdings.push({ ...draft, quotasOutstanding, cash, receivables, payables });
      else
        problems.add(
          draft.where,
          `no row gives quotas_outstanding for ${quoted(draft.fund)} on ${draft.date}`,
        );
    }
    problems.throwIfAny('UNREADABLE_FILE');
    yield {
      holdings,
      warnings: table.warnings,
    };
  },
};
