import type { Day } from '../calendar/day.js';
import type { Decimal } from '../math/decimal.js';

export const FAIR_VALUE_LEVELS = ['LEVEL_1', 'LEVEL_2', 'LEVEL_3'] as const;
export type FairValueLevel = (typeof FAIR_VALUE_LEVELS)[number];

/** A price is no more observable than its least observable input. */
export function weakestLevel(...levels: readonly FairValueLevel[]): FairValueLevel {
  return levels.reduce((weakest, level) => (level > weakest ? level : weakest), 'LEVEL_1');
}

/** A warning that an earlier day's figure stands in for the day's own. */
export interface CarriedFigure {
  date: Day;
  warning: string;
}

export type Warning = string | CarriedFigure;

/** The warning, if a figure is of a day before `current`. */
export const ifOlder = (date: Day, current: Day, warning: string): CarriedFigure[] =>
  date < current ? [{ date, warning }] : [];

export const textOf = (given: Warning): string => (typeof given === 'string' ? given : given.warning);

export const prefixed = (name: string, given: Warning): Warning =>
  typeof given === 'string'
    ? `${name}: ${given}`
    : { date: given.date, warning: `${name}: ${given.warning}` };

/** Warnings as they are published: each text once, and the oldest figure that they tell of. */
export function summarize(all: readonly Warning[]): { warnings: string[]; oldestFigure?: CarriedFigure } {
  if (all.length === 0) return { warnings: [] };
  const warnings = [...new Set(all.map(textOf))];
  let oldest: CarriedFigure | undefined;
  for (const given of all)
    if (typeof given !== 'string' && (!oldest || given.date < oldest.date)) oldest = given;
  return oldest ? { warnings, oldestFigure: oldest } : { warnings };
}

/** What a method finds. Plain data, so that a publication can keep it. */
export interface Mark {
  /** For one unit, in reais. For a future, in its own points. */
  value: Decimal;
  /** In percent a year. */
  rate?: Decimal;
  /** PU par, for debt. */
  par?: Decimal;
  /** `value` before any adjustment. */
  grossValue?: Decimal;
  /** What a provision for default took off one unit. */
  provision?: Decimal;
  /** The percent taken off because the position is large for its market. */
  liquidityHaircut?: Decimal;
  /**
   * For a contract that settles daily. A position is then worth T2((value − previous) × pointValue × quantity),
   * with the purchase price as `previous` for a lot of the day.
   */
  margined?: { previous?: Decimal; pointValue: Decimal };
  /** The reais that one unit is exposed to, where that is not its value. */
  notional?: Decimal;
  source: string;
  fairValueLevel: FairValueLevel;
  /** What a reader should know before relying on it. */
  warnings?: readonly Warning[];
  /** Set from the warnings, its curves' and its parts' too, when the price is finished. */
  oldestFigure?: CarriedFigure;
}
