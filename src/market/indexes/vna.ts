import type { Day } from '../../calendar/day.js';
import type { VnaKey } from '../../instruments/federal-bond.js';
import type { Observation } from '../observation.js';
import { LAST_OBSERVATIONS, preferring, type LastObservationKey } from '../observations.js';
import type { Snapshot } from '../snapshot.js';
import type { Trace } from '../trace.js';
import { attempt, missing, Unavailable } from '../unavailable.js';
import { INFLATION_LINKS, inflationVnaFromBase, inflationVnaRolled } from './inflation-vna.js';
import type { Derived } from './monthly.js';
import { selicVnaFromBase, selicVnaRolled } from './selic-vna.js';

export function lastPublishedVna(key: VnaKey, date: Day): LastObservationKey {
  return { key, field: 'VNA', to: date };
}

function fromBase(market: Snapshot, key: VnaKey, date: Day, trace?: Trace): Derived {
  return market.derive(`VNA from base ${key} ${date}`, trace, (own) =>
    key === 'LFT'
      ? selicVnaFromBase(market, date, own)
      : inflationVnaFromBase(market, INFLATION_LINKS[key], date, own),
  );
}

function rolled(market: Snapshot, key: VnaKey, published: Observation, date: Day, trace?: Trace): Derived {
  return key === 'LFT'
    ? selicVnaRolled(market, published, date, trace)
    : inflationVnaRolled(market, INFLATION_LINKS[key], published, date, trace);
}

/** The day's VNA: the published one; else computed from the index's whole history; else rolled from the last published. */
export function vnaOn(market: Snapshot, key: VnaKey, date: Day, outerTrace?: Trace): Derived {
  return market.derive(`VNA ${key} ${date}`, outerTrace, (trace) => {
    const candidates = market
      .read(LAST_OBSERVATIONS, lastPublishedVna(key, date))
      .filter(({ field }) => field === 'VNA');
    const published = preferring('ANBIMA', candidates);
    if (published?.date === date) {
      trace?.input(published);
      trace?.step('VNA', `as published by ${published.source}`, published.value);
      return { value: published.value, warnings: [] };
    }
    let vna = attempt(() => fromBase(market, key, date, trace));
    if (vna instanceof Unavailable && published)
      vna = attempt(() => rolled(market, key, published, date, trace));
    if (vna instanceof Unavailable)
      throw missing(
        `no VNA of the ${key} is published for ${date}, and it cannot be computed: ${vna.message}`,
      );
    return vna;
  });
}
