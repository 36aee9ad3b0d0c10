import type { Day } from '../calendar/day.js';
import { CALENDAR_EXCEPTIONS } from '../market/calendars.js';
import { DECIDED_SUBJECTS } from '../market/decision.js';
import { INSTRUMENT_VERSIONS } from '../market/instruments.js';
import { loadObservations } from '../market/observations.js';
import type { Snapshot } from '../market/snapshot.js';

/**
 * Loads in one batch what nearly every price starts from: the terms, and the figures of the days from `since` to
 * `date`. It changes no result, but spares each instrument from being started, suspended and started again.
 */
export function loadAhead(market: Snapshot, codes: readonly string[], since: Day, date: Day): void {
  market.want(CALENDAR_EXCEPTIONS, null);
  market.want(DECIDED_SUBJECTS, date);
  for (const code of codes) market.want(INSTRUMENT_VERSIONS, code);
  loadObservations(market, codes, since, date);
}
