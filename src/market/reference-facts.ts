import { LAST_DAY, type Day } from '../calendar/day.js';
import { dataset, type Snapshot } from './snapshot.js';

/** Slow-moving data that is neither a figure nor an instrument's terms: an issuer, a rating, an appraisal. */
export interface ReferenceFact<T = unknown> {
  kind: string;
  key: string;
  /** The first day that it holds. A later fact with the same kind, key and day corrects it. */
  effectiveFrom: Day;
  /** Stored as JSON, so a decimal is a string. */
  body: T;
}

/** By key, then effective date, then recording. Without a key, all of the kind. */
export const REFERENCE_FACTS = dataset<{ kind: string; key?: string }, readonly ReferenceFact[]>(
  'reference facts',
  ({ kind, key }) => (key === undefined ? kind : `${kind} ${key}`),
);

/** Typed access to the facts of one kind. */
export class FactKind<T> {
  /** @param kind is stored with each fact, so it never changes */
  constructor(readonly kind: string) {}

  fact(key: string, effectiveFrom: Day, body: T): ReferenceFact<T> {
    return { kind: this.kind, key, effectiveFrom, body };
  }

  /** One key's facts, oldest first, without those that were corrected. */
  history(market: Snapshot, key: string): ReferenceFact<T>[] {
    const facts = market.read(REFERENCE_FACTS, { kind: this.kind, key }) as readonly ReferenceFact<T>[];
    return facts.filter((fact, index) => facts[index + 1]?.effectiveFrom !== fact.effectiveFrom);
  }

  /** The fact in force on a day (default: the latest). */
  on(market: Snapshot, key: string, date: Day = LAST_DAY): ReferenceFact<T> | undefined {
    return this.history(market, key).findLast(({ effectiveFrom }) => effectiveFrom <= date);
  }

  /** Each key's fact in force on a day (default: the latest), in order of key. */
  all(market: Snapshot, date: Day = LAST_DAY): readonly ReferenceFact<T>[] {
    return market.memo(`facts ${this.kind} ${date}`, () => {
      const facts = market.read(REFERENCE_FACTS, { kind: this.kind }) as readonly ReferenceFact<T>[];
      return [
        ...new Map(
          facts.filter(({ effectiveFrom }) => effectiveFrom <= date).map((fact) => [fact.key, fact]),
        ).values(),
      ];
    });
  }
}
