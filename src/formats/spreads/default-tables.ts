import { defaultStatusFact, overdueBandsFact } from '../../market/issuers/defaults.js';
import { isTicked } from '../tables/cells.js';
import { factsByGroup, factsByRow, factTable, FROM } from '../tables/fact-table.js';

export const defaultsTable = factTable(
  'default-statuses',
  'a table of paper in default, with the columns from, paper, overdue_since and reason',
  {
    columns: {
      from: { ...FROM, required: true },
      paper: { names: ['paper', 'instrument', 'papel', 'ativo'], required: true },
      overdueSince: { names: ['overdue_since', 'em atraso desde'], required: true },
      frozenOn: { names: ['frozen_on', 'congelado em'] },
      frozenPrice: { names: ['frozen_price', 'preco congelado'], numeric: true },
      exempt: { names: ['exempt', 'isento'] },
      reason: { names: ['reason', 'motivo'], required: true },
    },
  },
  (table) =>
    factsByRow(table, (row) =>
      defaultStatusFact({
        paper: row.text('paper'),
        from: row.day('from'),
        overdueSince: row.optionalDay('overdueSince'),
        frozenOn: row.optionalDay('frozenOn'),
        frozenPrice: row.optionalNumber('frozenPrice'),
        exempt: isTicked(row, 'exempt'),
        reason: row.text('reason'),
      }),
    ),
);

export const overdueBandsTable = factTable(
  'overdue-bands',
  'a table of provisions, with the columns from, days_overdue and provision',
  {
    columns: {
      from: { ...FROM, required: true },
      days: { names: ['days_overdue', 'dias de atraso'], required: true, numeric: true },
      percent: { names: ['provision', 'provisao', 'pdd'], required: true, numeric: true },
    },
  },
  (table) =>
    factsByGroup(
      table,
      (row) => ({
        id: row.day('from'),
        fromDays: row.number('days').toNumber(),
        percent: row.number('percent'),
      }),
      ({ id }, bands) => overdueBandsFact(bands, id),
    ),
);
