import { Column, Entity, Index, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';
import type { CalendarKind } from '../../calendar/calendar.js';
import type { Day } from '../../calendar/day.js';
import type { Terms } from '../../instruments/instrument.js';
import type { ObservationField } from '../../market/observation.js';

/** A piece of an imported file, as it came. */
@Entity('raw_chunk')
export class RawChunkRow {
  @PrimaryColumn('text') sha256!: string;
  @PrimaryColumn('bigint') start!: number;
  @Column('bytea') bytes!: Buffer;
}

@Entity('import')
export class ImportRow {
  /** Equal to its revision. */
  @PrimaryColumn('bigint') id!: number;
  @Column('text') name!: string;
  @Column('text') format!: string;
  @Index('import_sha256') @Column('text') sha256!: string;
  @Column('bigint') size!: number;
  @Column('date', { nullable: true }) givenDate!: Day | null;
  @Column('integer') recorded!: number;
  @Column('text', { array: true }) warnings!: string[];
  @Column('bigint') revision!: number;
}

/** Written by a trigger on the observations. */
@Entity('import_source')
export class ImportSourceRow {
  @PrimaryColumn('text') source!: string;
  @PrimaryColumn('bigint') importId!: number;
  @Column('date') lastDate!: Day;
}

/** A source that users added. The publishers are built in. */
@Entity('price_source')
export class PriceSourceRow {
  @PrimaryColumn('text') code!: string;
  @Column('text') name!: string;
  @Column('bigint') revision!: number;
}

/** One record of a source: `figures[i]` is the value of `fields[i]`. */
@Entity('observation')
@Index('observation_key_date', ['key', 'date'])
export class ObservationRow {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id!: number;
  @Column({ type: 'text', collation: 'C' }) key!: string;
  @Column('date') date!: Day;
  @Column('text') source!: string;
  @Column('date', { nullable: true }) period!: Day | null;
  @Column('text') qualifier!: string;
  @Column('text', { array: true }) fields!: ObservationField[];
  @Column('numeric', { array: true }) figures!: string[];
  @Column('bigint') importId!: number;
  @Column('text', { nullable: true }) member!: string | null;
  @Column('integer') line!: number;
  @Column('bigint') revision!: number;
}

/** One version of an instrument's terms. */
@Entity('instrument')
@Index('instrument_code', ['code', 'effectiveFrom'])
export class InstrumentRow {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id!: number;
  @Column({ type: 'text', collation: 'C' }) code!: string;
  @Index('instrument_isin') @Column('text', { nullable: true }) isin!: string | null;
  @Column('text') name!: string;
  @Column('jsonb') terms!: Terms;
  @Column('date') effectiveFrom!: Day;
  @Column('bigint') revision!: number;
}

@Entity('calendar_exception')
export class CalendarExceptionRow {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id!: number;
  @Column('text') calendar!: CalendarKind;
  @Column('date') date!: Day;
  @Column('boolean') isBusinessDay!: boolean;
  @Column('date') knownFrom!: Day;
  @Column('text') reason!: string;
  @Column('bigint') revision!: number;
}

@Entity('reference_fact')
@Index('reference_fact_key', ['kind', 'key', 'effectiveFrom'])
export class ReferenceFactRow {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id!: number;
  @Column('text') kind!: string;
  @Column({ type: 'text', collation: 'C' }) key!: string;
  @Column('date') effectiveFrom!: Day;
  @Column('jsonb') body!: unknown;
  @Column('bigint') revision!: number;
}
