import type { Day } from '../calendar/day.js';
import type { Observation, ObservationField } from './observation.js';
import { dataset, type Snapshot } from './snapshot.js';

/** Every current figure of a key between two days, both included, from all sources. */
export interface ObservationWindow {
  key: string;
  from: Day;
  to: Day;
  /** Takes every key that starts with `key`. */
  prefix?: boolean;
}

/** The current figures of a key on the last day, up to `to`, on which it has `field`. */
export interface LastObservationKey {
  key: string;
  field: ObservationField;
  to: Day;
  source?: string;
}

/** In order of date, then of recording. */
export const OBSERVATIONS = dataset<ObservationWindow, readonly Observation[]>(
  'observations',
  ({ key, from, to, prefix }) => `${from} ${to} ${prefix ? '*' : '='} ${key}`,
);

export const LAST_OBSERVATIONS = dataset<LastObservationKey, readonly Observation[]>(
  'last observations',
  ({ key, field, to, source }) => `${to} ${field} ${source ?? '*'} ${key}`,
);

export function oneDay(key: string, date: Day): ObservationWindow {
  return { key, from: date, to: date };
}

/** One source's figure for one day. */
export function observed(
  market: Snapshot,
  source: string,
  key: string,
  field: ObservationField,
  date: Day,
): Observation | undefined {
  return market
    .read(OBSERVATIONS, oneDay(key, date))
    .findLast((found) => found.source === source && found.field === field);
}

/** The latest figure up to a day, however old: the caller holds it to its staleness limit. */
export function lastObserved(market: Snapshot, wanted: LastObservationKey): Observation | undefined {
  return market
    .read(LAST_OBSERVATIONS, wanted)
    .findLast(({ field, source }) => field === wanted.field && (wanted.source ?? source) === source);
}

/** Of several sources' figures for one thing, the publisher's; failing that, the latest. */
export function preferring(publisher: string, candidates: readonly Observation[]): Observation | undefined {
  return candidates.findLast(({ source }) => source === publisher) ?? candidates.at(-1);
}
