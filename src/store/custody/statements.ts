import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Day } from '../../calendar/day.js';
import type { CustodianStatement } from '../../funds/custody/statement.js';
import { Decimal } from '../../math/decimal.js';
import type { CustodianPrices, CustodianPricesKey } from '../../pricing/custody/prices.js';
import { FundRow } from '../entities/funds.js';
import { byOrdinal, defineQuery, type Numbered } from '../query.js';
import type { Sql } from '../sql.js';
import { fromTaggedJson, toTaggedJson } from '../tagged-json.js';

@Entity('custodian_statement')
@Index('custodian_statement_fund_date', ['fundId', 'date', 'id'])
export class CustodianStatementRow {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id!: number;
  @ForeignKey(() => FundRow, { name: 'custodian_statement_fund' }) @Column('bigint') fundId!: number;
  @Column('date') date!: Day;
  /** A `CustodianStatement`. */
  @Column('jsonb') body!: unknown;
  /** The instrument and price of each line that is marked to market. */
  @Column('jsonb') prices!: unknown;
  @Column('bigint') revision!: number;
}

export const statementOn = defineQuery<{ fundId: number; date: Day }, CustodianStatement | undefined>(
  async ({ sql, revision }, keys) => {
    const rows = await sql.rows<Numbered<{ body: unknown }>>(
      `SELECT w.n, s.body
       FROM unnest($1::bigint[], $2::date[]) WITH ORDINALITY AS w (fund_id, date, n),
       LATERAL (SELECT body FROM custodian_statement
         WHERE fund_id = w.fund_id AND date = w.date AND revision <= $3 ORDER BY id DESC LIMIT 1) s`,
      [keys.map(({ fundId }) => fundId), keys.map(({ date }) => date), revision],
    );
    return byOrdinal(keys, rows).map(([row]) => row && (fromTaggedJson(row.body) as CustodianStatement));
  },
);

/** The last days that a fund has a statement for, newest first. */
export const statementDays = defineQuery<{ fundId: number; limit: number }, Day[]>(
  async ({ sql, revision }, keys) => {
    const rows = await sql.rows<Numbered<{ date: Day }>>(
      `SELECT w.n, s.date
       FROM unnest($1::bigint[], $2::integer[]) WITH ORDINALITY AS w (fund_id, most, n),
       LATERAL (SELECT DISTINCT date FROM custodian_statement
         WHERE fund_id = w.fund_id AND revision <= $3 ORDER BY date DESC LIMIT w.most) s
       ORDER BY s.date DESC`,
      [keys.map(({ fundId }) => fundId), keys.map(({ limit }) => limit), revision],
    );
    return byOrdinal(keys, rows).map((days) => days.map(({ date }) => date));
  },
);

export const custodianPrices = defineQuery<CustodianPricesKey, ReadonlyMap<string, CustodianPrices>>(
  async ({ sql, revision }, keys) => {
    const rows = await sql.rows<Numbered<{ instrument: string; date: Day; prices: string[] }>>(
      `SELECT DISTINCT ON (w.n, p.instrument) w.n, p.instrument, s.date,
         array_agg(DISTINCT p.price ORDER BY p.price)::text[] AS prices
       FROM unnest($1::text[], $2::boolean[], $3::date[], $4::date[]) WITH ORDINALITY AS w (administrator, is_opening, first, last, n)
       JOIN fund f ON f.administrator = w.administrator AND (f.basis = 'OPENING') = w.is_opening,
       LATERAL (SELECT DISTINCT ON (date) date, prices FROM custodian_statement
         WHERE fund_id = f.id AND date BETWEEN w.first AND w.last AND revision <= $5 ORDER BY date, id DESC) s,
       jsonb_to_recordset(s.prices) AS p (instrument text, price numeric)
       GROUP BY w.n, p.instrument, s.date ORDER BY w.n, p.instrument, s.date DESC`,
      [
        keys.map(({ administrator }) => administrator),
        keys.map(({ isOpening }) => isOpening),
        keys.map(({ from }) => from),
        keys.map(({ to }) => to),
        revision,
      ],
    );
    return byOrdinal(keys, rows).map(
      (found) =>
        new Map(
          found.map(({ instrument, date, prices }) => [
            instrument,
            { date, prices: prices.map((price) => new Decimal(price)) },
          ]),
        ),
    );
  },
);

/** Appends those that differ from the one on record for their day, and says how many there were. */
export async function appendCustodianStatements(
  sql: Sql,
  statements: readonly { fundId: number; statement: CustodianStatement }[],
  revision: number,
): Promise<number> {
  const rows = statements.map(({ fundId, statement }) => ({
    fundId,
    date: statement.date,
    body: toTaggedJson(statement),
    // A price of zero is how files spell "none".
    prices: statement.lines.flatMap(({ instrument, price, lot }) =>
      price && !price.isZero() && !lot?.heldToMaturity ? [{ instrument, price: price.toFixed() }] : [],
    ),
  }));
  const added = await sql.rows(
    `INSERT INTO custodian_statement (fund_id, date, body, prices, revision)
     SELECT r.*, $2 FROM jsonb_to_recordset($1) AS r ("fundId" bigint, date date, body jsonb, prices jsonb)
     WHERE r.body IS DISTINCT FROM
       (SELECT body FROM custodian_statement WHERE fund_id = r."fundId" AND date = r.date ORDER BY id DESC LIMIT 1)
     RETURNING 1`,
    [JSON.stringify(rows), revision],
  );
  return added.length;
}
