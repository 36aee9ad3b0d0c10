import type { Day } from '../calendar/day.js';
import { groupBy } from '../math/collections.js';
import type { Decimal } from '../math/decimal.js';
import { dataset, type Snapshot } from './snapshot.js';

export const DECISION_KINDS = {
  PRICE: "`value` is the price of one unit. It comes before the policy's steps.",
  SPREAD: '`value` is a spread, in percent a year, over the curve that the instrument is discounted on.',
  RATE: "`value` is the market rate, in the instrument's own quoting: a yield, a spread over CDI or a percentage of it.",
  VOLATILITY: '`value` is a volatility, in percent a year.',
  PROXY: '`text` is the code of the instrument whose spread stands in; `value`, if any, is added to it.',
  PROVISION: '`value` is the percent provided for, and `text` says on what.',
  CALL_PROBABILITY: '`value` is the chance, in percent, of a call on the day `term`.',
  HAIRCUT: '`value` is the percent taken off the price.',
  METHOD: "`text` is a step, as a policy file writes it on one line. It is tried before the policy's own.",
  POLICY: '`text` is the code of the policy to price under. It takes no subject.',
} as const;
export type DecisionKind = keyof typeof DECISION_KINDS;

/** An input that a pricing committee chose. */
export interface Decision {
  id: number;
  administrator: string;
  kind: DecisionKind;
  /** An instrument's code, or something wider such as ISSUER:NAME or GROUP:NAME. */
  subject: string;
  value: Decimal | null;
  text: string | null;
  /** Tells apart decisions that stand together, such as the vertices of a curve of spreads. */
  term: Day | null;
  /** The days that it governs, both included. */
  from: Day;
  to: Day;
  reason: string;
  author: string;
}

/** Those of an administrator's committee that are in force for a subject on a day, oldest first. */
export const DECISIONS = dataset<{ administrator: string; subject: string; date: Day }, readonly Decision[]>(
  'decisions',
  ({ administrator, subject, date }) => `${date} ${administrator}\n${subject}`,
);

export type DecidedSubject = Pick<Decision, 'kind' | 'subject'>;

/** What any committee may have decided on for a day. `DECISIONS` says what stands. */
export const DECIDED_SUBJECTS = dataset<Day, readonly DecidedSubject[]>('decided subjects', (date) => date);

/** The subjects that may have a decision of a kind, or undefined if none has. Most have none, and need no lookup of their own. */
export function decidedSubjects(
  market: Snapshot,
  kind: DecisionKind,
  date: Day,
): ReadonlySet<string> | undefined {
  const byKind = market.memoIn('subjects by kind', date, () => {
    const groups = groupBy(market.read(DECIDED_SUBJECTS, date), (decided) => decided.kind);
    return new Map([...groups].map(([name, all]) => [name, new Set(all.map(({ subject }) => subject))]));
  });
  return byKind.get(kind);
}
