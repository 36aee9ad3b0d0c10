import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn, Unique } from 'typeorm';
import type { Day } from '../../calendar/day.js';
import type { BookingKind } from '../../funds/books/booking.js';
import { FundRow } from '../entities/funds.js';

@Entity('booking')
@Unique('booking_request_key', ['fundId', 'requestKey'])
@Unique('booking_reverses', ['reverses'])
@Index('booking_fund_date', ['fundId', 'date', 'id'])
@Index('booking_fund_revision', ['fundId', 'revision'])
@Index('booking_terms', ['fundId'], { where: "kind = 'TERMS'" })
@Index('booking_instrument', ['fundId', 'instrument'])
export class BookingRow {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id!: number;
  @ForeignKey(() => FundRow, { name: 'booking_fund' }) @Column('bigint') fundId!: number;
  @Column('date') date!: Day;
  /** No quota of an earlier day depends on it. */
  @Column('date') affectsFrom!: Day;
  @Column('text') kind!: BookingKind;
  @Column({ type: 'text', collation: 'C', nullable: true }) instrument!: string | null;
  @Column('jsonb') entry!: unknown;
  @Column('text', { nullable: true }) requestKey!: string | null;
  /** Of the request as it was made, to tell a repeat from another use of its key. */
  @Column('text', { nullable: true }) requestDigest!: string | null;
  @Column('bigint', { nullable: true }) reverses!: number | null;
  @Column('bigint') revision!: number;
}

/** SQL: the booking `b` is known at the revision, is no reversal, and has not been reversed. */
export const stands = (revision: string): string =>
  `b.revision <= ${revision} AND b.reverses IS NULL
   AND NOT EXISTS (SELECT FROM booking r WHERE r.reverses = b.id AND r.revision <= ${revision})`;

/** SQL: the booking `b` belongs to the books that open from a statement of this day. */
export const follows = (opened: string): string =>
  `b.date >= ${opened} AND (b.date > ${opened} OR b.kind IN ('TERMS', 'REGISTER'))`;
