import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Day } from '../../calendar/day.js';
import { exceptionKey, type Acknowledgement } from '../../funds/checks/acknowledgement.js';
import { FundRow } from '../entities/funds.js';
import { byOrdinal, defineQuery, type Numbered } from '../query.js';
import type { Sql } from '../sql.js';

@Entity('acknowledgement')
@Index('acknowledgement_day', ['administrator', 'date'])
export class AcknowledgementRow {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id!: number;
  @Column('text') administrator!: string;
  @Column('date') date!: Day;
  @Column('text') checkCode!: string;
  @Column('text') subject!: string;
  @Column('text') message!: string;
  @ForeignKey(() => FundRow, { name: 'acknowledgement_fund' })
  @Column('bigint', { nullable: true })
  fundId!: number | null;
  @Column('text') reason!: string;
  @Column('bigint') revision!: number;
}

interface AdministratorDay {
  administrator: string;
  date: Day;
}

export const acknowledgementsOn = defineQuery<AdministratorDay, ReadonlyMap<string, Acknowledgement>>(
  async ({ sql, revision }, keys) => {
    const rows = await sql.rows<Numbered<Acknowledgement>>(
      `SELECT w.n, a.check_code AS check, a.subject, a.message, a.fund_id, a.reason, a.revision
       FROM unnest($1::text[], $2::date[]) WITH ORDINALITY AS w (administrator, date, n)
       JOIN acknowledgement a USING (administrator, date) WHERE a.revision <= $3 ORDER BY a.id`,
      [keys.map(({ administrator }) => administrator), keys.map(({ date }) => date), revision],
    );
    return byOrdinal(keys, rows).map((found) => new Map(found.map((row) => [exceptionKey(row), row])));
  },
);

export async function appendAcknowledgements(
  sql: Sql,
  { administrator, date }: AdministratorDay,
  acknowledgements: readonly Acknowledgement[],
): Promise<void> {
  await sql.rows(
    `INSERT INTO acknowledgement (administrator, date, check_code, subject, message, fund_id, reason, revision)
     SELECT $1, $2, * FROM jsonb_to_recordset($3)
       AS r ("check" text, subject text, message text, "fundId" bigint, reason text, revision bigint)`,
    [administrator, date, JSON.stringify(acknowledgements)],
  );
}
