import { Decimal } from '../math/decimal.js';
import { compareText, countWhile, groupBy } from '../math/collections.js';
import type { CalendarException } from '../calendar/calendar.js';
import type { Day } from '../calendar/day.js';
import { CALENDAR_EXCEPTIONS } from './calendars.js';
import { INSTRUMENT_VERSIONS, type InstrumentVersion } from './instruments.js';
import { ISSUED_PAPERS, LAST_PURCHASE } from './issuers/datasets.js';
import {
  withoutSuperseded,
  type Observation,
  type ObservationField,
  type ObservationRecord,
} from './observation.js';
import { LAST_OBSERVATIONS, OBSERVATIONS } from './observations.js';
import { DECIDED_SUBJECTS, DECISIONS, type Decision } from './decision.js';
import { LAST_PUBLISHED_QUOTA } from './published-quotas.js';
import { REFERENCE_FACTS, type ReferenceFact } from './reference-facts.js';
import { Snapshot, type Dataset } from './snapshot.js';

/** How one dataset is answered from memory. */
export interface Answer {
  dataset: Dataset<unknown, unknown>;
  read(key: unknown): unknown;
}

export function answer<K, V>(dataset: Dataset<K, V>, read: (key: K) => V): Answer {
  return { dataset, read };
}

export interface MarketFacts {
  /** A later record corrects an earlier one. */
  records?: readonly ObservationRecord[];
  instruments?: readonly InstrumentVersion[];
  calendarExceptions?: readonly CalendarException[];
  facts?: readonly ReferenceFact[];
  decisions?: readonly Decision[];
  /** For any other dataset that the work reads. Decisions go in `decisions`. */
  answers?: readonly Answer[];
}

function toObservations(record: ObservationRecord, index: number): Observation[] {
  const { source, key, date, period, qualifier, line, figures } = record;
  return Object.entries(figures).map(([field, value]) => ({
    source,
    key,
    date,
    period,
    qualifier,
    line,
    field: field as ObservationField,
    value: new Decimal(value),
    recordId: index + 1,
    revision: index + 1,
    importId: 0,
    member: null,
  }));
}

function between(byDate: readonly Observation[], from: Day, to: Day): Observation[] {
  return byDate.slice(
    countWhile(byDate, ({ date }) => date < from),
    countWhile(byDate, ({ date }) => date <= to),
  );
}

/** A snapshot over facts held in memory, to price without a database. */
export function inMemorySnapshot(facts: MarketFacts): Snapshot {
  const all = withoutSuperseded((facts.records ?? []).flatMap(toObservations));
  const byKey = groupBy(all, ({ key }) => key);
  const answers = [
    ...(facts.answers ?? []),
    answer(OBSERVATIONS, ({ key, from, to, prefix }) =>
      prefix
        ? between(all, from, to).filter((found) => found.key.startsWith(key))
        : between(byKey.get(key) ?? [], from, to),
    ),
    answer(LAST_OBSERVATIONS, ({ key, field, to, source }) => {
      const own = byKey.get(key) ?? [];
      const last = own.findLast(
        (found) => found.field === field && found.date <= to && (source ?? found.source) === found.source,
      );
      return own.filter(({ date }) => date === last?.date);
    }),
    answer(INSTRUMENT_VERSIONS, (code) =>
      (facts.instruments ?? []).filter((found) => found.code === code || found.isin === code),
    ),
    answer(REFERENCE_FACTS, ({ kind, key }) =>
      (facts.facts ?? [])
        .filter((fact) => fact.kind === kind && (key ?? fact.key) === fact.key)
        .sort((a, b) => compareText(a.key, b.key) || compareText(a.effectiveFrom, b.effectiveFrom)),
    ),
    answer(DECISIONS, ({ subject, date }) =>
      (facts.decisions ?? []).filter(
        (found) => found.subject === subject && found.from <= date && date <= found.to,
      ),
    ),
    answer(ISSUED_PAPERS, () =>
      (facts.instruments ?? []).flatMap(({ code, terms }) =>
        'issuer' in terms && typeof terms.issuer === 'string' ? [{ code, issuer: terms.issuer }] : [],
      ),
    ),
    answer(DECIDED_SUBJECTS, () => facts.decisions ?? []),
    answer(LAST_PURCHASE, () => undefined),
    answer(LAST_PUBLISHED_QUOTA, () => undefined),
    answer(CALENDAR_EXCEPTIONS, () => facts.calendarExceptions ?? []),
  ];
  return new Snapshot(({ dataset, key }) => {
    const found = answers.find((candidate) => candidate.dataset === dataset);
    if (!found && dataset.whenNone) return dataset.whenNone();
    if (!found) throw new Error(`this snapshot holds no ${dataset.name}: pass an answer for them`);
    return found.read(key);
  });
}
