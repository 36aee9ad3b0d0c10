import type { Day } from '../calendar/day.js';
import type { Observation } from '../market/observation.js';
import { observed } from '../market/observations.js';
import type { Snapshot } from '../market/snapshot.js';

export interface RateAndPu {
  rate: Observation | undefined;
  pu: Observation | undefined;
  /** The rate was corrected later than the PU was recorded, so the PU no longer speaks for it. */
  puIsOutdated: boolean;
}

/** What one source gives for a bond on one day. */
export function publishedRateAndPu(market: Snapshot, source: string, code: string, date: Day): RateAndPu {
  const rate = observed(market, source, code, 'RATE', date);
  const pu = observed(market, source, code, 'PRICE', date);
  return { rate, pu, puIsOutdated: rate !== undefined && pu !== undefined && rate.revision > pu.revision };
}
