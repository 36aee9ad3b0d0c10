import { Column, Entity, ForeignKey, Index, PrimaryColumn, PrimaryGeneratedColumn, Unique } from 'typeorm';
import type { Day } from '../../calendar/day.js';
import type { Rounding } from '../../math/decimal.js';
import type { QuotaBasis } from '../../policy/policy.js';

@Entity('fund')
@Unique('fund_normalized_code', ['normalizedCode'])
@Unique('fund_cnpj', ['cnpj'])
export class FundRow {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id!: number;
  @Column('text') code!: string;
  @Column({ type: 'text', collation: 'C' }) normalizedCode!: string;
  @Column('text') name!: string;
  @Column('text', { nullable: true }) cnpj!: string | null;
  @Column('text') administrator!: string;
  @Column('text') basis!: QuotaBasis;
  @Column('integer') quotaDecimals!: number;
  @Column('text') quotaRounding!: Rounding;
  @Column('text') positionRounding!: Rounding;
  @Column('bigint') revision!: number;
}

export abstract class BalanceColumns {
  @Column('numeric') quotasOutstanding!: string;
  @Column('numeric') cash!: string;
  @Column('numeric') receivables!: string;
  @Column('numeric') payables!: string;
}

@Entity('holdings')
@Index('holdings_fund_date', ['fundId', 'date', 'id'])
export class HoldingsRow extends BalanceColumns {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id!: number;
  @ForeignKey(() => FundRow, { name: 'holdings_fund' }) @Column('bigint') fundId!: number;
  @Column('date') date!: Day;
  @Column('bigint') revision!: number;
}

@Entity('position')
@Index('position_lot', ['instrument'], { where: 'lot IS NOT NULL' })
export class PositionRow {
  @PrimaryColumn('bigint') holdingsId!: number;
  @PrimaryColumn('integer') ordinal!: number;
  @Column({ type: 'text', collation: 'C' }) instrument!: string;
  @Column('numeric') quantity!: string;
  @Column('jsonb', { nullable: true }) lot!: unknown;
}
