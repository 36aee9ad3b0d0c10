import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn, Unique } from 'typeorm';
import type { Day } from '../../calendar/day.js';
import { BalanceColumns, FundRow } from './funds.js';

/** A price and its lineage as published. Every fund that used the same price points to one row. */
@Entity('published_price')
@Unique('published_price_digest', ['digest'])
export class PublishedPriceRow {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id!: number;
  @Column({ type: 'text', collation: 'C' }) digest!: string;
  @Column({ type: 'text', collation: 'C' }) instrument!: string;
  @Column('date') date!: Day;
  @Column('numeric') value!: string;
  @Column('json') figures!: unknown;
  @Column('json') lineage!: unknown;
}

/** A published quota, what it was made from, and its event: `id` is the subscribers' cursor. */
@Entity('publication')
@Unique('publication_fund_date_version', ['fundId', 'date', 'version'])
@Index('publication_books', ['fundId', 'revision'], { where: 'book_state IS NOT NULL' })
export class PublicationRow extends BalanceColumns {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id!: number;
  @ForeignKey(() => FundRow, { name: 'publication_fund' }) @Column('bigint') fundId!: number;
  @Column('date') date!: Day;
  @Column('integer') version!: number;
  @Column('numeric') quota!: string;
  @Column('numeric') nav!: string;
  @Column('date') holdingsDate!: Day;
  @Column('text') policyCode!: string;
  @Column('integer') policyVersion!: number;
  /** These three hold one entry for each position. As text with commas, numbers take half the room of an array. */
  @Column('bigint', { array: true }) priceIds!: number[];
  @Column('text') quantities!: string;
  /** What it adds to the NAV. */
  @Column('text') centavos!: string;
  /** One entry for each position too, or null when none has a lot. */
  @Column('jsonb', { nullable: true }) lots!: unknown;
  /** A `BookDay` and a `BookState`, or null for a fund whose holdings are only stated. */
  @Column('jsonb', { nullable: true }) bookDay!: unknown;
  @Column('jsonb', { nullable: true }) bookState!: unknown;
  /** Of the figures, to tell a repeated request from a changed one. */
  @Column('text') digest!: string;
  @Column('text', { nullable: true }) reason!: string | null;
  @Column('text', { nullable: true }) acknowledgement!: string | null;
  /** What that acknowledgement let pass. */
  @Column('text', { array: true }) failedChecks!: string[];
  /** The revision that it was valued at. */
  @Column('bigint') inputRevision!: number;
  @Column('bigint') revision!: number;
}
