import { startOfMonth, type Day } from '../calendar/day.js';
import type { Decimal } from '../math/decimal.js';
import { invalidInput } from '../math/refusal.js';

interface FieldRule {
  description: string;
  /** The values that can be true. A zero price is how many files spell "none", so it is never a figure. */
  range: 'POSITIVE' | 'NOT_NEGATIVE' | 'ANY';
  /** It measures a month, which the observation's period names. */
  monthly?: true;
}

const FIELDS = {
  RATE: {
    range: 'ANY',
    description: "A yield, spread or percentage of CDI; for the keys CDI and SELIC, the day's annual rate.",
  },
  PRICE: { range: 'POSITIVE', description: 'A published unit price (PU).' },
  CLOSE: { range: 'POSITIVE', description: "The day's last trade, for one unit." },
  BID: {
    range: 'ANY',
    description: "The buyer's side, in the unit that the key is quoted in: a rate for bonds, else a price.",
  },
  ASK: { range: 'ANY', description: "The seller's side, in the same unit as BID." },
  SETTLEMENT: { range: 'POSITIVE', description: "A future's settlement price, in its own points." },
  VNA: { range: 'POSITIVE', description: 'The updated face value, under the keys LFT, NTN-B and NTN-C.' },
  INDEX: {
    range: 'POSITIVE',
    monthly: true,
    description: 'An index number, under keys such as IPCA and IGPM.',
  },
  PROJECTION: {
    range: 'ANY',
    monthly: true,
    description: 'The projected change of an index over one month, in percent.',
  },
  CHANGE: {
    range: 'ANY',
    monthly: true,
    description: 'The released change of an index over one month, in percent.',
  },
  AVERAGE: { range: 'POSITIVE', description: "The day's average traded price, for one unit." },
  TRADES: { range: 'NOT_NEGATIVE', description: 'How many trades there were.' },
  QUANTITY: { range: 'NOT_NEGATIVE', description: 'How many units were traded.' },
  VOLUME: { range: 'NOT_NEGATIVE', description: 'The money traded, in reais.' },
  QUOTA: { range: 'ANY', description: "A fund's quota, as its administrator gives it." },
  PREVIOUS: { range: 'POSITIVE', description: "A future's previous settlement, already carried to the day." },
  ADJUSTMENT: { range: 'ANY', description: "The exchange's own adjustment for one contract, in reais." },
  PREMIUM: { range: 'NOT_NEGATIVE', description: "An option's reference premium." },
  VOLATILITY: { range: 'NOT_NEGATIVE', description: 'In percent a year.' },
  REFERENCE: { range: 'POSITIVE', description: "The exchange's reference price, as for a BDR." },
  LEVEL: { range: 'ANY', description: 'The daily level of an index or indicator, such as IBOV or IDI.' },
  PARAMETER: { range: 'ANY', description: "A model's parameter, which the qualifier names." },
  TERM: { range: 'NOT_NEGATIVE', description: 'Business days to a vertex, as its publisher counts them.' },
  PAR_PERCENT: { range: 'ANY', description: 'The price in percent of PU par.' },
  DURATION: { range: 'ANY', description: 'In business days.' },
  NAV: { range: 'ANY', description: "A fund's net asset value, in reais." },
  DIVIDEND: {
    range: 'NOT_NEGATIVE',
    description: 'Cash paid on one unit, dated on the first day without the right to it.',
  },
} satisfies Record<string, FieldRule>;

export type ObservationField = keyof typeof FIELDS;
export const OBSERVATION_FIELDS: Record<ObservationField, FieldRule> = FIELDS;

/** What a figure is about. A later figure with the same subject and field corrects an earlier one. */
export interface Subject {
  source: string;
  /** An instrument's code, or a series such as CDI. */
  key: string;
  /** The day it refers to; for a monthly figure, the day it came out, or its period when that is not known. */
  date: Day;
  /** The first day of the month that a monthly figure measures, or the date of a curve's vertex. */
  period: Day | null;
  /** Tells apart figures that share all the rest, such as a day's trades. Usually empty. */
  qualifier: string;
}

/** One line of a source: the figures it gives together. */
export interface ObservationRecord extends Subject {
  /** Decimals as plain text, such as "983.632786". */
  figures: Partial<Record<ObservationField, string>>;
  line: number;
}

/** One stored figure. Never changed: a correction is a later observation. */
export interface Observation extends Subject {
  /** Shared by the figures of one record, and larger for later records. */
  recordId: number;
  field: ObservationField;
  value: Decimal;
  revision: number;
  importId: number;
  /** The file inside an archive of several. */
  member: string | null;
  line: number;
}

/** Refuses a figure that cannot be true of its field. */
export function checkFigure(field: ObservationField, value: Decimal): void {
  const { range, monthly } = OBSERVATION_FIELDS[field];
  if (range === 'POSITIVE' && value.lte(0))
    throw invalidInput(`${field} must be above zero, got ${value.toFixed()}`);
  if (range === 'NOT_NEGATIVE' && value.lt(0))
    throw invalidInput(`${field} cannot be negative, got ${value.toFixed()}`);
  if (monthly && value.lte(-100)) throw invalidInput(`${field} must be above -100%, got ${value.toFixed()}`);
}

/** Whether a monthly figure was out on `day`. A backfilled one, dated at its own period, has no release day. */
export function wasReleasedBy(observation: Observation, day: Day): boolean {
  return observation.date !== observation.period && observation.date <= day;
}

export function isMonth(day: Day): boolean {
  return day === startOfMonth(day);
}

/** Keeps the newest figure for each subject and field, in order of date. */
export function withoutSuperseded(observations: readonly Observation[]): Observation[] {
  // Most series have one record a day, and come in order.
  const isInOrder = observations.every(({ recordId, date }, index) => {
    const last = observations[Math.max(index - 1, 0)];
    return last !== undefined && (last.recordId === recordId || last.date < date);
  });
  if (isInOrder) return [...observations];
  const current = new Map<string, Observation>();
  for (const observation of observations) {
    const { key, date, source, field, period, qualifier } = observation;
    const id = `${key} ${date} ${source} ${field} ${period ?? ''} ${qualifier}`;
    if (observation.recordId >= (current.get(id)?.recordId ?? -Infinity)) current.set(id, observation);
  }
  return [...current.values()].sort((a, b) =>
    a.date === b.date ? a.recordId - b.recordId : a.date < b.date ? -1 : 1,
  );
}
