import type { Day } from '../../calendar/day.js';
import type { Balances, Holdings } from '../../funds/holdings.js';
import { present } from '../../math/collections.js';
import { Decimal } from '../../math/decimal.js';
import type { BalanceColumns, HoldingsRow } from '../entities/funds.js';
import { byOrdinal, defineQuery, type Numbered } from '../query.js';
import type { Sql } from '../sql.js';

export function toBalances({ quotasOutstanding, cash, receivables, payables }: BalanceColumns): Balances {
  return {
    quotasOutstanding: new Decimal(quotasOutstanding),
    cash: new Decimal(cash),
    receivables: new Decimal(receivables),
    payables: new Decimal(payables),
  };
}

export function toBalanceColumns({
  quotasOutstanding,
  cash,
  receivables,
  payables,
}: Balances): BalanceColumns {
  return {
    quotasOutstanding: quotasOutstanding.toFixed(),
    cash: cash.toFixed(),
    receivables: receivables.toFixed(),
    payables: payables.toFixed(),
  };
}

type Row = HoldingsRow & { instruments: string[] | null; quantities: string[] | null };

function toHoldings(row: Row): Holdings {
  const positions = (row.instruments ?? []).map((instrument, index) => ({
    instrument,
    quantity: new Decimal(present(row.quantities?.[index], 'a quantity')),
  }));
  return { date: row.date, ...toBalances(row), positions };
}

export const holdingsOn = defineQuery<{ fundId: number; date: Day }, Holdings | undefined>(
  async ({ sql, revision }, keys) => {
    const rows = await sql.rows<Numbered<Row>>(
      `SELECT w.n, h.*, p.*
     FROM unnest($1::bigint[], $2::date[]) WITH ORDINALITY AS w (fund_id, date, n),
     LATERAL (SELECT * FROM holdings WHERE fund_id = w.fund_id AND date <= w.date AND revision <= $3 ORDER BY date DESC, id DESC LIMIT 1) h,
     LATERAL (
       SELECT array_agg(instrument ORDER BY ordinal) AS instruments, array_agg(quantity ORDER BY ordinal) AS quantities
       FROM position WHERE holdings_id = h.id
     ) p`,
      [keys.map(({ fundId }) => fundId), keys.map(({ date }) => date), revision],
    );
    return byOrdinal(keys, rows).map(([row]) => row && toHoldings(row));
  },
);

/** One statement for each fund and day. */
export async function appendHoldings(
  sql: Sql,
  statements: readonly (Holdings & { fundId: number })[],
  revision: number,
): Promise<void> {
  const rows = statements.map(({ fundId, date, positions, ...balances }) => ({
    fundId,
    date,
    ...toBalanceColumns(balances),
    instruments: positions.map(({ instrument }) => instrument),
    quantities: positions.map(({ quantity }) => quantity.toFixed()),
  }));
  await sql.rows(
    `WITH given AS (
       SELECT nextval('holdings_id_seq') AS id, * FROM jsonb_to_recordset($1) AS (
         "fundId" bigint, date date, "quotasOutstanding" numeric, cash numeric, receivables numeric, payables numeric,
         instruments text[], quantities numeric[])
     ), added AS (
       INSERT INTO holdings (id, fund_id, date, quotas_outstanding, cash, receivables, payables, revision)
       SELECT id, "fundId", date, "quotasOutstanding", cash, receivables, payables, $2 FROM given
     )
     INSERT INTO position (holdings_id, ordinal, instrument, quantity)
     SELECT id, p.ordinal, p.instrument, p.quantity
     FROM given, unnest(instruments, quantities) WITH ORDINALITY AS p (instrument, quantity, ordinal)`,
    [JSON.stringify(rows), revision],
  );
}
