import { Column, Entity, ForeignKey, Index, PrimaryColumn, PrimaryGeneratedColumn, Unique } from 'typeorm';
import type { Day } from '../../calendar/day.js';
import { DecisionRow } from '../entities/governance.js';

/** A decision with no outcome yet is proposed. */
export type DecisionStatus = 'PROPOSED' | 'APPROVED' | 'REJECTED' | 'REVOKED';

@Entity('decision_vote')
@Unique('decision_vote_once', ['decisionId', 'voter'])
export class VoteRow {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id!: number;
  @ForeignKey(() => DecisionRow, { name: 'decision_vote_decision' }) @Column('bigint') decisionId!: number;
  @Column('text') voter!: string;
  @Column('boolean') approves!: boolean;
  @Column('text', { nullable: true }) comment!: string | null;
  @Column('bigint') revision!: number;
}

/** The latest for a decision is its status. */
@Entity('decision_outcome')
export class OutcomeRow {
  @ForeignKey(() => DecisionRow, { name: 'decision_outcome_decision' })
  @PrimaryColumn('bigint')
  decisionId!: number;
  @PrimaryColumn('bigint') revision!: number;
  @Column('text') status!: DecisionStatus;
  @Column('text') explanation!: string;
}

/** Its bytes are kept with the imported files. */
@Entity('decision_attachment')
export class AttachmentRow {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id!: number;
  @ForeignKey(() => DecisionRow, { name: 'decision_attachment_decision' })
  @Index('decision_attachment_of')
  @Column('bigint')
  decisionId!: number;
  @Column('text') name!: string;
  @Column('text') sha256!: string;
  @Column('bigint') size!: number;
}

@Entity('meeting')
export class MeetingRow {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id!: number;
  @Column('text') administrator!: string;
  @Column('date') date!: Day;
  @Column('text', { array: true }) attendees!: string[];
  @Column('text') minutes!: string;
  @Column('bigint', { array: true }) decisionIds!: number[];
  @Column('bigint') revision!: number;
}
