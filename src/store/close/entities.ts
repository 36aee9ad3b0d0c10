import { Column, Entity, Index, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';
import type { Day } from '../../calendar/day.js';

export type CloseState = 'RUNNING' | 'DONE' | 'STOPPED' | 'FAILED';
export type HoldCause =
  | 'UNPRICED_POSITIONS'
  | 'CHECKS_FAILED'
  | 'INPUTS_CHANGED'
  | 'INVESTED_FUND'
  | 'CYCLE'
  | 'EARLIER_DAY'
  | 'OTHER';

/** A piece of lineage that many prices share: a curve, another price, or a month of a daily series. */
@Entity('lineage_part')
export class LineagePartRow {
  @PrimaryColumn({ type: 'text', collation: 'C' }) digest!: string;
  @Column('jsonb') body!: unknown;
}

@Entity('close_run')
@Index('close_run_running', ['id'], { where: "state = 'RUNNING'" })
export class CloseRunRow {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id!: number;
  @Column('text') author!: string;
  /** Null when it is not confined to one. */
  @Column('text', { nullable: true }) administrator!: string | null;
  @Column({ type: 'date', array: true }) days!: Day[];
  @Column({ type: 'bigint', array: true }) fundIds!: number[];
  /** For each of those funds, the first day to close. */
  @Column({ type: 'date', array: true }) firstDays!: Day[];
  @Column('integer') fundsPerJob!: number;
  @Column('text') state!: CloseState;
  /** Counts the sets of batches planned so far. Each set is finished before the next is planned. */
  @Column('integer', { default: 0 }) stage!: number;
  /** The day that it has reached. */
  @Column('date', { nullable: true }) day!: Day | null;
  /** These three count fund-days. */
  @Column('integer') total!: number;
  @Column('integer', { default: 0 }) published!: number;
  @Column('integer', { default: 0 }) unchanged!: number;
  @Column({ type: 'timestamptz', precision: 3, default: () => 'now()' }) startedAt!: Date;
  @Column({ type: 'timestamptz', precision: 3, nullable: true }) endedAt!: Date | null;
}

/** Funds still to close on the run's day. The transaction that publishes them deletes it. */
@Entity('close_batch')
export class CloseBatchRow {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id!: number;
  @Column('bigint') runId!: number;
  @Column({ type: 'bigint', array: true }) fundIds!: number[];
}

/** A fund's day that was held back, or that is WAITING for a later stage. */
@Entity('close_hold')
export class CloseHoldRow {
  @PrimaryColumn('bigint') runId!: number;
  @PrimaryColumn('date') date!: Day;
  @PrimaryColumn('bigint') fundId!: number;
  @Column('text') cause!: HoldCause | 'WAITING';
  @Column('text') message!: string;
  @Column('text', { array: true }) details!: readonly string[];
  /** The funds whose quota of the day it needs. */
  @Column({ type: 'bigint', array: true }) waitsFor!: readonly number[];
}
