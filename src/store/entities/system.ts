import { Column, Entity, Index, PrimaryColumn, PrimaryGeneratedColumn, Unique } from 'typeorm';

/** One committed write: when, by whom, and what. Together they are the audit log. */
@Entity('revision')
@Unique('revision_recorded_at', ['recordedAt'])
export class RevisionRow {
  @PrimaryColumn('bigint') id!: number;
  @Column({ type: 'timestamptz', precision: 3 }) recordedAt!: Date;
  @Column('text') author!: string;
  @Column('text') action!: string;
  @Column('jsonb') detail!: Record<string, unknown>;
}

@Entity('token')
@Unique('token_hash', ['hash'])
@Index('token_live_name', ['name'], { unique: true, where: 'revoked_at IS NULL' })
export class TokenRow {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id!: number;
  @Column('text') name!: string;
  @Column('text') hash!: string;
  @Column('text', { array: true }) roles!: string[];
  @Column({ type: 'timestamptz', precision: 3, default: () => 'now()' }) createdAt!: Date;
  @Column({ type: 'timestamptz', precision: 3, nullable: true }) revokedAt!: Date | null;
  @Column({ type: 'timestamptz', precision: 3, nullable: true }) expiresAt!: Date | null;
  @Column('text', { nullable: true }) administrator!: string | null;
  @Column('text', { array: true, nullable: true }) funds!: string[] | null;
}
