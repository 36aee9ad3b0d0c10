import { LOAN_SIDES, loanTerms } from '../../instruments/otc/loan.js';
import { oneOf } from '../tables/cells.js';
import { contractsTable, GUARANTEE_COLUMNS, IDENTITY_COLUMNS, readGuarantee } from './contracts-table.js';

const COLUMNS = {
  ...IDENTITY_COLUMNS,
  ...GUARANTEE_COLUMNS,
  side: { names: ['side', 'posicao'] },
  underlying: { names: ['underlying', 'ativo objeto'] },
  rate: { names: ['lending_rate', 'taxa de aluguel', 'taxa de emprestimo'], required: true, numeric: true },
  referencePrice: { names: ['reference_price', 'preco de referencia'], numeric: true },
} as const;
type LoanColumn = keyof typeof COLUMNS;

const side = oneOf(LOAN_SIDES, { doador: 'LENT', doado: 'LENT', tomador: 'BORROWED', tomado: 'BORROWED' });

export const loansTable = contractsTable<LoanColumn>(
  {
    code: 'securities-loans',
    description: 'a table of securities loans, with the columns code and lending_rate',
  },
  { columns: COLUMNS },
  (row) =>
    loanTerms({
      side: row.read('side', side),
      underlying: row.text('underlying'),
      startDate: row.day('startDate'),
      maturity: row.day('maturity'),
      rate: row.number('rate'),
      referencePrice: row.optionalNumber('referencePrice'),
      ...readGuarantee<LoanColumn>(row),
    }),
);
