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

type LoadedWindow = ObservationWindow & { figures: readonly Observation[] };

/** By key. It only grows, so whatever was read once can be read again without a wait. */
const loadedAhead = (market: Snapshot): Map<string, LoadedWindow[]> => market.table('loaded ahead');

function atHand(market: Snapshot, key: string, from: Day, to: Day): LoadedWindow | undefined {
  return loadedAhead(market)
    .get(key)
    ?.find((loaded) => loaded.from <= from && to <= loaded.to);
}

/** Loads some days of many keys in one batch. The reads below are then answered from them, where they can be. */
export function loadObservations(market: Snapshot, keys: readonly string[], from: Day, to: Day): void {
  const windows = [...new Set(keys)]
    .filter((key) => !atHand(market, key, from, to))
    .map((key) => ({ key, from, to }));
  for (const window of windows) market.want(OBSERVATIONS, window);
  const ahead = loadedAhead(market);
  for (const window of windows) {
    const { key } = window;
    ahead.set(key, [
      ...(ahead.get(key) ?? []),
      { key, from, to, figures: market.read(OBSERVATIONS, window) },
    ]);
  }
}

export function wantObservations(market: Snapshot, window: ObservationWindow): void {
  if (window.prefix || !atHand(market, window.key, window.from, window.to)) market.want(OBSERVATIONS, window);
}

/** A key's figures between two days, both included. */
export function observedBetween(market: Snapshot, key: string, from: Day, to: Day): readonly Observation[] {
  const loaded = atHand(market, key, from, to);
  return loaded
    ? loaded.figures.filter(({ date }) => from <= date && date <= to)
    : market.read(OBSERVATIONS, { key, from, to });
}

/** One source's figure for one day. */
export function observed(
  market: Snapshot,
  source: string,
  key: string,
  field: ObservationField,
  date: Day,
): Observation | undefined {
  const figures = atHand(market, key, date, date)?.figures ?? market.read(OBSERVATIONS, oneDay(key, date));
  return figures.findLast((found) => found.date === date && found.source === source && found.field === field);
}

/** The latest figure up to a day, however old: the caller holds it to its staleness limit. */
export function lastObserved(market: Snapshot, wanted: LastObservationKey): Observation | undefined {
  const { key, to } = wanted;
  const isWanted = ({ date, field, source }: Observation): boolean =>
    date <= to && field === wanted.field && (wanted.source ?? source) === source;
  return (
    atHand(market, key, to, to)?.figures.findLast(isWanted) ??
    market.read(LAST_OBSERVATIONS, wanted).findLast(isWanted)
  );
}

/** Of several sources' figures for one thing, the publisher's; failing that, the latest. */
export function preferring(publisher: string, candidates: readonly Observation[]): Observation | undefined {
  return candidates.findLast(({ source }) => source === publisher) ?? candidates.at(-1);
}
