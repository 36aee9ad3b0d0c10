import { FORWARD_KINDS, FORWARD_SIDES, forwardTerms } from '../../instruments/otc/forward.js';
import { oneOf } from '../tables/cells.js';
import { contractsTable, GUARANTEE_COLUMNS, IDENTITY_COLUMNS, readGuarantee } from './contracts-table.js';

const COLUMNS = {
  ...IDENTITY_COLUMNS,
  ...GUARANTEE_COLUMNS,
  kind: { names: ['forward_kind', 'tipo de termo'], required: true },
  side: { names: ['side', 'posicao'] },
  underlying: { names: ['underlying', 'ativo objeto'] },
  strike: { names: ['strike', 'preco a termo'], numeric: true },
  strikeCurrency: { names: ['strike_currency', 'moeda do preco'] },
  size: { names: ['size', 'tamanho'], numeric: true },
  fixingDate: { names: ['fixing_date', 'data de fixacao'] },
  tradePrice: { names: ['trade_price', 'preco a vista'], numeric: true },
  spread: { names: ['spread'], numeric: true },
} as const;
type ForwardColumn = keyof typeof COLUMNS;

const kind = oneOf(FORWARD_KINDS, {
  share: 'ASSET',
  acao: 'ASSET',
  ativo: 'ASSET',
  NDF: 'CURRENCY',
  moeda: 'CURRENCY',
  ouro: 'GOLD',
  energia: 'ELECTRICITY',
});
const side = oneOf(FORWARD_SIDES, { compra: 'PURCHASE', venda: 'SALE', 'venda coberta': 'COVERED_SALE' });

export const forwardsTable = contractsTable<ForwardColumn>(
  { code: 'forwards', description: 'a table of forwards, with the columns code and forward_kind' },
  { columns: COLUMNS },
  (row) =>
    forwardTerms({
      kind: row.read('kind', kind),
      side: row.read('side', side),
      underlying: row.text('underlying'),
      startDate: row.day('startDate'),
      maturity: row.day('maturity'),
      strike: row.number('strike'),
      strikeCurrency: row.optionalText('strikeCurrency'),
      size: row.optionalNumber('size'),
      fixingDate: row.optionalDay('fixingDate'),
      tradePrice: row.optionalNumber('tradePrice'),
      spread: row.optionalNumber('spread'),
      ...readGuarantee<ForwardColumn>(row),
    }),
);
