import type { Day } from '../../calendar/day.js';
import type { Balances, Holdings } from '../../funds/holdings.js';
import type { Lot } from '../../instruments/lot.js';
import { present } from '../../math/collections.js';
import { fromNumeric } from '../../math/scaled.js';
import { follows, stands } from '../books/booking-row.js';
import type { BalanceColumns, HoldingsRow } from '../entities/funds.js';
import { byOrdinal, defineQuery, type Numbered } from '../query.js';
import type { Sql } from '../sql.js';
import { fromTaggedJson, toTaggedJson } from '../tagged-json.js';

export function toBalances({ quotasOutstanding, cash, receivables, payables }: BalanceColumns): Balances {
  return {
    quotasOutstanding: fromNumeric(quotasOutstanding),
    cash: fromNumeric(cash),
    receivables: fromNumeric(receivables),
    payables: fromNumeric(payables),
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

export function toLot(json: unknown): Lot | undefined {
  return json ? (fromTaggedJson(json) as Lot) : undefined;
}

export function toLotJson(lot: Lot | undefined): unknown {
  return lot ? toTaggedJson(lot) : null;
}

type Row = HoldingsRow & {
  isBooked: boolean;
  instruments: string[] | null;
  quantities: string[] | null;
  lots: unknown[] | null;
};

function toHoldings(row: Row): Holdings {
  const positions = (row.instruments ?? []).map((instrument, index) => ({
    instrument,
    quantity: fromNumeric(present(row.quantities?.[index], 'a quantity')),
    lot: toLot(row.lots?.[index]),
  }));
  return { date: row.date, isBooked: row.isBooked, ...toBalances(row), positions };
}

export const holdingsOn = defineQuery<{ fundId: number; date: Day }, Holdings | undefined>(
  async ({ sql, revision }, keys) => {
    const rows = await sql.rows<Numbered<Row>>(
      `SELECT w.n, h.*, p.*,
       (SELECT b.id FROM booking b WHERE b.fund_id = w.fund_id AND b.date <= w.date AND ${follows('h.date')} AND ${stands('$3')} LIMIT 1) IS NOT NULL AS is_booked
     FROM unnest($1::bigint[], $2::date[]) WITH ORDINALITY AS w (fund_id, date, n),
     LATERAL (SELECT * FROM holdings WHERE fund_id = w.fund_id AND date <= w.date AND revision <= $3 ORDER BY date DESC, id DESC LIMIT 1) h,
     LATERAL (
       SELECT json_agg(instrument ORDER BY ordinal) AS instruments, json_agg(quantity::text ORDER BY ordinal) AS quantities,
         CASE WHEN count(lot) > 0 THEN jsonb_agg(lot ORDER BY ordinal) END AS lots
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
    lots: positions.map(({ lot }) => toLotJson(lot)),
  }));
  await sql.rows(
    `WITH given AS (
       SELECT nextval('holdings_id_seq') AS id, * FROM jsonb_to_recordset($1) AS (
         "fundId" bigint, date date, "quotasOutstanding" numeric, cash numeric, receivables numeric, payables numeric,
         instruments text[], quantities numeric[], lots jsonb[])
     ), added AS (
       INSERT INTO holdings (id, fund_id, date, quotas_outstanding, cash, receivables, payables, revision)
       SELECT id, "fundId", date, "quotasOutstanding", cash, receivables, payables, $2 FROM given
     )
     INSERT INTO position (holdings_id, ordinal, instrument, quantity, lot)
     SELECT id, p.ordinal, p.instrument, p.quantity, p.lot
     FROM given, unnest(instruments, quantities, lots) WITH ORDINALITY AS p (instrument, quantity, lot, ordinal)`,
    [JSON.stringify(rows), revision],
  );
}
