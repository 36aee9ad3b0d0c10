import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Day } from '../../calendar/day.js';
import type { DecisionKind } from '../../market/decision.js';

@Entity('decision')
export class DecisionRow {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id!: number;
  @Column('text') administrator!: string;
  @Column('text') kind!: DecisionKind;
  @Index('decision_subject') @Column('text') subject!: string;
  @Column('numeric', { nullable: true }) value!: string | null;
  @Column('text', { nullable: true }) text!: string | null;
  @Column('date', { nullable: true }) term!: Day | null;
  @Column('date') firstDay!: Day;
  @Column('date') lastDay!: Day;
  @Column('text') reason!: string;
  @Column('text') author!: string;
  @Column('bigint') revision!: number;
}
